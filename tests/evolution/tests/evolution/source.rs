//! Changes that leave all data alone, and break code.

use specc_evolve::Services;

use crate::common::Verdict::{Safe, Source};
use crate::common::{
    LAYOUT, SPEC, assert_against, assert_verdicts, assert_verdicts_in, judge, load_all, locked_from,
};

#[test]
fn constants() {
    let whole = |constants: &str| format!("const ( {constants} ) type M message {{}}");
    assert_verdicts_in(
        SPEC,
        whole,
        Services::Unlocked,
        &[
            ("A = 1  B = 2", "A = 1", Source, "the constant `m.B` was removed"),
            ("A = 1", "A = \"one\"", Source, "the constant `m.A` changed from"),
            ("A = 1", "A = true", Source, "to `bool`"),
            ("A = 1", "A = 2  B = 3", Safe, ""),
        ],
    );
}

#[test]
fn layout_enums_that_no_entity_holds() {
    let whole = |enums: &str| format!("{enums} entity A {{}}");
    assert_verdicts_in(
        LAYOUT,
        whole,
        Services::Unlocked,
        &[
            ("enum E { X Y }", "", Source, "the enum `m.E` was removed"),
            ("enum E { X Y }", "entity E {}", Source, "the enum `m.E` was removed"),
            ("enum E { X Y }", "enum E { X }", Source, "the member `E.Y` was removed"),
            (
                "enum E { X Y }",
                "enum E { Y X }",
                Source,
                "the ordinal 0 of `E.X` is now that of `Y`",
            ),
            ("enum E { X Y }", "enum E { X Y Z }", Safe, ""),
        ],
    );
}

#[test]
fn a_new_name_that_displaces_a_generated_one() {
    let whole = |fields: &str| format!("type M message {{ {fields} }}");
    assert_verdicts_in(
        SPEC,
        whole,
        Services::Unlocked,
        &[
            ("size int32 1", "size int32 1  has_size bool 2", Source, "was `has_size`, and is now"),
            (
                "userId int32 1",
                "userId int32 1  user_id bool 2",
                Source,
                "was `user_id`, and is now",
            ),
            (
                "a list<bool> 1",
                "a list<bool> 1  a_bytes bool 2",
                Source,
                "was `a_bytes`, and is now",
            ),
            (
                "a bool 1",
                "a bool 1  unknown_fields bool 2",
                Source,
                "was `unknown_fields`, and is now",
            ),
            ("a bool 1", "a bool 1  a_bytes bool 2", Safe, ""),
            ("user_id int32 1", "user_id int32 1  userId bool 2", Safe, ""),
        ],
    );
    let log = "type Log message {}";
    assert_verdicts(
        SPEC,
        &[
            (
                log,
                &format!("{log} type LogWriter message {{}}"),
                Source,
                "was `LogWriter`, and is now",
            ),
            (
                log,
                &format!("{log} enum LogReader byte {{}}"),
                Source,
                "was `LogReader`, and is now",
            ),
            (
                "enum E byte { A = 0 }",
                "enum E byte { A = 0  Unrecognized = 1 }",
                Source,
                "was `Unrecognized`",
            ),
            (log, &format!("module other {log}"), Source, "the Rust module `m` is now `other`"),
        ],
    );
    let entity = "entity A {}";
    assert_verdicts(
        LAYOUT,
        &[(entity, "entity A {} entity Entity {}", Source, "the enum of all entities")],
    );
}

#[test]
fn a_new_module_that_displaces_another() {
    let (old, other) =
        (("users/v1/a.spec", "type A message {}"), ("orders/v1/a.spec", "type B message {}"));
    let (verdict, said) = judge(load_all(&[old]), &load_all(&[old, other]), Services::Unlocked);
    assert!(verdict == Source && said.contains("the Rust module `v1` is now"), "{said}");
}

#[test]
fn a_new_field_that_boxes_an_old_one() {
    let old = "type A message { b B 1 }  type B message {}";
    let boxed = old.replace("{}", "{ a *A 1 }");
    assert_verdicts(
        SPEC,
        &[
            (old, &boxed, Source, "`A.b` is now boxed"),
            (old, &old.replace("{}", "{ a list<A> 1 }"), Safe, ""),
        ],
    );
    assert_against(
        &locked_from("version 1", SPEC, &[old]),
        SPEC,
        &boxed,
        Source,
        "`A.b` is now boxed",
    );
}
