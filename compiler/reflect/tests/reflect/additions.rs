//! Unions, named types, arrays and rules, against bytes that are worked out from the format.

use specc_reflect::{Codec, Definition, ErrorKind, Extent, Framing, Record, Schema, ViewKind};

use crate::{bytes, round, spec};

const SHAPES: &str = "
type Circle message { radius int32 1 }
type Shape union { circle Circle 1  label string 2  group list<Shape> 3  empty nil 4 }
type Point value { x int16  on bool }
type Mesh message { points array<Point> 1  shape Shape 2 }
type Shorts array<uint16>";

const USERS: &str = r#"
enum Role int32 { Guest = 0  Owner = 1 }
type Email string @len(3..=9)
type Retry message { times uint32 1 @default(3) }
type User message {
    email Email       1 @required @redact
    age   *uint32     2 @range(0..=150)
    role  Role        3 @default(Owner)
    retry Retry       4
    tags  list<Email> 5 @len(..=2)
    ratio float64     6 @range(0.0..=1.0)
    pin   int32       7 @redact @range(..=9999)
}
type Team message { lead User 1 }"#;

fn codec(definition: &Definition) -> Codec {
    Codec::of(definition, Framing::Usual).unwrap()
}

/// `json` has the bytes `hex`, by way of JSON, a value and UDXF.
#[track_caller]
fn has_bytes(definition: &Definition, json: &str, hex: &str) {
    let (codec, bytes) = (codec(definition), bytes(hex));
    assert_eq!(codec.from_json(json).unwrap(), bytes);
    assert_eq!(codec.to_json(&bytes).unwrap(), json);
    assert_eq!(codec.encode(&codec.decode(&bytes).unwrap()).unwrap(), bytes);
    assert_eq!(codec.from_udxf(&codec.to_udxf(&bytes).unwrap()).unwrap(), bytes);
}

fn inspection(definition: &Definition, bytes: &[u8], extent: Extent) -> String {
    let mut out = Vec::new();
    let _ = codec(definition).inspect(bytes, &mut out, extent);
    String::from_utf8(out).unwrap()
}

#[test]
fn a_union_is_a_message_of_one_field() {
    let shape = spec(SHAPES, "Shape");
    has_bytes(&shape, r#"{"label":""}"#, "000033 020003 03 03 46");
    has_bytes(&shape, r#"{"empty":{}}"#, "000046 040003 03 03 46");
    has_bytes(&shape, "{}", "00 00 46");
    has_bytes(&shape, r##"{"#7":{"nil":null}}"##, "00 070001 01 03 46");
    has_bytes(&shape, r##"{"#7":{"bool":true}}"##, "01 070001 01 03 46");
    let newer = r##"{"#4":{"message":{"1":{"bool":true}}}}"##;
    has_bytes(&shape, newer, "01 010001 01 03 46 040007 07 03 46");
    assert_eq!(round(&shape, r#"{"empty":null}"#), r#"{"empty":{}}"#);
}

#[test]
fn a_nil_case_is_an_empty_message_on_every_wire() {
    for wire in ["go", "baseproto"] {
        let schema = Schema::builder().source("m/a.spec", SHAPES).wire(wire).load().unwrap();
        has_bytes(&schema.find("Shape").unwrap(), r#"{"empty":{}}"#, "000050 040003 03 03 50");
    }
}

#[test]
fn two_cases_are_refused_by_all_that_reads() {
    let (shape, two) = (spec(SHAPES, "Shape"), bytes("000033 000046 020003 040006 06 06 46"));
    assert_eq!(shape.verify(&two).unwrap_err().kind(), ErrorKind::Malformed);
    assert_eq!(shape.read(&two).unwrap_err().kind(), ErrorKind::Malformed);
    let json = shape.from_json(r#"{"label":"a","empty":{}}"#).unwrap_err();
    let value = shape.encode(&Record::new().with("label", "a").with("empty", Record::new()).into());
    for error in [json, value.unwrap_err()] {
        assert_eq!(
            error.cause(),
            r#"a union has one case, but both "label" and "empty" are given"#
        );
    }
}

#[test]
fn a_new_case_replaces_the_old_and_the_others_are_absent() {
    let shape = spec(SHAPES, "Shape");
    let mut value = shape.decode(&shape.from_json(r#"{"label":"a"}"#).unwrap()).unwrap();
    value.set("circle.radius", 2).unwrap();
    let bytes = shape.encode(&value).unwrap();
    assert_eq!(shape.to_json(&bytes).unwrap(), r#"{"circle":{"radius":2}}"#);
    assert_eq!(shape.read(&bytes).unwrap().select("label").unwrap().kind(), ViewKind::Absent);
}

#[test]
fn an_array_is_its_elements_back_to_back() {
    has_bytes(&spec(SHAPES, "Shorts"), "[1,258]", "0100 0201 04 32");
    let (mesh, hex) = (spec(SHAPES, "Mesh"), "feff01 030000 06 32 010008 08 03 46");
    has_bytes(&mesh, r#"{"points":[{"x":-2,"on":true},{"x":3,"on":false}]}"#, hex);
    assert_eq!(mesh.read(&bytes(hex)).unwrap().select("points[1].x").unwrap().as_i64(), Some(3));

    let error = mesh.verify(&bytes(&hex.replace("030000", "030002"))).unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Malformed, "Mesh.points[1].on"));
    let ragged = spec(SHAPES, "Shorts").verify(&bytes("010002 03 32")).unwrap_err();
    assert_eq!(ragged.kind(), ErrorKind::Malformed);
}

#[test]
fn defaults_are_written_and_read() {
    has_bytes(&spec(USERS, "Retry"), r#"{"times":0}"#, "0014 010002 02 03 46");
    assert_eq!(spec(USERS, "Retry").from_json("{}").unwrap(), bytes("0314 010002 02 03 46"));

    let (user, old) = (spec(USERS, "User"), bytes("614062 00 03 33 010006 06 03 46"));
    let json = r#"{"email":"a@b","role":"Owner","retry":{"times":3}}"#;
    assert_eq!(user.to_json(&old).unwrap(), json);
    assert_eq!(user.from_json(r#"{"email":"a@b"}"#).unwrap(), user.from_json(json).unwrap());
    assert_eq!(user.read(&old).unwrap().select("retry.times").unwrap().as_u64(), Some(3));
    assert!(inspection(&user, &old, Extent::Short).contains("(by default)"));
}

#[test]
fn no_way_in_or_out_passes_a_broken_rule() {
    let lawless: Vec<_> = USERS.lines().map(|line| line.split(" @").next().unwrap()).collect();
    let lawless = spec(&lawless.join("\n").replace("times uint32 1", "times uint32 1 }"), "User");
    let user = codec(&spec(USERS, "User"));
    for (json, path, rule) in [
        ("{}", "email", "`@required`"),
        (r#"{"email":"ab"}"#, "email", "`@len(3..=9)`"),
        (r#"{"email":"a@b","age":151}"#, "age", "151 is outside `@range(0..=150)`"),
        (r#"{"email":"a@b","tags":["abc","x"]}"#, "tags[1]", "`@len(3..=9)`"),
        (r#"{"email":"a@b","tags":["abc","abc","abc"]}"#, "tags", "`@len(..=2)`"),
        (r#"{"email":"a@b","ratio":"NaN"}"#, "ratio", "NaN is outside"),
    ] {
        let bytes = lawless.from_json(json).unwrap();
        let errors = [
            user.from_json(json).unwrap_err(),
            user.encode(&lawless.decode(&bytes).unwrap()).unwrap_err(),
            user.from_udxf(&codec(&lawless).to_udxf(&bytes).unwrap()).unwrap_err(),
            user.verify(&bytes).unwrap_err(),
            user.decode(&bytes).unwrap_err(),
            user.to_json(&bytes).unwrap_err(),
            user.to_udxf(&bytes).unwrap_err(),
            user.read(&bytes).unwrap().select(path).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(
                (error.kind(), error.path()),
                (ErrorKind::Invalid, &*format!("User.{path}"))
            );
            assert!(error.cause().contains(rule), "{error}");
        }
    }
}

#[test]
fn an_absent_message_is_checked_as_an_empty_one() {
    let (team, empty) = (spec(USERS, "Team"), bytes("00 00 46"));
    assert_eq!(team.verify(&empty).unwrap_err().path(), "Team.lead.email");
    assert_eq!(team.from_json("{}").unwrap_err().path(), "Team.lead.email");
}

#[test]
fn only_json_shows_what_is_redacted() {
    let user = spec(USERS, "User");
    let mut bytes = user.from_json(r#"{"email":"hunter2"}"#).unwrap();
    assert!(user.to_json(&bytes).unwrap().contains("hunter2"));
    assert!(inspection(&user, &bytes, Extent::Full).contains("hunter2"));

    let mut shown = vec![
        format!("{:?}", user.decode(&bytes).unwrap()),
        format!("{:?}", user.read(&bytes).unwrap().select("email").unwrap()),
        inspection(&user, &bytes, Extent::Short),
    ];
    for pin in ["77777", "7777777777777", r#""hunter2""#, "77777.5"] {
        let json = format!(r#"{{"email":"a@b","pin":{pin}}}"#);
        shown.push(user.from_json(&json).unwrap_err().to_string());
    }
    shown.push(
        user.encode(&Record::new().with("pin", 7777777777777i64).into()).unwrap_err().to_string(),
    );
    bytes[0] = 0xff;
    shown.push(inspection(&user, &bytes, Extent::Short));
    for text in shown {
        assert!(
            ["unter", "75 6e 74", "7777"].iter().all(|secret| !text.contains(secret)),
            "{text}"
        );
    }
}
