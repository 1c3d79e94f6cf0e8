//! Converting data after a schema has been edited.

use specc_import::Unknown;

use crate::common::{Pair, Project, project_of};

fn edited(syntax: &str, fields: &str, spec: &str) -> Project {
    let project = project_of(syntax, fields);
    project.tree.write("schemas/p/p.spec", spec);
    project
}

fn pair(syntax: &str, fields: &str, spec: &str) -> Pair {
    edited(syntax, fields, spec).pair("M")
}

#[test]
fn names_may_change_and_types_may_be_named() {
    let mut pair = pair(
        "proto3",
        "int32 a = 1; message In { string s = 1; } repeated In ins = 2; oneof o { bool x = 3; bool y = 4; }",
        "type Id int32\ntype Parts list<Part>\ntype Part message { text string 1 }
         type Pick union { left bool 3; right bool 4 }
         type M message { id Id 1; parts Parts 2; pick Pick 4 }",
    );
    let json = r#"{"id":1,"parts":[{"text":"t"}],"pick":{"left":true}}"#;
    pair.agree(&[0x08, 1, 0x12, 3, 0x0a, 1, b't', 0x18, 1], json);
}

#[test]
fn numbers_may_widen_or_narrow_if_the_values_fit() {
    let mut pair = pair(
        "proto3",
        "int32 a = 1; uint32 b = 2; float c = 3; repeated sint32 d = 4;",
        "type M message { a int64 1; b uint8 2; c float64 3; d array<int16> 4 }",
    );
    let bytes = [0x08, 1, 0x10, 2, 0x1d, 0, 0, 0, 0x3f, 0x22, 2, 1, 4];
    pair.agree(&bytes, r#"{"a":1,"b":2,"c":0.5,"d":[-1,2]}"#);
    assert_eq!(pair.json(&[0x10, 0x80, 2]), "M.b at byte 1: 256 does not fit byte");
    assert!(
        pair.proto(r#"{"a":2147483648}"#).unwrap_err().ends_with("2147483648 does not fit int32")
    );
    assert!(pair.proto(r#"{"c":0.1}"#).unwrap_err().ends_with("0.1 does not fit float32"));
}

#[test]
fn a_value_keeps_its_meaning_when_defaults_differ() {
    let mut plain =
        pair("proto2", "optional int32 a = 1 [default = 7];", "type M message { a int32 1 }");
    assert_eq!(plain.json(&[]), r#"{"a":7}"#);
    plain.agree(&[0x08, 0], "{}");

    let mut preset = pair(
        "proto3",
        "int32 a = 1; optional int32 b = 2;",
        "type M message { a int32 1 @default(3); b int32 2 @default(4) }",
    );
    assert_eq!(preset.json(&[]), r#"{"a":0,"b":4}"#);
    // The empty message, as a writer with the schema of the import made it.
    assert_eq!(preset.converter.decode(&[0, 0, 70]).unwrap(), [0x08, 3, 0x10, 4]);

    let mut optional = pair("proto2", "required int32 a = 1;", "type M message { a *int32 1 }");
    assert!(optional.proto("{}").unwrap_err().contains("the .proto file requires it"));
}

#[test]
fn rules_are_checked() {
    let mut pair = pair("proto3", "int32 a = 1;", "type M message { a int32 1 @range(1..=5) }");
    pair.agree(&[0x08, 5], r#"{"a":5}"#);
    for bytes in [&[0x08, 6][..], &[]] {
        let error = pair.json(bytes);
        assert!(error.starts_with("M.a: ") && error.contains("1..=5"), "{error}");
    }
}

#[test]
fn a_field_of_one_side_is_an_error_only_where_it_has_data() {
    let mut pair =
        pair("proto3", "int32 a = 1; int32 old = 2;", "type M message { a int32 1; new string 3 }");
    pair.agree(&[0x08, 1], r#"{"a":1}"#);
    assert_eq!(pair.json(&[0x10, 1]), "M at byte 0: `M` has no field for `p.M.old` (2)");
    assert!(
        pair.proto(r#"{"new":"x"}"#).unwrap_err().ends_with("`p.M` has no field for `new` (3)")
    );
}

#[test]
fn text_that_is_not_utf8_can_be_kept_as_bytes() {
    let mut pair = pair("proto2", "optional string s = 1;", "type M message { s *bytes 1 }");
    pair.agree(&[0x0a, 1, 0xff], r#"{"s":"/w=="}"#);
    let mut strict = self::pair("proto3", "string s = 1;", "type M message { s bytes 1 }");
    assert_eq!(
        strict.proto(r#"{"s":"/w=="}"#).unwrap_err(),
        "M.s at byte 0: a string is not UTF-8"
    );
}

#[test]
fn every_wire_is_converted() {
    for wire in ["go", "baseproto"] {
        let spec = format!(
            "options ( wire = \"{wire}\" ) type M message {{ f float32 1; k map<string, timestamp> 2 }}"
        );
        let mut pair =
            pair("proto3", "float f = 1; map<string, google.protobuf.Timestamp> k = 2;", &spec);
        let bytes = [0x0d, 0, 0, 0, 0x3f, 0x12, 5, 0x0a, 1, b'k', 0x12, 0];
        pair.agree(&bytes, r#"{"f":0.5,"k":{"k":"1970-01-01T00:00:00Z"}}"#);
    }
}

#[test]
fn types_that_do_not_go_together_are_named() {
    let project = edited("proto3", "int32 a = 1;", "type M message { b string 1 }");
    let error = project.try_converter("M", None, Unknown::Ignore).err().unwrap();
    assert!(
        error.contains("`p.M.a` and `M.b` have one number") && error.contains("p.proto:3:"),
        "{error}"
    );
}
