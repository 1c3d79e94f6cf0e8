//! What a lock file remembers over several changes.

use crate::common::Verdict::{Data, Safe, Source};
use crate::common::{SPEC, assert_against, assert_says, carried, load, locked, locked_from, parse};

const VERSIONS: [&str; 2] = ["version 1", "version 2"];

#[test]
fn a_retired_tag_or_value_stays_retired_through_a_rename() {
    let versions = [
        "type M message { a bool 1  gone string 2 } enum E byte { X = 0  Gone = 1 }",
        "type M message { a bool 1 } enum E byte { X = 0 }",
        "type N message { a bool 1 } enum E byte { X = 0 }",
    ];
    let reused = "type N message { a bool 1  fresh string 2 } enum E byte { X = 0  Fresh = 1 }";
    for start in VERSIONS {
        let lock = locked_from(start, SPEC, &versions);
        assert_against(&lock, SPEC, &versions[0].replace('M', "N"), Safe, "");
        assert_against(&lock, SPEC, reused, Data, "the retired tag 2 of `N` is used again");
        assert_against(&lock, SPEC, reused, Data, "the retired value 1 of `E` is used again");
        let lookalike =
            versions[2].replace("N message { a bool 1", "O message { a bool 1  fresh string 2");
        assert_against(&lock, SPEC, &lookalike, Source, "the retired tag 2 of `O` is used again");
    }
    let misread = carried(SPEC, "M", [versions[0], &reused.replace('N', "M")], r#"{"gone":"old"}"#);
    assert_eq!(misread.as_deref(), Some(r#"{"fresh":"old"}"#));
}

#[test]
fn a_removed_type_may_only_return_as_it_was() {
    let old =
        "type M message { password string 1 }  enum E int32 { Open = 1 }  type V value { x bool }";
    for start in VERSIONS {
        let lock = locked_from(start, SPEC, &[old, "type Other message {}"]);
        let check = |text: &str, verdict, words| {
            assert_against(&lock, SPEC, &format!("type Other message {{}} {text}"), verdict, words);
        };
        check(old, Safe, "");
        check("type M message { nickname string 2 }", Safe, "");
        check(
            "type M message { nickname string 1 }",
            Data,
            "the retired tag 1 of `M` is used again",
        );
        check(
            "type M message { password bytes 1 }",
            Data,
            "the retired tag 1 of `M` is used again",
        );
        check("enum E int32 { Closed = 1 }", Data, "the retired value 1 of `E` is used again");
        check("type V value { y bool }", Data, "the fields of the value `V` changed");
    }
}

#[test]
fn a_retired_field_follows_the_rename_of_its_type() {
    let versions = [
        "type M message { old A 2 }  type A message { x string 1 }",
        "type M message {}  type A message { x string 1 }",
        "type M message {}  type B message { x string 1 }",
    ];
    for start in VERSIONS {
        let lock = locked_from(start, SPEC, &versions);
        assert_against(&lock, SPEC, &versions[2].replace("{}", "{ old B 2 }"), Safe, "");
        for fields in ["x int64 1", "y string 1", "y int64 5", ""] {
            let other = format!(
                "{}  type A message {{ {fields} }}",
                versions[2].replace("{}", "{ old A 2 }")
            );
            assert_against(&lock, SPEC, &other, Data, "the retired tag 2 of `M` is used again");
        }
    }
}

#[test]
fn a_type_that_takes_the_place_of_another_retires_its_tags() {
    let types = "type Big message { x bool 1  y bool 2 }  type Small message { x bool 1 }";
    let [before, after] =
        ["Big", "Small"].map(|ty| format!("type M message {{ a {ty} 1 }} {types}"));
    let reused = after.replace("x bool 1 }", "x bool 1  z bool 2 }");
    assert_against(&locked(SPEC, &[&after]), SPEC, &reused, Safe, "");
    assert_against(
        &locked(SPEC, &[&before, &after]),
        SPEC,
        &reused,
        Data,
        "the retired tag 2 of `Small`",
    );
}

#[test]
fn a_field_that_returns_must_allow_the_data_from_between() {
    let required = "type M message {\n a int32 1 @required\n}";
    let lock = locked(SPEC, &[required, "type M message {}"]);
    assert_against(&lock, SPEC, required, Data, "the new field `M.a` is required");
}

#[test]
fn a_retired_array_cannot_return_once_its_element_has_widened() {
    let old = "type M message { a array<V> 1 }  type V value { x int16 }";
    let without = old.replace("a array<V> 1", "");
    assert_against(&locked(SPEC, &[old, &without]), SPEC, old, Safe, "");
    let lock = locked(SPEC, &[old, &without, &without.replace("int16", "int32")]);
    assert_against(&lock, SPEC, &old.replace("int16", "int32"), Data, "the retired tag 1 of `M`");
}

#[test]
fn reserved_numbers_are_kept_and_respected() {
    let old = "type M message { a bool 1 }  enum E int32 { X = 0 }";
    let mut lock = parse("version 1");
    for (name, numbers) in
        [("m.M", 2..=2), ("m.M", 3..=5), ("m.M", 9..=536_870_911), ("m.E", -3..=-1)]
    {
        lock.reserve(name, numbers);
    }
    let first = lock.updated(&load(SPEC, old).ir);
    assert_says(&first, "version 2\n");
    assert_says(&first, "m.M reserved 2..=5\nm.M reserved 9..=536870911\n");

    let renamed = old.replace('M', "N");
    let lock = locked_from(&first, SPEC, &[old, &renamed]);
    let with = |row: &str| renamed.replace("a bool 1", &format!("a bool 1  {row}"));
    assert_against(&lock, SPEC, &with("b bool 6"), Safe, "");
    assert_against(&lock, SPEC, &with("b bool 5"), Data, "the reserved tag 5 of `N` is used");
    assert_against(
        &lock,
        SPEC,
        &with("b bool 65535"),
        Data,
        "the reserved tag 65535 of `N` is used",
    );
    assert_against(
        &lock,
        SPEC,
        &renamed.replace("X = 0", "X = 0  Y = -2"),
        Data,
        "the reserved value -2",
    );
    assert!(parse(&lock).has_field("m.N", 4) && !parse(&lock).has_field("m.N", 6));
}
