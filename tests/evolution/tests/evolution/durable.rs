//! Changes of Durable definitions.

use specc_evolve::Services;

use crate::common::Verdict::{Data, Safe, Source};
use crate::common::{DURABLE, assert_against, assert_verdicts, assert_verdicts_in, locked};

fn file(entries: &[(u8, &str)]) -> String {
    let entries = entries
        .iter()
        .map(|(id, entry)| format!(r#""a0000000-0000-4000-8000-00000000000{id}": {{ {entry} }},"#));
    format!("{{ {} }}", entries.collect::<String>())
}

#[test]
fn an_id_keeps_its_shape() {
    let a = r#""name": "A", "layout": { "X": "Int32", "Y": "Int32" }"#;
    let (renamed, described) =
        (a.replace("\"A\"", "\"B\""), format!(r#"{a}, "description": "New.""#));
    let old = &file(&[(1, a)]);
    assert_verdicts(
        DURABLE,
        &[
            (old, &file(&[(1, &described), (2, &renamed)]), Safe, ""),
            (old, &file(&[(1, &renamed)]), Source, "`A` is now `B`"),
            (old, &file(&[(1, &a.replace('X', "Z"))]), Source, "`A.X` is now `Z`"),
            (old, &file(&[(1, &renamed), (2, a)]), Source, "the name `A` moved"),
            (
                &file(&[(1, a), (2, &renamed)]),
                &file(&[(2, a), (1, &renamed)]),
                Source,
                "old files still read, as `B`, but code and JSON that say `A`",
            ),
            (old, &file(&[(2, a)]), Data, "was removed"),
            (old, &file(&[(1, &a.replace("Int32", "Int64"))]), Data, "another shape"),
            (old, &file(&[(1, &a.replace('X', "Z").replace('Y', "X"))]), Data, "another position"),
        ],
    );
}

#[test]
fn equal_width_is_not_equal_type() {
    let cases = [
        ("DecimalBID64", "DecimalDPD64", Data, "from `DecimalBID64` to `DecimalDPD64`"),
        ("DecimalBID32[]", "DecimalDPD32[]", Data, "from `DecimalBID32[]` to `DecimalDPD32[]`"),
        ("Float128", "DecimalDotnet", Data, "another shape"),
        ("Guid", "DecimalBID128", Data, "another shape"),
        ("Int32", "UInt32", Data, "another shape"),
        ("Odd", "Odder", Data, "from `Odd` to `Odder`"),
        ("Float16", "Float16", Safe, ""),
    ];
    for shape in [r#""name": "A", "layout": { "X": "?" }"#, r#""name": "A", "type": "?""#] {
        let whole = |ty: &str| {
            file(&[
                (1, &shape.replace('?', ty)),
                (2, r#""name": "Odd""#),
                (3, r#""name": "Odder""#),
            ])
        };
        assert_verdicts_in(DURABLE, whole, Services::Unlocked, &cases);
    }
}

#[test]
fn a_field_may_get_the_twin_of_its_structure_but_no_other_semantic_type() {
    let whole = |ty: &str| {
        file(&[
            (1, &format!(r#""name": "A", "layout": {{ "X": "{ty}" }}"#)),
            (2, r#""name": "Size", "layout": { "N": "Int32" }"#),
            (3, r#""name": "Twin", "layout": { "N": "Int32" }"#),
            (4, r#""name": "Colour", "layout": { "R": "Int32" }"#),
            (5, r#""name": "Count", "type": "Int32""#),
            (6, r#""name": "Depth", "type": "Int32""#),
        ])
    };
    assert_verdicts_in(
        DURABLE,
        whole,
        Services::Unlocked,
        &[
            ("Size", "Twin", Source, "the bytes are the same"),
            ("Size", "Colour", Data, "another shape"),
            ("Count", "Depth", Data, "another shape"),
            ("Count", "Int32", Data, "another shape"),
        ],
    );
}

#[test]
fn an_id_that_was_removed_by_force_cannot_return_as_something_else() {
    let old = file(&[(1, r#""name": "A", "type": "Int32""#)]);
    let lock = locked(DURABLE, &[&old]).replace("\na0", "\n- a0");
    assert_against(&lock, DURABLE, &old, Safe, "");
    assert_against(&lock, DURABLE, &old.replace("Int32", "Float32"), Data, "another shape");
}
