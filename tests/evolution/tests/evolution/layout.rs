//! Changes of Layout types.

use crate::common::Verdict::{Data, Safe, Source};
use crate::common::{
    LAYOUT, assert_against, assert_verdicts, carried, load, locked, locked_from, parse,
};

const OTHER_BYTES: &str = "other bytes under the same fingerprint";
const ENUM: &str = r#"enum E { OPEN CLOSED }  custom C "C" E  entity A { c C }"#;
const PLAIN: &str = "entity A { x Long }";
const DISGUISED: &str = r#"custom C "Long" Double  entity A { x C }"#;

#[test]
fn every_fingerprint_keeps_an_entity() {
    let old = r#"custom C "C" Long  entity A "A" { c C }"#;
    let grown = old.replace("c C", "c C  d Long");
    assert_verdicts(
        LAYOUT,
        &[
            (old, &format!("{old}  entity B {{}}"), Safe, ""),
            (old, &format!(r#"{grown}  entity Old "A" {{ c C }}"#), Source, "`m.A` is now `m.Old`"),
            (old, &grown, Data, "no entity has the fingerprint"),
            (old, &old.replace("Long", "Short"), Data, OTHER_BYTES),
            (old, &format!(r#"options ( wire = "es4j" ) {old}"#), Data, "wire"),
        ],
    );
}

#[test]
fn an_enum_inside_a_custom_type_keeps_its_ordinals() {
    let shifted = ENUM.replace("OPEN", "DRAFT OPEN");
    let [nested, nested_shifted] =
        [ENUM, &shifted].map(|text| text.replace("\" E", "\" Map[Long][List[E]]"));
    assert_verdicts(
        LAYOUT,
        &[
            (ENUM, &shifted, Data, "a stored `OPEN` would be read as `DRAFT`"),
            (&nested, &nested_shifted, Data, OTHER_BYTES),
            (ENUM, &ENUM.replace(" CLOSED", ""), Data, "would be refused"),
            (&ENUM.replace("\" E", "\" Integer"), ENUM, Data, OTHER_BYTES),
            (ENUM, &ENUM.replace("\" E", "\" Integer"), Source, "the Rust type changes"),
            (ENUM, &ENUM.replace("CLOSED", "SHUT"), Source, "is now that of `SHUT`"),
            (ENUM, &ENUM.replace("CLOSED", "CLOSED DRAFT"), Safe, ""),
        ],
    );
    let misread = carried(LAYOUT, "A", [ENUM, &shifted], r#"{"c":"CLOSED"}"#);
    assert_eq!(misread.as_deref(), Some(r#"{"c":"OPEN"}"#));
}

#[test]
fn one_fingerprint_has_one_encoding() {
    let one = r#"custom C "X" Long  entity A { x C }"#;
    let two = format!(r#"custom D "X" Double  {one}"#);
    let inner = r#"entity In { x Long }  custom C "C" In  entity A { c C }"#;
    let replaced = inner.replace("In { x Long }", r#"Old "In" { x Long }  entity In { x Double }"#);
    assert_verdicts(
        LAYOUT,
        &[
            (PLAIN, DISGUISED, Data, "stored as `Long` would be read as `Double`"),
            (DISGUISED, PLAIN, Data, "stored as `Double` would be read as `Long`"),
            (PLAIN, &DISGUISED.replace("Double", "Long"), Source, "changed from `Long` to `C`"),
            (
                "entity A { x List[Long] }",
                &DISGUISED.replace("\"Long", "\"List[Long]"),
                Data,
                OTHER_BYTES,
            ),
            (one, &two, Data, OTHER_BYTES),
            (&two, &two.replace("x C", "x D"), Data, OTHER_BYTES),
            (
                PLAIN,
                &format!(r#"{PLAIN}  custom C "X" Long  custom D "X" Double"#),
                Data,
                OTHER_BYTES,
            ),
            (one, &two.replace("Double", "Long"), Safe, ""),
            (inner, &replaced, Data, OTHER_BYTES),
            // Nothing parts the names and the types that are hashed.
            (
                "entity A { a Long  b Long }",
                "entity A { aLongb Long }",
                Data,
                "2 properties would be read as 1",
            ),
        ],
    );
    let misread = carried(LAYOUT, "A", [PLAIN, DISGUISED], r#"{"x":100}"#);
    assert_eq!(misread.as_deref(), Some(r#"{"x":4.94e-322}"#));
}

#[test]
fn a_fingerprint_that_was_removed_keeps_its_encoding() {
    let lock = locked(LAYOUT, &[r#"custom C "X" Long  entity A {}"#, "entity A {}"]);
    assert_against(&lock, LAYOUT, r#"custom D "X" Long  entity A {}"#, Safe, "");
    assert_against(&lock, LAYOUT, r#"custom D "X" Double  entity A {}"#, Data, OTHER_BYTES);
}

#[test]
fn version_1_finds_what_it_can_and_an_upgrade_finds_the_rest() {
    let lock = locked_from("version 1", LAYOUT, &[PLAIN]);
    assert_against(&lock, LAYOUT, DISGUISED, Data, "has the fingerprint of another type");
    assert_against(&lock, LAYOUT, &DISGUISED.replace("Double", "Long"), Safe, "");

    let (lock, shifted) =
        (locked_from("version 1", LAYOUT, &[ENUM]), ENUM.replace("OPEN", "DRAFT OPEN"));
    assert_against(&lock, LAYOUT, &shifted, Safe, "");
    let mut lock = parse(&lock);
    lock.upgrade();
    assert_against(&lock.updated(&load(LAYOUT, ENUM).ir), LAYOUT, &shifted, Data, OTHER_BYTES);
}
