//! The additions in JSON, and in serde's other formats.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use specc_language_tests::spec::*;
use specc_runtime::{Decode, Encode};

use crate::common::{ID, team, user};
use crate::unions::every_thing;

#[track_caller]
fn spelled<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
}

#[track_caller]
fn refusal<T: DeserializeOwned + Debug>(json: &str) -> String {
    serde_json::from_str::<T>(json).unwrap_err().to_string()
}

fn through_all<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    assert_eq!(ciborium::from_reader::<T, _>(&cbor[..]).unwrap(), *value);
    assert_eq!(rmp_serde::from_slice::<T>(&rmp_serde::to_vec(value).unwrap()).unwrap(), *value);
    assert_eq!(postcard::from_bytes::<T>(&postcard::to_allocvec(value).unwrap()).unwrap(), *value);
    assert_eq!(serde_json::from_str::<T>(&serde_json::to_string(value).unwrap()).unwrap(), *value);
}

fn older(newer: &NewerShape) -> Shape {
    Shape::decode(&newer.encode_to_vec().unwrap()).unwrap()
}

#[test]
fn a_union_has_the_json_of_a_message() {
    let circle = Circle { radius: 2, ..Default::default() };
    spelled(Shape::Circle(circle.clone()), r#"{"circle":{"radius":2}}"#);
    spelled(Shape::Label(String::new()), r#"{"label":""}"#);
    spelled(Shape::Empty, r#"{"empty":{}}"#);
    spelled(Shape::default(), "{}");
    spelled(older(&NewerShape::Sides(5)), r##"{"#7":{"uint32":5}}"##);
    let grown = older(&NewerShape::Empty(circle.clone()));
    spelled(grown.clone(), r##"{"#4":{"message":{"1":{"uint32":2}}}}"##);

    let read = |json| serde_json::from_str::<Shape>(json).unwrap();
    assert_eq!(read(r#"{"empty":null}"#), Shape::Empty);
    assert_eq!(read(r#"{"label":null}"#), Shape::default());
    assert_eq!(read(r#"{"label":null,"empty":{},"group":null}"#), Shape::Empty);
    assert_eq!(read(r##"{"empty":{"#1":{"uint32":2}}}"##), grown);
    let newer = serde_json::from_str::<NewerShape>(&serde_json::to_string(&grown).unwrap());
    assert_eq!(newer.unwrap(), NewerShape::Empty(circle));
}

#[test]
fn a_union_refuses_a_second_case_and_an_unknown_name() {
    let two = refusal::<Shape>(r#"{"label":"a","empty":{}}"#);
    assert!(two.starts_with(r#"a union holds one case, but "empty" follows "label""#), "{two}");
    assert!(refusal::<Shape>(r#"{"label":"a","label":"b"}"#).contains("is repeated"));
    assert!(refusal::<Shape>(r#"{"lable":"a"}"#).contains("circle, label, group, empty"));
    assert!(refusal::<Shape>(r#"{"empty":{"a":1}}"#).contains("unknown key"));
    assert!(refusal::<Shape>(r#""empty""#).contains("an object whose one key names a case"));
}

#[test]
fn named_types_and_arrays_have_the_json_of_their_base() {
    spelled(Adult(Age(18)), "18");
    spelled(Tree(vec![Tree::default()]), "[[]]");
    let mesh = Mesh { hues: vec![Hue(Color::Red)], maybe: Some(Vec::new()), ..Default::default() };
    spelled(mesh, r#"{"hues":["RED"],"maybe":[]}"#);
    let team = Team { hues: [(Hue(Color::from(7)), Tags::default())].into(), ..team() };
    assert!(serde_json::to_string(&team).unwrap().contains(r##""hues":{"#7":[]}"##));
}

#[test]
fn required_and_default_fields_are_never_left_out() {
    let id = ID.0;
    spelled(
        User { retries: 0, ..user() },
        &format!(r#"{{"id":"{id}","email":"a@b","retries":0}}"#),
    );
    let settings =
        r#"{"greeting":"hello","volume":0.5,"color":"RED","unit":"Metre","on":true,"offset":-3}"#;
    spelled(Profile::default(), &format!(r#"{{"settings":{settings}}}"#));
    for json in ["{}", r#"{"settings":null}"#, r#"{"settings":{"greeting":null}}"#] {
        assert_eq!(serde_json::from_str::<Profile>(json).unwrap(), Profile::default());
    }
}

#[test]
fn a_broken_rule_has_its_path() {
    let required = "the field is `@required`, but is absent";
    assert_eq!(refusal::<User>(r#"{"id":null}"#), format!("id: {required}"));
    assert_eq!(refusal::<User>(r##"{"#1":{"nil":null}}"##), format!("id: {required}"));
    assert_eq!(refusal::<Thing>(r#"{"not":{"user":{}}}"#), format!("not.user.id: {required}"));
    assert_eq!(
        refusal::<Thing>(r##"{"#1":{"int32":6}}"##),
        "number: 6 is outside `@range(-5..=5)`"
    );
    assert_eq!(
        refusal::<Mesh>(r#"{"rows":[[1],[]]}"#),
        "rows[1]: the length 0 is outside `@len(1..=4)`"
    );
    let team = Team { members: vec![user(), User { age: Some(151), ..user() }], ..team() };
    assert_eq!(
        serde_json::to_string(&team).unwrap_err().to_string(),
        "members[1].age: 151 is outside `@range(0..=150)`"
    );
    assert!(postcard::to_allocvec(&team).is_err());
    assert!(postcard::from_bytes::<Age>(&[151]).is_err());
}

#[test]
fn json_shows_a_redacted_value_and_its_errors_do_not() {
    spelled(Pin(4711), "4711");
    let refusals = [
        refusal::<Pin>("77777"),
        refusal::<Pin>("777777777777"),
        refusal::<Pin>(r#""x77777""#),
        refusal::<Thing>(r#"{"secret":77777}"#),
        refusal::<Thing>(r##"{"#10":{"byte":77777}}"##),
        refusal::<User>(r##"{"#2":{"byte":77777}}"##),
        refusal::<Team>(r#"{"secrets":[177]}"#),
        serde_json::to_string(&Team { secrets: vec![Age(177)], ..team() }).unwrap_err().to_string(),
    ];
    for refusal in refusals {
        assert!(!refusal.contains("77"), "{refusal}");
    }
}

#[test]
fn every_kind_goes_through_every_format() {
    for thing in every_thing() {
        through_all(&Team { thing, bits: vec![true], members: vec![user()], ..team() });
    }
    through_all(&older(&NewerShape::Empty(Circle { radius: 1, ..Default::default() })));
    through_all(&Mesh { pixels: vec![Pixel::default()], ids: vec![ID], ..Default::default() });
}

#[test]
fn the_compact_form_of_a_union_is_a_map_by_tag() {
    let compact = |shape: Shape| hex::encode(rmp_serde::to_vec(&shape).unwrap());
    assert_eq!(compact(Shape::Label("hi".into())), "8102a26869");
    assert_eq!(compact(Shape::Empty), "810480");
    assert_eq!(compact(Shape::default()), "80");
    // The key is the complement of the tag, and the value is its Spec bytes.
    assert_eq!(compact(older(&NewerShape::Sides(5))), "81f8c4020514");
}
