use std::path::Path;

use specc_compiler::format::{Formatted, files_under};
use specc_compiler::{Lock, RustOptions};
use specc_test_support::random::Generator;
use specc_test_support::{Tree, repository};

use crate::common::{assert_says, load};

fn format(name: &str, text: &str) -> String {
    Formatted::new(Path::new(name), text.into(), None).unwrap().after().to_owned()
}

#[test]
fn columns_align_and_comments_and_sections_stay() {
    let messy = "// Licence.\n\n\nmodule  m import(geo\"g\";)\ntype A struct{ // Head.\n a int32 1;long_name map<string,[] *A>2 // Why.\n\n\n\
        // Above.\n b/* inside */bool 0x10\n// Last.\n}enum E{X=0,LONG=1}type B value{}";
    let tidy = "\
// Licence.

module m

import (
    geo \"g\"
)

type A struct { // Head.
    a         int32             1
    long_name map<string, []*A> 2 // Why.

    // Above.
    b/* inside */bool 0x10
    // Last.
}

enum E {
    X    = 0;
    LONG = 1;
}

type B value {}
";
    assert_eq!(format("a.spec", messy), tidy);
    assert_eq!(
        format("a.spec", "service S{one(a int32,b bool)(<-M M->)M two(M)oneway}"),
        "service S {\n    one(a int32 1, b bool 2) (<-M, M->) M;\n    two(M) oneway;\n}\n"
    );
    assert_eq!(
        format("stdin", "entity  A\"a  b\"{x Map [Long][ A ] 名前 Long}"),
        "entity A \"a  b\" {\n    x    Map[Long][A]\n    名前 Long\n}\n"
    );
}

#[test]
fn annotations_and_named_types_align() {
    let messy = "type UserID uuid\ntype Email string@len( 3 ..= MOST )\ntype Tags list < string >\n\ntype Far array<bool>\n\
        type U union@deprecated(\"a  b\"){circle Circle\nempty nil@deprecated // Why.\n}\
        message M{age *uint32 1@range(-1.5..)@redact;id UserID 20 @required}\
        service S{get(a int32 @required)M@deprecated}";
    let tidy = "\
type UserID uuid
type Email  string @len(3..=MOST)
type Tags   list<string>

type Far array<bool>

type U union @deprecated(\"a  b\") {
    circle Circle 1
    empty  nil    2 @deprecated // Why.
}

message M {
    age *uint32 1  @range(-1.5..) @redact;
    id  UserID  20 @required;
}

service S {
    get(a int32 1 @required) M @deprecated;
}
";
    assert_eq!(format("a.spec", messy), tidy);
    assert_eq!(format("a.spec", tidy), tidy);
}

#[test]
fn what_spans_lines_is_neither_tagged_nor_joined() {
    let cases = [
        ("a.spec", "type A message {\nrepeated string tags\noptional int32 age\n}", "`repeated`"),
        ("a.spec", "type A message {\nmany string tags\nmaybe int32 age\n}", "expected a tag"),
        ("a.spec", "type A union {\nname\nage int32\nadmin\n}", "a name and a type"),
        ("a.spec", "type A message {\nname\nage 2\n}", "read as one field"),
        ("a.spec", "type A message {\nage int32\n2\n}", "read as one field"),
        ("a.spec", "type A value {\nname\nage int32\nadmin\n}", "read as one field"),
        ("a.spec", "service S {\nget(\nname\nage\n)\n}", "a name and a type"),
        ("a.spec", "service S {\nget(A)\nping\n}", "read as one method"),
        ("a.layout", "entity A {\nname\nage Long\nadmin\n}", "read as one field"),
    ];
    for (name, text, why) in cases {
        assert_says(Formatted::new(Path::new(name), text.into(), None).unwrap_err(), why);
    }
    let arguments = "type A message {\nby map<\nstring,\nA> 1\n}";
    assert_eq!(format("a.spec", arguments), "type A message {\n    by map<string, A> 1\n}\n");
}

fn tags(text: &str, lock: Option<&Lock>) -> Vec<u16> {
    let formatted = Formatted::new(Path::new("m/a.spec"), text.into(), lock).unwrap();
    formatted
        .after()
        .lines()
        .filter_map(|line| line.split_whitespace().nth(2)?.parse().ok())
        .collect()
}

#[test]
fn untagged_fields_get_the_next_free_tag() {
    assert_eq!(
        tags("type A message { a bool\n b bool\n\n c bool\n d bool\n\n // x\n e bool }", None),
        [1, 2, 10, 11, 20]
    );
    assert_eq!(
        tags(
            "type A message { a bool 5\n b bool\n c bool 6\n d bool\n\n e bool\n f bool 10 }",
            None
        ),
        [5, 7, 6, 8, 20, 10]
    );
    assert_eq!(tags("type A message { a bool\n b bool 1 }", None), [2, 1]);
    assert_eq!(tags("type A value { a bool }", None), [0; 0]);
    assert_says(
        Formatted::new(Path::new("a.spec"), b"type A message { a bool 65535 b bool }".into(), None)
            .unwrap_err(),
        "no tag is left for `b`",
    );
}

#[test]
fn a_retired_tag_is_never_given() {
    let tree = Tree::new(&[(
        "specc.lock",
        "version 1\nm.A message spec\nm.A tag 1 a bool\n- m.A tag 2 b bool\nother.A message spec\nother.A tag 3 c bool\n",
    )]);
    assert_eq!(
        tags(
            "type A message { a bool 1\n c bool }",
            Some(&Lock::read(&tree.path("specc.lock")).unwrap())
        ),
        [1, 3]
    );
}

#[test]
fn many_messages_each_get_their_own_tags() {
    const COUNT: usize = 100;
    let each = |line: &str| {
        (0..COUNT).map(|index| line.replace('@', &format!("A{index}"))).collect::<String>()
    };
    let tree = Tree::new(&[(
        "specc.lock",
        format!("version 1\n{}- m.A0 tag 2 b bool\n", each("m.@ message spec\n")),
    )]);
    let lock = Lock::read(&tree.path("specc.lock")).unwrap();
    let given = tags(&each("type @ message { a bool 1\n c bool }\n"), Some(&lock));
    assert!(given == [vec![1, 3], [1, 2].repeat(COUNT - 1)].concat());
}

#[test]
fn line_ends_and_the_mark_are_kept() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let formatted =
        |content: Vec<u8>| Formatted::new(Path::new("A.SPEC"), content, None).unwrap().to_bytes();
    let (before, after) =
        ("\u{feff}enum E byte {\r\nA=1}", "\u{feff}enum E byte {\r\n    A = 1\r\n}\r\n");
    assert_eq!((formatted(before.into()), formatted(utf16(before))), (after.into(), utf16(after)));
}

#[test]
fn random_schemas_keep_their_meaning_and_comments() {
    for seed in 0..24 {
        let mut generator = Generator::new(seed);
        let specs =
            [generator.spec(), generator.spec_with_additions()].map(|text| ("a.spec", text));
        for (name, text) in specs.into_iter().chain([("a.layout", generator.layout())]) {
            let formatted = format(name, &text);
            assert_eq!(format(name, &formatted), formatted, "seed {seed}");
            let comments = |text: &str| ["//", "/*", "*/"].map(|mark| text.matches(mark).count());
            assert_eq!(comments(&formatted), comments(&text), "seed {seed}");
            let code = |text: &str| load(name, text).to_rust(&RustOptions::default()).unwrap();
            assert!(code(&formatted) == code(&text), "seed {seed}");
        }
    }
}

#[test]
fn every_schema_in_the_repository_is_formatted() {
    let mut files = files_under(&repository()).unwrap();
    // The TypeScript tests leave their random schemas there.
    files.retain(|file| !file.starts_with(repository().join("runtime/typescript/test/generated")));
    assert!(files.len() > 20);
    for file in files {
        let formatted = Formatted::new(&file, std::fs::read(&file).unwrap(), None).unwrap();
        assert!(formatted.before() == formatted.after(), "run `specc fmt {}`", file.display());
    }
}
