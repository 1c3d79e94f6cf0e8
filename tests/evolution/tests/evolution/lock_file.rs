//! The text of the lock file: its versions, merges, damage and size.

use specc_evolve::{Lock, Strictness};

use crate::common::Verdict::{Data, Safe};
use crate::common::{
    SPEC, assert_against, assert_says, load, load_all, locked, locked_from, parse, try_parse,
    verdict_of,
};

#[test]
fn odd_names_and_values_read_back() {
    let text = r#"enum E string { A = ""  B = "a \"b\" 100%\n" }
        type M message {
            e list<E> 1
            s string  2 @default("a (b) @len(1..) #")
            f float64 3 @range(-1e300..=-0.5) @default(-2.5)
            u uint64  4 @range(..=18446744073709551615)
        }"#;
    let schema = load("my módule, #1.x/a.spec", text);
    let text = Lock::default().updated(&schema.ir);
    assert_eq!(parse(&text).updated(&schema.ir), text);
    assert_eq!(verdict_of(&parse(&text), &schema), (Safe, String::new()));
}

#[test]
fn version_1_lasts_until_it_cannot_describe_the_schemas() {
    let old = "const ( A = 1 ) type M message {\n a bool 1 @deprecated @redact\n m M 2\n}";
    let lock = locked_from("version 1", SPEC, &[old]);
    assert!(
        lock.ends_with("version 1\n\nm.M message spec\nm.M tag 1 a bool\nm.M tag 2 m m.M\n"),
        "{lock}"
    );
    assert!(parse(&lock).is_outdated());
    let additions = [
        "type U union {}",
        "type N bool",
        "type O message { a list<array<bool>> 1 }",
        "type O message { a bool 1 @required }",
        "type O message { a bool 1 @default(false) }",
        "type O message { a bytes 1 @len(..=1) }",
    ];
    for addition in additions {
        let upgraded = locked_from(&lock, SPEC, &[&format!("{old}\n{addition}"), old]);
        assert_says(&upgraded, "version 2\n\nm.A const");
    }
    assert_says(Lock::default().updated(&load(SPEC, old).ir), "version 2\n");
}

/// What keeping both sides of each conflict leaves.
fn both(ours: &str, theirs: &str) -> [String; 2] {
    [format!("{ours}{theirs}"), format!("{theirs}{ours}")]
}

#[test]
fn keeping_both_sides_of_a_conflict_merges_them() {
    let m = |fields: &str| format!("type M message {{ a bool 1  {fields} }}");
    let base = locked(SPEC, &[&m("b int16 2")]);
    let theirs = locked_from(&base, SPEC, &[&m("b int16 2  c bool 3")]);
    for (ours, merged) in [
        ("", "c bool 3"),
        ("b int64 2", "b int64 2  c bool 3"),
        ("b int16 2", "b int16 2  c bool 3"),
    ] {
        let expected = locked_from(&base, SPEC, &[&m(ours), &m(merged)]);
        for lock in both(&locked_from(&base, SPEC, &[&m(ours)]), &theirs) {
            assert_against(&lock, SPEC, &m(merged), Safe, "");
            assert_eq!(locked_from(&lock, SPEC, &[&m(merged)]), expected);
        }
    }
    for lock in both(&locked_from(&base, SPEC, &[&m("")]), &theirs) {
        assert_against(&lock, SPEC, &m("z int16 2  c bool 3"), Data, "the retired tag 2 of `M`");
    }
    for lock in both(&locked_from(&base, SPEC, &[&m("b int16 2  d bool 3")]), &theirs) {
        assert_says(try_parse(lock).unwrap_err(), "two branches took the same one");
    }
}

#[test]
fn any_line_may_be_there_twice_and_in_any_order() {
    for text in [
        include_str!("../../../frozen/specc.lock"),
        include_str!("../../../frozen/version-2/specc.lock"),
    ] {
        let nothing = load(SPEC, "type M message {}");
        let (head, facts) = text.split_at(text.find("\n\n").unwrap());
        let reversed: Vec<_> = facts.lines().rev().collect();
        let doubled = format!("{head}\n{}\n{facts}", reversed.join("\n"));
        assert_eq!(parse(&doubled).updated(&nothing.ir), parse(text).updated(&nothing.ir));
    }
}

#[test]
fn a_file_keeps_the_way_it_was_saved() {
    let (old, new) = ("type M message { a bool 1 }", "type M message { a bool 1  b bool 2 }");
    let ways: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let (before, after) = (locked(SPEC, &[old]), locked(SPEC, &[old, new]));
    for save in ways {
        let lock = try_parse(save(&before)).unwrap();
        assert_eq!(lock.updated_file(&load(SPEC, old).ir), None);
        assert_eq!(lock.updated_file(&load(SPEC, new).ir), Some(save(&after)));
    }
    let retyped = [
        before.replace(' ', "\u{a0}"),
        before.replace(' ', "\t"),
        before.replace('\n', "  \n  "),
        before.replace('\n', "\r"),
        before.trim_end().to_owned(),
        format!("{before}\u{1a}"),
    ];
    for text in retyped {
        assert_eq!(parse(&text).updated(&load(SPEC, old).ir), before, "{text:?}");
        assert_against(&text, SPEC, &old.replace("bool", "string"), Data, "changed from `bool`");
    }
}

#[test]
fn it_reads_what_it_wrote_however_large() {
    let path = format!("{}/a.spec", ["a-long-directory-name"; 200].join("/"));
    let text: String =
        (0..2100).map(|index| format!("type M{index} message {{ a bool 1 }}\n")).collect();
    let schema = load_all(&[(&path, &text)]);
    let text = Lock::default().updated(&schema.ir);
    assert!(text.len() > 18_000_000, "{}", text.len());
    assert!(parse(&text).has_field(&path.replace("/a.spec", ".M2099"), 1));
}

#[test]
fn no_damage_causes_a_panic() {
    let text = include_str!("../../../frozen/version-2/specc.lock");
    let (schema, mut rng) =
        (crate::frozen::schemas("version-2/schemas"), fastrand::Rng::with_seed(1));
    let words: Vec<_> = text.split_whitespace().collect();
    let mut accepted = 0;
    for _ in 0..400 {
        let mut lines: Vec<Vec<_>> = text.lines().map(|line| line.split(' ').collect()).collect();
        for _ in 0..rng.usize(1..3) {
            let line = rng.choice(&mut lines).unwrap();
            match rng.u8(..4) {
                0 => *line = vec![""],
                1 => line.insert(0, "-"),
                _ => *line.last_mut().unwrap() = rng.choice(&words).unwrap(),
            }
        }
        let damaged: Vec<_> = lines.iter().map(|line| line.join(" ")).collect();
        if let Ok(lock) = try_parse(damaged.join("\n")) {
            verdict_of(&lock, &schema);
            parse(&lock.updated(&schema.ir));
            accepted += 1;
        }
    }
    assert!((50..350).contains(&accepted), "{accepted}");
}

#[test]
fn findings_and_refusals() {
    let lock = "version 1\nm.M message spec\nm.M tag 1 a int32\n- m.M tag 2 b bool\nm.M tag 3 d bool\nm.N message spec\n";
    let schema = load(SPEC, "type M message {\n    a string 1\n    c bool   2\n}\n");
    let findings = parse(lock).check(&schema.ir, &schema.sources, Strictness::Data);
    let damaged = [
        "version 1\nm.M message spec\n<<<<<<< HEAD\nm.M tag 1 a bool\nm.M tag 1 b bool\nm.M tag x\nm.O tag 1 a bool\n",
        "version 3\n",
        "[package]\n",
    ];
    let refusals = damaged.map(|text| try_parse(text).unwrap_err().to_string());
    insta::assert_snapshot!(format!("{findings}\n\n{}", refusals.join("\n\n")));
}
