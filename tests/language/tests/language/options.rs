//! `drop_unknown_fields`, `common_traits`, the trait `Enum`, and wrong uses of the options.

use specc_compiler::{Include, Inputs, RustOptions, Schema};
use specc_language_tests::own::*;
use specc_language_tests::spec::Color;
use specc_runtime::{Decode, Encode, Enum, Result};
use specc_test_support::Tree;

use crate::common::broken;

#[test]
fn a_message_can_drop_unknown_fields() -> Result<()> {
    let plain = Plain { a: 1, b: Level::Low };
    let wider = Wider { a: 1, c: "newer".into(), ..Default::default() }.encode_to_vec()?;
    assert_eq!([Plain::decode(&wider)?, plain], [plain; 2]);
    let json = r##"{"a":1,"#3":{"string":"newer"}}"##;
    assert_eq!(serde_json::from_str::<Plain>(json).unwrap(), plain);
    assert_eq!(serde_json::to_string(&plain).unwrap(), r#"{"a":1}"#);

    let mut damaged = wider;
    damaged[2] = 0xff;
    assert_eq!(Plain::decode(&damaged).unwrap_err().path(), "Plain[#3]");
    Ok(())
}

#[test]
fn members_have_the_names_of_the_schema() {
    assert_eq!(
        Vec::from_iter(Color::MEMBERS.iter().map(Enum::name)),
        ["UNSET", "RED", "Blue"].map(Some)
    );
    assert_eq!((Color::from_name("RED"), Color::from_name("Red")), (Some(Color::Red), None));
    assert_eq!((Color::Unrecognized(1).name(), Color::from(7).name()), (Some("RED"), None));
}

#[test]
fn enums_and_named_types_are_shown_and_parsed() -> Result<()> {
    assert_eq!(format!("{:>10} {}", Level::VeryHigh, Level::from(-4)), " VERY_HIGH #-4");
    assert_eq!(("LOW".parse(), "#-4".parse()), (Ok(Level::Low), Ok(Level::from(-4))));
    assert_eq!(("#km".parse(), Unit::Metre.to_string()), (Ok(Unit::from("km")), "Metre".into()));
    let unknown = "low".parse::<Grade>().unwrap_err();
    assert_eq!(unknown.message(), r#"unknown member "low"; the members include: LOW, VERY_HIGH"#);

    assert_eq!(("80".parse(), Port(80).to_string()), (Ok(Port(80)), "80".into()));
    assert_eq!(broken("0".parse::<Port>()), "Port: 0 is outside `@range(1..)`");
    assert_eq!(broken("12345".parse::<Code>()), "Code: the length is outside `@len(4..=4)`");
    assert!("x".parse::<Port>().is_err());
    assert_eq!("1970-01-01T01:00:01+01:00".parse::<Since>()?.to_string(), "1970-01-01T00:00:01Z");
    Ok(())
}

#[test]
fn conversions_and_order() {
    assert_eq!((Port::from(80), u16::from(Port(80))), (Port(80), 80));
    assert_eq!(Choice::from(Port(1)), Choice::Port(Port(1)));
    let chain = Chain { next: None, choice: Choice::Nothing };
    assert_eq!(Choice::from(chain.clone()), Choice::Chain(Box::new(chain)));
    assert!(Plain { a: 1, b: Level::VeryHigh }.cmp(&Plain { a: 2, b: Level::Low }).is_lt());
    assert!(Choice::Port(Port(9)) < Choice::Nothing);
}

#[test]
fn a_reader_is_serialized_as_its_value() -> Result<()> {
    let bytes = Chain { next: None, choice: Choice::Port(Port(80)) }.encode_to_vec()?;
    let chain = ChainReader::new(&bytes)?;
    assert_eq!(serde_json::to_string(&chain).unwrap(), r#"{"choice":{"port":80}}"#);
    assert_eq!(serde_json::to_string(&chain.choice()?).unwrap(), r#"{"port":80}"#);
    Ok(())
}

fn generate(text: &str, options: &RustOptions) -> std::result::Result<String, String> {
    let tree = Tree::new(&[("m/m.spec", text)]);
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(tree.root(), ""));
    Schema::load(&inputs).unwrap().to_rust(options).map_err(|errors| errors.to_string())
}

#[test]
fn a_wrong_option_says_what_would_be_right() {
    let text = "type Email string\ntype Tree list<Tree>\ntype Hash bin256\n\
        type User message { seen map<Hash, bool> 1 }";
    let cases = [
        ("m.Emial", "A", "did you mean `Email`?"),
        ("m.User", "A", "`m.User` is a Spec message, so it cannot be replaced"),
        ("m.Email", "not a type", "`not a type` is not a Rust type"),
        ("m.Tree", "A", "`Tree` holds itself"),
        ("m.Hash", "A", "`Hash` is a map's key"),
    ];
    for (name, path, expected) in cases {
        let mut options = RustOptions::default();
        options.rust_types.push((name.into(), path.into()));
        let said = generate(text, &options).unwrap_err();
        assert!(said.contains(expected), "{said}");
    }
    for (pattern, expected) in
        [("m.Usr", "did you mean `User`?"), ("m.Email", "no message matches")]
    {
        let mut options = RustOptions::default();
        options.drop_unknown_fields.push(pattern.into());
        let said = generate(text, &options).unwrap_err();
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn what_is_deprecated_says_so_wherever_users_meet_it() {
    let text = "type A message @deprecated { a list<bool> 1 @deprecated(\"one\") }\n\
        type B union { b bool 1 @deprecated(\"two\") }\n\
        enum C int32 { C = 0 @deprecated(\"three\") }";
    let code = generate(text, &RustOptions::default()).unwrap();
    let count = |attribute: &str| code.matches(attribute).count();
    // The type, its reader and its writer.
    assert_eq!(count("#[deprecated]"), 3);
    // The field, its getter and `has_a`, its setter and `a_bytes`.
    assert_eq!(count(r#"#[deprecated = "one"]"#), 5);
    // The two variants and the setter.
    assert_eq!(count(r#"#[deprecated = "two"]"#), 3);
    assert_eq!(count(r#"#[deprecated = "three"]"#), 1);
}

#[test]
fn the_new_words_are_names_like_any_other() {
    let text = "type union message { array int32 1; union list<array> 2; required *union 3 }\n\
        type array value { range range; len bool }\n\
        enum range int32 { Union = 0 }\n\
        type redact message { default union 1; deprecated map<range, array> 2 }";
    // Each other word is as long, so that lines break alike. Its first letter may change its case.
    let words = ["union", "array", "required", "range", "redact", "deprecated", "len"];
    let pairs = words.map(|word| (word, format!("{}z", &word[..word.len() - 1])));
    let mut options = RustOptions::default();
    options.serde = true;
    let mut renamed = text.to_owned();
    for (word, other) in &pairs {
        renamed = renamed.replace(word, other);
    }
    let mut expected = generate(&renamed, &options).unwrap();
    for (word, other) in &pairs {
        expected = expected.replace(&other[1..], &word[1..]);
    }
    let code = generate(text, &options).unwrap();
    assert!(code.contains("require!(interface 1)") && code.contains("pub struct Union {"));
    assert_eq!(code, expected);
}
