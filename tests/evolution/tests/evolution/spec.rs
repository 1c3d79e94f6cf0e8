//! One change to a Spec schema.

use specc_evolve::Services;

use crate::common::Verdict::{Data, Safe, Source};
use crate::common::{
    Case, SPEC, assert_verdicts, assert_verdicts_in, carried, judge, load, load_all,
};

const OTHERS: &str = "type B message { x int32 1 }
    type Twin message { x int32 1 }
    type More message { x int32 1  y string 2 }
    type Other message { x string 1 }
    type Nest message { b B 1  nest Nest 2 }
    type TwinNest message { b Twin 1  nest TwinNest 2 }
    type OtherNest message { b Other 1  nest OtherNest 2 }
    type Time value { seconds int64  nanos uint32 }
    enum E int32 { X = 0  Y = 1 }
    enum Same int32 { X = 0  Y = 1  Z = 2 }
    enum Swapped int32 { Y = 0  X = 1 }
    enum Text string { T = \"t\" }";

fn assert_retypes(cases: &[Case<'_>]) {
    let whole = |ty: &str| format!("type M message {{ a {ty} 1 }}\n{OTHERS}");
    assert_verdicts_in(SPEC, whole, Services::Unlocked, cases);
}

#[test]
fn a_type_that_reads_the_same_bytes_only_warns_and_says_what_changes() {
    assert_retypes(&[
        ("byte", "uint8", Safe, ""),
        ("int32", "*int32", Source, "a zero that was left out reads as `None`"),
        ("*int32", "int32", Source, "`None` reads as zero"),
        ("string", "*string", Source, "changed from `string` to `*string`"),
        ("B", "*B", Source, "the Rust type changes"),
        ("list<*int32>", "list<int32>", Source, "`None` reads as zero"),
        ("map<string, B>", "map<string, *B>", Source, "reads as `None`"),
        ("bin128", "uuid", Source, "spelled another way in JSON"),
        ("map<uuid, bool>", "map<bin128, bool>", Source, "spelled another way in JSON"),
        ("int32", "E", Source, "spelled another way in JSON"),
        ("E", "int32", Source, "spelled another way in JSON"),
        ("E", "*int64", Source, "old readers refuse a number that does not fit"),
        ("string", "Text", Source, "spelled another way in JSON"),
        ("E", "Same", Source, "changed from `m.E` to `m.Same`"),
        ("B", "More", Source, "changed from `m.B` to `m.More`"),
        ("More", "B", Source, "the field `B.y` was removed"),
        ("Nest", "TwinNest", Source, "changed from `m.B` to `m.Twin`"),
        ("int16", "int64", Source, "was widened"),
        ("list<float32>", "list<float64>", Source, "was widened"),
        ("B", "message", Source, "raw form"),
        ("string", "any", Source, "raw form"),
        ("nil", "string", Source, "old data reads as the zero value"),
        ("timestamp", "Time", Source, "spelled another way in JSON"),
    ]);
}

#[test]
fn a_type_that_does_not_fails() {
    assert_retypes(&[
        ("int64", "int16", Data, "does not fit"),
        ("*int64", "E", Data, "does not fit"),
        ("float64", "float32", Data, "would be rounded"),
        ("int8", "int16", Data, "changed from `int8` to `int16`"),
        ("int8", "byte", Data, "does not fit"),
        ("int32", "uint64", Data, "refused or misread"),
        ("string", "bytes", Data, "refused or misread"),
        ("string", "list<string>", Data, "refused or misread"),
        ("map<int32, bool>", "map<uint32, bool>", Data, "refused or misread"),
        ("timestamp", "timestamptz", Data, "refused or misread"),
        ("Time", "timestamp", Data, "refused or misread"),
        ("message", "B", Data, "refused or misread"),
        ("any", "message", Data, "refused or misread"),
        ("E", "Swapped", Data, "moved from the value 0 to 1"),
        ("E", "Text", Data, "is now an enum of `string`"),
        ("B", "Other", Data, "changed from `int32` to `string`"),
        ("list<Nest>", "list<OtherNest>", Data, "changed from `int32` to `string`"),
    ]);
}

#[test]
fn each_verdict_is_true_of_real_bytes() {
    const V: &str = "type M message { a V 1 } type V value { x int16  y bool }";
    const E: &str = "type M message { a E 1 } enum E int32 { X = 1  Y = 70000 }";
    const AB: &str = "type M message { a int32 1  b int32 2 }";
    let (value, member, five) = (r#"{"a":{"x":1,"y":true}}"#, r#"{"a":"Y"}"#, r#"{"a":5}"#);
    let swapped = AB.replace("1  b int32 2", "2  b int32 1");
    // The old schema, the new one, the verdict and its words, old data, and what the new schema reads.
    let cases = [
        (AB, AB.replace('}', "c bool 3 }"), Safe, "", five, Some(five)),
        (AB, AB.replace("a int", "z int"), Source, "is now `z`", five, Some(r#"{"z":5}"#)),
        (AB, AB.replace("a int32 1", ""), Source, "removed", five, Some(r##"{"#1":{"int32":5}}"##)),
        (AB, swapped, Data, "moved from the tag 1 to 2", five, Some(r#"{"b":5}"#)),
        (AB, format!("options ( wire = \"go\" ) {AB}"), Data, "wire", five, None),
        (V, V.replace('V', "W"), Source, "`m.V` is now `m.W`", value, Some(value)),
        (V, V.replace('V', "W").replace("y bool", "z string"), Data, "of the value", value, None),
        (
            V,
            V.replace("y bool", "z bool"),
            Source,
            "now `z`",
            value,
            Some(r#"{"a":{"x":1,"z":true}}"#),
        ),
        (V, V.replace("int16", "int32"), Source, "widened", value, Some(value)),
        (V, V.replace("y bool", "y bool  z bool"), Data, "fields of the value", value, None),
        (V, V.replace("x int16  y bool", "y bool  x int16"), Data, "of the value", value, None),
        (V, V.replace("value { x int16  y bool", "message {"), Data, "was a value", value, None),
        (E, E.replace("X = 1", "X = 1  Z = 2"), Safe, "", member, Some(member)),
        (E, E.replace('Y', "Z"), Source, "is now `Z`", member, Some(r#"{"a":"Z"}"#)),
        (E, E.replace("int32", "int64"), Source, "an enum of `int64`", member, Some(member)),
        (
            E,
            E.replace("70000", "2"),
            Data,
            "moved",
            member,
            Some(r#"{"a":{"unrecognized":70000}}"#),
        ),
        (E, E.replace("int32", "uint32"), Data, "an enum of `uint32`", member, None),
    ];
    for (old, new, verdict, words, json, read) in cases {
        assert_verdicts(SPEC, &[(old, &new, verdict, words)]);
        assert_eq!(carried(SPEC, "M", [old, &new], json).as_deref(), read, "{new}");
    }
}

#[test]
fn a_guessed_rename_never_causes_a_failure() {
    let cases = [
        ("type Ping message { id uint64 1 }", "type Order message { id string 1  total int64 2 }"),
        ("type Ping message { id uint64 1 }", "type Pong message { id string 1 }"),
        ("enum Ping int32 { UNKNOWN = 0 }", "enum Size byte { UNKNOWN = 0  BIG = 1 }"),
        ("enum Ping int32 { UNKNOWN = 0  RED = 1 }", "enum Size int32 { UNKNOWN = 0  BIG = 1 }"),
        ("type Ping value { x int32 }", "type Size value { x int32  y int32 }"),
    ];
    for (old, new) in cases {
        let (verdict, said) = judge(load(SPEC, old), &load(SPEC, new), Services::Unlocked);
        assert_eq!(verdict, Source, "{said}");
        assert!(
            said.contains("the type `m.Ping` was removed") && !said.contains("is now"),
            "{said}"
        );
    }
}

#[test]
fn a_module_that_is_replaced_or_renamed() {
    let old = || load("billing/a.spec", "type Request message { id uint64 1 }");
    let unrelated = load("search/a.spec", "type Request message { query string 1 }");
    let (verdict, said) = judge(old(), &unrelated, Services::Unlocked);
    assert!(verdict == Source && said.contains("`billing.Request` was removed"), "{said}");
    let renamed = load("invoices/a.spec", "type Request message { id uint64 1 }");
    let (verdict, said) = judge(old(), &renamed, Services::Unlocked);
    assert!(verdict == Source && said.contains("is now `invoices.Request`"), "{said}");
}

#[test]
fn a_field_of_another_format_is_known_by_its_id_or_fingerprint() {
    let schema = |ty: &str| {
        let definitions = r#"{
            "a0000000-0000-4000-8000-000000000001": { "name": "One", "type": "Int32" },
            "a0000000-0000-4000-8000-000000000002": { "name": "Two", "type": "Int32" } }"#;
        load_all(&[
            (SPEC, &format!("type M message {{ a {ty} 1 }}")),
            ("m/a.layout", "entity Opened { x Long }  entity Closed { x Long }"),
            ("m/definitions.json", definitions),
        ])
    };
    for (old, new, verdict) in
        [("One", "*One", Source), ("One", "Two", Data), ("Opened", "Closed", Data)]
    {
        assert_eq!(judge(schema(old), &schema(new), Services::Unlocked).0, verdict, "{old} {new}");
    }
}
