//! Each lint, where it fires and where it does not.

use std::fs;

use serde_json::Value;
use specc_test_support::{Tree, repository};

use crate::command::specc;

const UNITS: &str = "const (\n    Old = 1 @deprecated\n)\n\ntype Metres float64\ntype Feet float64 @deprecated(\"use Metres\")\n";

fn tree(name: &str, text: &str) -> Tree {
    Tree::new(&[(&format!("schemas/m/{name}"), text), ("schemas/units/units.spec", UNITS)])
}

/// The name and the message of each warning.
fn warnings(tree: &Tree, arguments: &str) -> Vec<String> {
    let run = specc(tree.root(), &format!("lint {arguments} --message-format json"));
    let mut found = Vec::new();
    for line in run.stdout.lines() {
        let warning: Value = serde_json::from_str(line).unwrap();
        assert_eq!(warning["severity"], "warning", "{line}");
        found.push(format!(
            "{}: {}",
            warning["code"].as_str().unwrap(),
            warning["message"].as_str().unwrap()
        ));
    }
    assert_eq!(run.status, i32::from(!found.is_empty()), "{}", run.stderr);
    found
}

#[track_caller]
fn fires(name: &str, text: &str, expected: &[&str]) {
    let tree = tree(name, text);
    assert_eq!(warnings(&tree, "schemas"), expected);
    let (lint, _) = expected[0].split_once(':').unwrap();
    assert_eq!(warnings(&tree, &format!("schemas --allow {lint}")), [""; 0]);
}

#[track_caller]
fn is_silent(name: &str, text: &str) {
    assert_eq!(warnings(&tree(name, text), "schemas"), [""; 0]);
}

#[test]
fn unused_import() {
    let unused = "unused_import: the import `units` is not used";
    fires("m.spec", "import ( \"units\" )\ntype A bool // units.Metres", &[unused]);
    fires("m.spec", "import ( \"units\"; u \"units\" )\ntype A u.Metres", &[unused]);
    is_silent("m.spec", "import ( u \"units\" )\ntype A map<string, u.Metres>");
    is_silent(
        "m.spec",
        "import ( \"units\" )\ntype A string @len(..=units.Old) @allow(deprecated)",
    );
    is_silent("m.spec", "import ( \"units\" @allow(unused_import) )\ntype A bool");
}

#[test]
fn name_case() {
    fires(
        "m.spec",
        "type line_item message { unitPrice int32 1 }\nenum E uint8 { none = 0 }\nservice S { GetAll() }",
        &[
            "name_case: the type `line_item` is not in upper camel case",
            "name_case: the field `unitPrice` is not in snake case",
            "name_case: the member `none` is not in upper camel case",
            "name_case: the method `GetAll` is not in snake case",
        ],
    );
    fires(
        "m.layout",
        "entity E { Id UUID }",
        &["name_case: the property `Id` is not in snake case"],
    );
    is_silent(
        "m.spec",
        "const ( MAX_SIZE = 1 )\ntype OrderID message { line_2 bool 1; 名前 string 2 }",
    );
    is_silent("m.layout", "enum E { NOT_SET }\nentity F { accountId UUID }");
}

#[test]
fn no_zero_member() {
    fires(
        "m.spec",
        "enum E uint8 { A = 1 }",
        &["no_zero_member: the enum `E` has no member with the value 0"],
    );
    fires(
        "m.spec",
        "enum E string { A = \"a\" }",
        &["no_zero_member: the enum `E` has no member with the value \"\""],
    );
    is_silent("m.spec", "enum E int8 { A = -1; B = 0 }\nenum F string { Unset = \"\" }");
    is_silent("m.layout", "enum E { A = 1 }");
}

#[test]
fn high_tag() {
    let high = "high_tag: the tag 256 is above 255, and 2 is free";
    fires("m.spec", "type A message { a bool 1; b bool 256 }", &[high]);
    fires(
        "m.spec",
        "module m\noptions ( wire = \"spec\" )\nservice S { call(a bool 1, b bool 256) }",
        &[high],
    );
    is_silent("m.spec", "type A message { a bool 1; b bool 255 }");
    let full: String = (1..=256).map(|tag| format!("f{tag} bool {tag}\n")).collect();
    is_silent("m.spec", &format!("type A message {{\n{full}}}"));
}

#[test]
fn list_could_be_array() {
    fires(
        "m.spec",
        "type P value { x float32 }\ntype A message { a list<P> 1; b map<string, list<uint16>> 2 }",
        &[
            "list_could_be_array: this list could be an `array<P>`",
            "list_could_be_array: this list could be an `array<uint16>`",
        ],
    );
    is_silent(
        "m.spec",
        "type P value { x string }\ntype A message { a list<P> 1; b array<int32> 2; c list<*int32> 3 }",
    );
    is_silent(
        "m.spec",
        "module m\noptions ( wire = \"spec\" )\nservice S { call(ids list<uint64> 1) }",
    );
}

#[test]
fn deprecated() {
    let text = "import ( \"units\" )\ntype A message { a list<*units.Feet> 1; b int32 2 @default(units.Old) }";
    fires("m.spec", text, &["deprecated: `Feet` is deprecated", "deprecated: `Old` is deprecated"]);
    let json = r#"{ "00000000-0000-4000-8000-000000000001": { "name": "Old", "type": "Int32", "obsolete": "no" },
        "00000000-0000-4000-8000-000000000002": { "name": "New", "type": "Old" } }"#;
    fires("definitions.json", json, &["deprecated: `Old` is deprecated"]);
    is_silent(
        "m.spec",
        "import ( \"units\" )\ntype A message { a units.Metres 1; b units.Feet 2 @deprecated }",
    );
}

#[test]
fn unknown_lint() {
    fires("m.spec", "type A bool @allow(hihg_tag)", &["unknown_lint: `hihg_tag` is no lint"]);
    is_silent("m.spec", "type A bool @allow(high_tag, name_case)");
    specc(tree("m.spec", "").root(), "lint schemas --allow hihg_tag").fails(2, "high_tag");
}

#[test]
fn allow_holds_for_what_it_follows_and_no_further() {
    let second = ["name_case: the field `B` is not in snake case"];
    fires("m.spec", "type T message {\n A bool 1 @allow(name_case)\n B bool 2\n}", &second);
    fires(
        "m.spec",
        "type T message @allow(name_case) { A bool 1 }\ntype U message { B bool 2 }",
        &second,
    );
    is_silent("m.spec", "module m @allow(name_case)\ntype t message { A bool 1 }");
    is_silent("m.layout", "entity e @allow(name_case) { A Long }");
}

#[test]
fn no_lint_asks_to_change_what_is_locked() {
    let tree = tree("m.spec", "type L list<bool>\ntype A message { a list<int32> 1; b bool 300 }");
    assert_eq!(warnings(&tree, "schemas").len(), 3);
    specc(tree.root(), "lock schemas").succeeds();
    for inputs in ["schemas", "schemas/m", "schemas/m/m.spec", "-I schemas m"] {
        assert_eq!(warnings(&tree, inputs), [""; 0], "{inputs}");
    }
    tree.write("schemas/m/m.spec", "type A message { b bool 300; c bool 301 }");
    assert_eq!(warnings(&tree, "schemas"), ["high_tag: the tag 301 is above 255, and 2 is free"]);
}

#[test]
fn the_lock_file_holds_for_an_input_deep_below_the_root() {
    let tree = tree("v1/m.spec", "type A message { a list<int32> 1 }");
    specc(tree.root(), "lock schemas").succeeds();
    assert_eq!(warnings(&tree, "schemas/m/v1"), [""; 0]);
}

#[test]
fn what_is_only_imported_is_not_linted() {
    let tree = tree("m.spec", "import ( \"units\" )\ntype A units.metres");
    tree.write("schemas/units/units.spec", "type metres float64");
    assert_eq!(warnings(&tree, "-I schemas schemas/m"), [""; 0]);
    assert_eq!(warnings(&tree, "-I schemas units").len(), 1);
}

#[test]
fn errors_come_before_lints() {
    let run = specc(tree("m.spec", "type a B").root(), "lint schemas");
    assert!(!run.stderr.contains("camel"));
    run.fails(1, "`B`");
}

#[test]
fn the_examples_are_clean() {
    let mut roots = vec![repository().join("schemas")];
    for example in fs::read_dir(repository().join("examples")).unwrap() {
        roots.extend(Some(example.unwrap().path().join("schemas")).filter(|root| root.is_dir()));
    }
    assert!(roots.len() > 3);
    for root in roots {
        specc(&root, "lint .").succeeds();
    }
}
