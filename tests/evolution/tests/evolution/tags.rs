//! The tags that the formatter hands out.

use specc_format::Formatted;

use crate::common::{SPEC, Verdict, assert_against, assert_says, load, locked, parse, verdict_of};

/// Asserts that the field `fresh` of `text` gets `tag`, and that `lock` then accepts the file.
#[track_caller]
fn assert_gets(lock: &str, text: &str, tag: u16) {
    let lock = parse(lock);
    let formatted = Formatted::new(SPEC.as_ref(), text.into(), Some(&lock)).unwrap();
    let words: Vec<_> = formatted.after().split_whitespace().collect();
    assert_says(words.join(" "), &format!("fresh bool {tag} "));
    let (verdict, said) = verdict_of(&lock, &load(SPEC, formatted.after()));
    assert!(verdict != Verdict::Data && !said.contains("retired"), "{said}");
}

#[test]
fn a_retired_tag_is_not_handed_out_even_after_a_rename() {
    for kind in ["message", "union"] {
        let versions =
            ["a bool 1  b bool 2", "a bool 1"].map(|rows| format!("type M {kind} {{ {rows} }}"));
        let lock = locked(SPEC, &[&versions[0], &versions[1]]);
        assert_gets(&lock, &format!("type M {kind} {{ a bool 1; fresh bool }}"), 3);
        assert_gets(&lock, &format!("type N {kind} {{ a bool 1; fresh bool }}"), 3);
        assert_gets(&lock, &format!("type Unrelated {kind} {{ z bool 1; fresh bool }}"), 2);
    }
}

#[test]
fn nor_is_a_tag_of_a_type_that_was_removed_or_replaced() {
    let lock = locked(SPEC, &["type M message { a bool 1 }", "type Other value {}"]);
    assert_gets(&lock, "type M message { fresh bool }", 2);

    let lock =
        locked(SPEC, &["type M message { a list<A> 1 }  type A message { x bool 1  y bool 2 }"]);
    assert_gets(
        &lock,
        "type M message { a list<B> 1 }  type B message { z bool 1; fresh bool }",
        3,
    );

    let lock = locked(
        "elsewhere/a.spec",
        &["type M message { a bool 1  b bool 2 }", "type M message { a bool 1 }"],
    );
    assert_gets(&lock, "type M message { a bool 1; fresh bool }", 3);
}

#[test]
fn nor_is_a_reserved_one() {
    let lock = locked(SPEC, &["type M message { a bool 1 }"]) + "m.M reserved 2..=10\n";
    assert_gets(&lock, "type M message { a bool 1; fresh bool }", 11);
    assert_gets(&lock, "type N message { a bool 1; fresh bool }", 11);
    assert_gets(&lock, "type M message {\n a bool 1\n\n fresh bool\n}", 20);

    let full = parse(&(lock + "m.M reserved 11..=536870911\n"));
    let refusal = Formatted::new(
        SPEC.as_ref(),
        "type M message { a bool 1; fresh bool }".into(),
        Some(&full),
    );
    assert_says(refusal.unwrap_err(), "no tag is left for `fresh`");
}

#[test]
fn a_field_that_comes_back_as_it_was_gets_its_old_tag() {
    let versions = ["a bool 1  fresh bool 2  z bool 3", "a bool 1  z bool 3"]
        .map(|rows| format!("type M message {{ {rows} }}"));
    let lock = locked(SPEC, &[&versions[0], &versions[1]]);
    assert_gets(&lock, "type M message { a bool 1; z bool 3; fresh bool }", 2);

    let retyped = locked(SPEC, &[&versions[0].replace("fresh bool", "fresh string"), &versions[1]]);
    let text = "type M message { a bool 1; z bool 3; fresh bool }";
    assert_gets(&retyped, text, 4);
    let tagged = text.replace("fresh bool", "fresh bool 4");
    assert_against(
        &retyped,
        SPEC,
        &tagged,
        Verdict::Source,
        "had the tag 2, and comes back with 4",
    );
}
