use specc_compiler::data::Framing;
use specc_compiler::{Lock, Schema, Strictness};
use specc_runtime::Limits;
use specc_test_support::Tree;

use crate::common::{SCHEMAS, assert_says, codec_in, load, load_root, to_json};

#[derive(Debug, PartialEq)]
enum Verdict {
    Safe,
    Source,
    Data,
}
use Verdict::{Data, Safe, Source};

fn through_file(text: &str) -> Lock {
    Lock::read(&Tree::new(&[("specc.lock", text)]).path("specc.lock")).unwrap()
}

/// The verdict, which is the same against the older schema and against its lock file.
#[track_caller]
fn judge(file: &str, old: &str, new: &str) -> (Verdict, String) {
    let (old, new) = (load(file, old), load(file, new));
    let from_file = through_file(&Lock::default().updated(&old));
    let [by_file, by_schema] = [from_file, Lock::of(old, &new, str::to_owned)].map(|lock| {
        let findings = lock.check(&new, Strictness::Data);
        let messages: Vec<_> = findings.iter().map(|finding| finding.message.clone()).collect();
        assert!(findings.iter().all(|finding| finding.location.is_some()
            && finding.help.is_some()
            && !finding.notes.is_empty()));
        assert_eq!(lock.check(&new, Strictness::Source).has_errors(), !messages.is_empty());
        (
            if findings.has_errors() {
                Data
            } else if messages.is_empty() {
                Safe
            } else {
                Source
            },
            messages.join("\n"),
        )
    });
    assert_eq!(by_file.0, by_schema.0);
    by_file
}

/// What the new schema makes of `json` as the old one wrote it.
fn carried(old: &Schema, new: &Schema, json: &str) -> Option<String> {
    let [old, new] =
        [old, new].map(|schema| codec_in(schema, "M", Framing::Usual, Limits::default()));
    to_json(&new, &old.encode_json(json).unwrap()).ok()
}

#[test]
fn each_spec_verdict_is_true_of_real_bytes() {
    const V: &str = "type M message { a V 1 } type V value { x int16  y bool }";
    const E: &str = "type M message { a E 1 } enum E int32 { X = 1  Y = 70000 }";
    let (value, member) = (r#"{"a":{"x":1,"y":true}}"#, r#"{"a":"Y"}"#);
    let m = |fields: &str| format!("type M message {{ {fields} }}");
    // The old schema, the new one, the verdict and its words, old data, and what the new schema reads.
    let cases = [
        (m("a int32 1"), m("a int32 1  b bool 2"), Safe, "", r#"{"a":5}"#, Some(r#"{"a":5}"#)),
        (m("a byte 1"), m("a uint8 1"), Safe, "", r#"{"a":5}"#, Some(r#"{"a":5}"#)),
        (m("a int16 1"), m("a int64 1"), Source, "widened", r#"{"a":-5}"#, Some(r#"{"a":-5}"#)),
        (
            m("a list<float32> 1"),
            m("a list<float64> 1"),
            Source,
            "widened",
            r#"{"a":[0.5]}"#,
            Some(r#"{"a":[0.5]}"#),
        ),
        (m("a int32 1"), m("b int32 1"), Source, "is now `b`", r#"{"a":5}"#, Some(r#"{"b":5}"#)),
        (
            m("a int32 1"),
            m(""),
            Source,
            "was removed",
            r#"{"a":5}"#,
            Some(r##"{"#1":{"int32":5}}"##),
        ),
        (m("a int64 1"), m("a int16 1"), Data, "changed from", r#"{"a":70000}"#, None),
        (m("a int8 1"), m("a int16 1"), Data, "changed from", r#"{"a":5}"#, None),
        (m("a int32 1"), m("a uint64 1"), Data, "changed from", r#"{"a":5}"#, None),
        (m("a string 1"), m("a list<string> 1"), Data, "changed from", r#"{"a":"x"}"#, None),
        (
            m("a bool 1  b bool 2"),
            m("a bool 2  b bool 1"),
            Data,
            "moved from the tag 1 to 2",
            r#"{"a":true}"#,
            Some(r#"{"b":true}"#),
        ),
        (
            m("a bool 1"),
            format!("options ( wire = \"go\" ) {}", m("a bool 1")),
            Data,
            "wire",
            r#"{"a":true}"#,
            None,
        ),
        (V.into(), V.replace('V', "W"), Source, "`m.V` is now `m.W`", value, Some(value)),
        (
            V.into(),
            V.replace('V', "W").replace("y bool", "z string"),
            Data,
            "fields of the value",
            value,
            None,
        ),
        (
            V.into(),
            V.replace("y bool", "z bool"),
            Source,
            "is now `z`",
            value,
            Some(r#"{"a":{"x":1,"z":true}}"#),
        ),
        (V.into(), V.replace("y bool", "y bool  z bool"), Data, "fields of the value", value, None),
        (
            V.into(),
            V.replace("x int16  y bool", "y bool  x int16"),
            Data,
            "fields of the value",
            value,
            None,
        ),
        (
            V.into(),
            V.replace("value { x int16  y bool", "message { x int16 1  y bool 2"),
            Data,
            "was a value",
            value,
            None,
        ),
        (E.into(), E.replace("X = 1", "X = 1  Z = 2"), Safe, "", member, Some(member)),
        (E.into(), E.replace('Y', "Z"), Source, "is now `Z`", member, Some(r#"{"a":"Z"}"#)),
        (
            E.into(),
            E.replace("70000", "2"),
            Data,
            "moved from the value",
            member,
            Some(r#"{"a":{"unrecognized":70000}}"#),
        ),
        (E.into(), E.replace("int32", "uint32"), Data, "an enum of `uint32`", member, None),
    ];
    for (old, new, verdict, words, json, read) in cases {
        let (found, messages) = judge("a.spec", &old, &new);
        assert_eq!(found, verdict, "{new}: {messages}");
        assert_says(messages, words);
        assert_eq!(
            carried(&load("a.spec", &old), &load("a.spec", &new), json).as_deref(),
            read,
            "{new}"
        );
    }
}

#[test]
fn a_retired_tag_or_value_stays_retired_even_through_a_rename() {
    let versions = [
        "type M message { a bool 1  gone string 2 } enum E byte { X = 0  Gone = 1 }",
        "type M message { a bool 1 } enum E byte { X = 0 }",
        "type N message { a bool 1 } enum E byte { X = 0 }",
    ];
    let lock = versions
        .iter()
        .fold(Lock::default(), |lock, text| through_file(&lock.updated(&load("a.spec", text))));
    let check = |text: &str| lock.check(&load("a.spec", text), Strictness::Source).to_string();
    assert_eq!(check(versions[2]), "");
    assert_eq!(check(&versions[0].replace('M', "N")), "", "the same field may come back");
    let reused = "type N message { a bool 1  fresh string 2 } enum E byte { X = 0  Fresh = 1 }";
    assert_says(check(reused), "the retired tag 2 of `N` is used again");
    assert_says(check(reused), "the retired value 1 of `E` is used again");
    assert_says(
        check(&reused.replace('N', "Renamed")),
        "the retired tag 2 of `Renamed` is used again",
    );
    let misread = carried(
        &load("a.spec", versions[0]),
        &load("a.spec", &reused.replace('N', "M")),
        r#"{"gone":"old"}"#,
    );
    assert_eq!(misread.as_deref(), Some(r#"{"fresh":"old"}"#));
}

#[test]
fn durable_verdicts() {
    let file = |entries: &[(u8, &str)]| {
        let entries = entries.iter().map(|(id, entry)| {
            format!(r#""a0000000-0000-4000-8000-00000000000{id}": {{ {entry} }},"#)
        });
        format!("{{ {} }}", entries.collect::<String>())
    };
    let a = r#""name": "A", "layout": { "X": "Int32", "Y": "Int32" }"#;
    let (renamed, described) =
        (a.replace("\"A\"", "\"B\""), format!(r#"{a}, "description": "New.""#));
    let cases = [
        (file(&[(1, &described), (2, &renamed)]), Safe, ""),
        (file(&[(1, &renamed)]), Source, "`A` is now `B`"),
        (file(&[(1, &a.replace('X', "Z"))]), Source, "`A.X` is now `Z`"),
        (file(&[(1, &renamed), (2, a)]), Source, "the name `A` moved"),
        (file(&[(2, a)]), Data, "was removed"),
        (file(&[(1, &a.replace("Int32", "Int64"))]), Data, "another shape"),
        (file(&[(1, &a.replace('X', "Z").replace('Y', "X"))]), Data, "another shape"),
    ];
    for (new, verdict, words) in cases {
        let (found, messages) = judge("definitions.json", &file(&[(1, a)]), &new);
        assert_eq!(found, verdict, "{new}");
        assert_says(messages, words);
    }
}

#[test]
fn layout_verdicts() {
    let old = "custom C \"C\" Long  entity A \"A\" { c C }";
    let cases = [
        ("custom C \"C\" Long  entity A \"A\" { c C }  entity B {}", Safe, ""),
        (
            "custom C \"C\" Long  entity A \"A\" { c C  d Long }  entity Old \"A\" { c C }",
            Source,
            "`m.A` is now `m.Old`",
        ),
        (
            "custom C \"C\" Long  entity A \"A\" { c C  d Long }",
            Data,
            "no entity has the fingerprint",
        ),
        (
            "custom C \"C\" Short  entity A \"A\" { c C }",
            Data,
            "other bytes under the same fingerprint",
        ),
        ("options ( wire = \"es4j\" ) custom C \"C\" Long  entity A \"A\" { c C }", Data, "wire"),
    ];
    for (new, verdict, words) in cases {
        let (found, messages) = judge("a.layout", old, new);
        assert_eq!(found, verdict, "{new}");
        assert_says(messages, words);
    }
}

#[test]
fn a_lock_file_reads_back_as_it_was_written() {
    let odd = Tree::new(&[(
        "my módule, #1/a.spec",
        "enum E string { A = \"\"  B = \"a \\\"b\\\" 100%\\n\" } type M message { e list<E> 1 }",
    )]);
    for schema in [&*SCHEMAS, &load_root(odd.root()).unwrap()] {
        let text = Lock::default().updated(schema);
        assert_eq!(through_file(&text).updated(schema), text);
        assert_eq!(through_file(&text).check(schema, Strictness::Source).to_string(), "");
    }
}

#[test]
fn findings_and_damaged_lock_files() {
    let tree = Tree::new(&[
        ("m/a.spec", "type M message {\n    a string 1\n    c bool   2\n}\n"),
        (
            "findings",
            "version 1\nm.M message spec\nm.M tag 1 a int32\n- m.M tag 2 b bool\nm.M tag 3 d bool\nm.N message spec\n",
        ),
        (
            "merged",
            "version 1\nm.M message spec\n<<<<<<< HEAD\nm.M tag 1 a bool\nm.M tag 1 b bool\nm.M tag x\n",
        ),
        ("newer", "version 3\n"),
        ("other", "[package]\n"),
    ]);
    let findings = Lock::read(&tree.path("findings"))
        .unwrap()
        .check(&load_root(tree.root()).unwrap(), Strictness::Data);
    let refusals = ["merged", "newer", "other"]
        .map(|name| Lock::read(&tree.path(name)).unwrap_err().to_string());
    insta::assert_snapshot!(tree.relative(format!("{findings}\n\n{}", refusals.join("\n\n"))));
}
