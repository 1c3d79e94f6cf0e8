//! Changes of unions, named types, arrays, rules and defaults.

use specc_evolve::Services;

use crate::common::Verdict::{Data, Safe, Source};
use crate::common::{Case, SPEC, assert_verdicts, assert_verdicts_in, carried};

const OTHERS: &str = "type Id uuid
    type Age uint32 @range(0..=150)
    type Email string @len(3..=254)
    type Strict message { x int32 1 @required }
    type Holder message { strict Strict 1 }
    type Empty message {}
    type Point value { x int16  y int16 }
    type Twin value { x int16  y int16 }
    type Wide value { x int32  y int32 }
    enum Small int16 { A = 0  B = 1 }";

fn assert_rows(kind: &str, cases: &[Case<'_>]) {
    let whole = |rows: &str| format!("type M {kind} {{\n{rows}\n}}\n{OTHERS}");
    assert_verdicts_in(SPEC, whole, Services::Unlocked, cases);
}

#[test]
fn cases_change_as_fields_do() {
    assert_rows(
        "union",
        &[
            ("a int32 1", "a int32 1  b Strict 2", Safe, ""),
            ("a int32 1", "b int32 1", Source, "the case `M.a` is now `b`"),
            ("a int32 1  b nil 2", "a int32 1", Source, "the case `M.b` was removed"),
            ("a int32 1", "a int64 1", Source, "widened"),
            ("a int32 1", "a string 1", Data, "add a case of the new type"),
            ("a int32 1", "a int32 2", Data, "moved from the tag 1 to 2"),
            ("a int32 1", "a int32 1 @range(0..)", Data, "tighter bounds"),
            ("a nil 1", "a Empty 1", Source, "changed from `nil` to `m.Empty`"),
            ("a nil 1", "a Strict 1", Data, "refused"),
            ("a nil 1", "a string 1", Data, "changed from `nil` to `string`"),
            ("a Strict 1", "a nil 1", Data, "changed from `m.Strict` to `nil`"),
        ],
    );
}

#[test]
fn a_union_may_become_a_message_of_optional_fields_but_not_the_reverse() {
    let union = "type M union { a int32 1  b nil 2 }  type Empty message {}";
    let message = "type M message { a *int32 1  b *Empty 2 }  type Empty message {}";
    assert_verdicts(
        SPEC,
        &[
            (union, message, Source, "was a union, and is now a message"),
            (union, &message.replace("*int32", "int32"), Data, "a field that is not optional"),
            (message, union, Data, "was a message, and is now a union"),
        ],
    );
    assert_eq!(carried(SPEC, "M", [union, message], r#"{"b":{}}"#).as_deref(), Some(r#"{"b":{}}"#));
    assert_eq!(carried(SPEC, "M", [message, union], r#"{"a":1,"b":{}}"#), None);
}

#[test]
fn a_named_type_is_its_base_and_its_rules() {
    assert_rows(
        "message",
        &[
            ("a uuid 1", "a Id 1", Source, "the Rust type changes"),
            ("a map<Id, Id> 1", "a map<uuid, uuid> 1", Source, "the Rust type changes"),
            ("a uint32 1", "a Age 1", Data, "tighter bounds"),
            ("a list<uint32> 1", "a list<Age> 1", Data, "tighter bounds"),
            ("a uint32 1 @range(0..=150)", "a Age 1", Source, "the Rust type changes"),
            ("a Age 1", "a uint32 1", Source, "outside the old bounds"),
            ("a Age 1", "a Age 1 @range(..=200)", Safe, ""),
            ("a Age 1", "a Age 1 @range(..=100)", Data, "tighter bounds"),
        ],
    );
    assert_verdicts(
        SPEC,
        &[
            ("type N int32", "type N int64", Source, "widened"),
            ("type N int32", "type N string", Data, "`N` changed from `int32` to `string`"),
            ("type N int32", "type N int32 @range(0..)", Data, "tighter bounds"),
            ("type N int32", "enum N int32 { A = 0 }", Source, "is now an enum of `int32`"),
            ("type N int32", "type N message {}", Data, "is now a message"),
            ("type N int32", "type O int32", Source, "`m.N` is now `m.O`"),
        ],
    );
}

#[test]
fn elements_of_an_array_never_change_their_width() {
    assert_rows(
        "message",
        &[
            ("a list<int32> 1", "a array<int32> 1", Data, "refused or misread"),
            ("a array<int32> 1", "a list<int32> 1", Data, "refused or misread"),
            ("a array<int32> 1", "a array<int64> 1", Data, "width cannot change"),
            ("a array<float32> 1", "a array<float64> 1", Data, "width cannot change"),
            ("a array<Point> 1", "a array<Wide> 1", Data, "width cannot change"),
            ("a array<Small> 1", "a array<int32> 1", Data, "width cannot change"),
            ("a array<uint16> 1", "a bytes 1", Data, "refused or misread"),
            ("a array<Point> 1", "a array<Twin> 1", Source, "the Rust type changes"),
            ("a array<Small> 1", "a array<int16> 1", Source, "in JSON"),
            ("a bytes 1", "a array<byte> 1", Source, "in JSON"),
        ],
    );
    let old = "type M message { a array<V> 1 }  type V value { e E }  enum E int16 { A = 0 }";
    let widened = old.replace("int16", "int32");
    assert_verdicts(
        SPEC,
        &[
            (old, &widened, Data, "holds `array<m.V>`, whose bytes changed"),
            (
                &old.replace("array", "list"),
                &widened.replace("array", "list"),
                Source,
                "an enum of `int32`",
            ),
        ],
    );
}

#[test]
fn rules_may_only_loosen() {
    assert_rows(
        "message",
        &[
            ("a int32 1", "a int32 1 @range(0..)", Data, "tighter bounds"),
            ("a int32 1 @range(0..=9)", "a int32 1 @range(0..=8)", Data, "tighter bounds"),
            ("a int32 1 @range(0..=9)", "a int32 1 @range(-1..=8)", Data, "tighter bounds"),
            ("a int32 1 @range(0..=9)", "a int32 1 @range(0..=10)", Source, "looser rules"),
            (
                "a int32 1 @range(0..=9)",
                "a int16 1 @range(0..=9)",
                Source,
                "old data reads as before",
            ),
            ("a uint32 1", "a uint32 1 @range(0..)", Safe, ""),
            (
                "a float32 1 @range(0.0..=0.1)",
                "a float64 1 @range(0.0..=0.1)",
                Data,
                "tighter bounds",
            ),
            ("a string 1 @len(..=9)", "a string 1 @len(..=8)", Data, "tighter bounds"),
            ("a string 1 @len(..=9)", "a string 1", Source, "outside the old bounds"),
            ("a int32 1", "a int32 1 @required", Data, "is now required"),
            ("a int32 1 @required", "a int32 1", Source, "no longer required"),
            ("a int32 1 @required", "", Source, "old readers refuse new data"),
            ("a *Email 1", "a Email 1", Data, "can no longer be absent"),
            ("a list<*Strict> 1", "a list<Strict> 1", Data, "can no longer be absent"),
            ("a string 1", "a string 1 @deprecated @redact", Safe, ""),
        ],
    );
}

#[test]
fn a_new_field_must_allow_data_that_lacks_it() {
    assert_rows(
        "message",
        &[
            ("", "a int32 1 @required", Data, "the new field `M.a` is required"),
            ("", "a int32 1 @range(1..)", Data, "refuses its own zero value"),
            ("", "a Email 1", Data, "refuses its own zero value"),
            ("", "a Holder 1", Data, "refuses its own zero value"),
            ("", "a *Email 1  b list<Strict> 2  c Age 3", Safe, ""),
            ("", "a int32 1 @range(1..) @default(3)", Safe, ""),
        ],
    );
}

#[test]
fn a_default_is_for_ever() {
    assert_rows(
        "message",
        &[
            ("a int32 1", "a int32 1 @default(3)", Data, "the default of `M.a` changed"),
            (
                "a int32 1 @default(3)",
                "a int32 1 @default(4)",
                Data,
                "the default of `M.a` changed",
            ),
            ("a int32 1 @default(3)", "a int32 1", Data, "the default of `M.a` changed"),
            (
                "a Small 1 @default(B)",
                "a Small 1 @default(A)",
                Data,
                "the default of `M.a` changed",
            ),
            (
                "a string 1 @default(\"a b\")",
                "a string 1 @default(\"a  b\")",
                Data,
                "became `string @default(\"a  b\")`",
            ),
            ("a Small 1 @default(B)", "a int16 1 @default(1)", Source, "in JSON"),
            ("a int32 1", "a int32 1 @default(0)", Safe, ""),
        ],
    );
    let old = "const ( Most = 3 )  type M message {\n a int32 1 @default(Most)\n}";
    assert_verdicts(
        SPEC,
        &[(old, &old.replace("= 3", "= 4"), Data, "the default of `M.a` changed")],
    );
}

#[test]
fn a_field_that_stops_leading_back_is_checked_when_absent() {
    let old = "type A message { b B 1 }  type B message {\n a A 1\n x int32 2 @required\n}";
    assert_verdicts(
        SPEC,
        &[(old, &old.replace("a A 1", ""), Data, "`A.b` can no longer be absent")],
    );
}
