//! Each file under `diagnostics` holds inputs that draw errors or warnings, and has a snapshot.
//!
//! A line `=== what` begins a case, and a line `--- path` one of its files.

use std::fs;

use specc_compiler::format::Formatted;
use specc_compiler::{Include, Inputs, RustOptions, Schema};
use specc_test_support::Tree;

use crate::common::{assert_says, load, load_root};

fn report(tree: &Tree) -> String {
    let report = load_root(tree.root())
        .map_or_else(|errors| errors.to_string(), |schema| schema.warnings().to_string());
    assert!(!report.is_empty(), "the input is valid");
    tree.relative(report)
}

#[test]
fn of_schema_text() {
    for name in ["syntax", "habits", "spec", "additions", "modules", "layout", "durable"] {
        let cases = fs::read_to_string(format!("diagnostics/{name}.txt")).unwrap();
        let reports = cases.split("=== ").skip(1).map(|case| {
            let mut parts = case.split("\n--- ");
            let (title, files) = (
                parts.next().unwrap(),
                parts.map(|file| file.split_once('\n').unwrap()).collect::<Vec<_>>(),
            );
            println!("{title}");
            format!("=== {title}\n{}\n\n", report(&Tree::new(&files)))
        });
        insta::assert_snapshot!(name, reports.collect::<String>());
    }
}

#[test]
fn of_bytes_that_are_not_utf8() {
    let files: [&[u8]; 5] = [
        b"// caf\xe9\ntype A message {}",
        b"type Caf\xe9 message {}",
        b"t\0y\0p\0e\0",
        b"\xff\xfe\0\0",
        b"\xff\xfe\0\xd8",
    ];
    insta::assert_snapshot!(
        files.map(|content| report(&Tree::new(&[("m/a.spec", content)]))).join("\n\n")
    );
}

#[test]
fn of_inputs_and_options() {
    let tree = Tree::new(&[("m/a.spec", "type Order message {}"), ("empty/notes.txt", "")]);
    let refusal = |include: &str, path: &str, wires: &[&str]| {
        let mut inputs = Inputs::default();
        inputs.includes.push(Include::new(tree.path(include), ""));
        (inputs.paths, inputs.wires) =
            (vec![tree.path(path)], wires.iter().map(|wire| wire.to_string()).collect());
        tree.relative(Schema::load(&inputs).unwrap_err())
    };
    let mut options = RustOptions::default();
    options.type_attributes = vec![("m.Ordr".into(), "must_use".into())];
    options.extern_modules = vec![("n".into(), "not a path".into())];
    let reports = [
        refusal("nowhere", "m", &[]),
        refusal("m", "empty", &[]),
        refusal("m", "empty/notes.txt", &[]),
        refusal("m", "gone.spec", &[]),
        refusal("m", "m", &["og"]),
        refusal("m", "m", &["go", "spec"]),
        load_root(tree.root()).unwrap().to_rust(&options).unwrap_err().to_string(),
    ];
    insta::assert_snapshot!(reports.join("\n\n"));
}

#[test]
fn a_string_that_never_ends_hides_no_nesting() {
    let lines = [
        ("m/a.spec", format!("type A message {{ \"; a {}", "list<".repeat(100_000))),
        ("m/a.layout", format!("entity A {{ \"; a {}", "List[".repeat(100_000))),
        ("m/a.spec", format!("type A message {{ \"{}", "\\\"".repeat(500_000))),
    ];
    for (name, line) in lines {
        assert_says(report(&Tree::new(&[(name, line + "\n}")])), "this string never ends");
    }
}

#[test]
fn types_nest_64_deep_and_no_deeper() {
    let chain = |len: usize| {
        (1..len)
            .map(|index| format!("type T{index} message {{ next T{} 1 }}\n", index + 1))
            .collect::<String>()
            + &format!("type T{len} message {{}}")
    };
    let written = |depth: usize| {
        format!("type A message {{ a {}int32{} 1 }}", "list<".repeat(depth), ">".repeat(depth))
    };
    let layout = |depth: usize| {
        format!("entity A {{ a {}Long{} }}", "List[".repeat(depth), "]".repeat(depth))
    };
    for (name, fits, over, far_over) in [
        ("a.spec", chain(64), chain(65), chain(5000)),
        ("a.spec", written(64), written(65), written(100_000)),
        ("a.layout", layout(64), layout(65), layout(100_000)),
    ] {
        assert!(load(name, &fits).to_rust(&RustOptions::default()).is_ok());
        [over, far_over].iter().for_each(|text| {
            assert_says(report(&Tree::new(&[(name, text)])), "nest deeper than the limit of 64")
        });
    }
    let doubling: String = (0..21)
        .map(|index| format!("type T{index} value {{ a T{0} b T{0} }}\n", index + 1))
        .collect();
    insta::assert_snapshot!(report(&Tree::new(&[
        ("m/a.spec", doubling + "type T21 value {}"),
        ("n/a.spec", chain(65))
    ])));
}

#[test]
fn no_span_splits_a_character() {
    for last in ["list<É>", "map<É, É>", "É"] {
        let text = format!(
            "type A message {{ a {}{last} 1 }}",
            "[]".repeat(64 + usize::from(last == "É"))
        );
        assert_says(report(&Tree::new(&[("a.spec", &text)])), "nest deeper than the limit of 64");
        let refusal = Formatted::new("a.spec".as_ref(), text.into(), None).unwrap_err();
        assert_says(refusal, "nest deeper than the limit of 64");
    }
}

#[test]
fn a_file_stops_at_16_mib() {
    let padded = |len: usize| format!("//{}", "x".repeat(len - 2));
    assert!(load_root(Tree::new(&[("a.spec", padded(16 << 20))]).root()).is_ok());
    assert_says(
        report(&Tree::new(&[("a.spec", padded((16 << 20) + 1))])),
        "larger than the limit of 16 MiB",
    );
}

#[test]
fn a_flood_of_errors_is_cut_off() {
    let fields: String = (1..=1000).map(|tag| format!("f{tag} Missing {tag}\n")).collect();
    assert_says(
        report(&Tree::new(&[("a.spec", format!("type A message {{\n{fields}}}"))])),
        "800 more problems are not shown",
    );
}
