//! How schemas are found, and errors in them that could mislead.

use specc_test_support::Tree;

use crate::specc;

#[test]
fn only_what_has_schemas_hides_an_import_path() {
    let tree = Tree::new(&[
        ("schemas/fleet/v1/a.spec", "type Trip bool"),
        ("schemas/tool/a.spec", "type Tool bool"),
        ("fleet/v1/trip_pb2.py", ""),
        ("tool", ""),
    ]);
    assert!(specc(&tree, "describe -I schemas fleet/v1").text().contains("Trip"));
    assert!(specc(&tree, "describe -I schemas tool").text().contains("Tool"));
    specc(&tree, "check -I schemas ./fleet/v1").ends(1, "there are no schemas under");

    tree.write("fleet/v1/deeper/a.spec", "type Near bool");
    let described = specc(&tree, "describe -I schemas fleet/v1").text();
    assert!(described.contains("Near") && !described.contains("Trip"), "{described}");
}

#[test]
fn inline_fields_are_blamed_for_the_go_syntax_and_nothing_else_is() {
    let text = "type A message { x list<*int32> 1 }\nservice S { get(id int32 1) (ok bool 1) }\n";
    let tree = Tree::new(&[("m/a.spec", text)]);
    let errors = specc(&tree, "check m").stderr;
    assert!(
        errors.starts_with("error: both syntaxes") && errors.contains("a.spec:2:16"),
        "{errors}"
    );
    assert!(errors.contains("wire = \"spec\"") && !errors.contains("no code"), "{errors}");

    tree.write("m/a.spec", format!("options ( wire = \"spec\" )\n{text}"));
    assert_eq!(specc(&tree, "check m").text(), "");
    tree.write("m/a.spec", "service S { get(id int32 1) }");
    specc(&tree, "check m").ends(0, "the Go syntax gets the `go` wire");
}

#[test]
fn a_hyphen_in_the_name_of_a_lint_is_pointed_at() {
    for text in [
        "module m @allow(name-case)",
        "type A message @allow(name-case) {}",
        "type A message { x int32 1 @allow(name-case) }",
        "type A bool @allow(name-case)",
        "enum A int32 { B = 0 @allow(name-case) }",
        "const ( A = 1 @allow(name-case) )",
    ] {
        let errors = specc(&Tree::new(&[("m/a.spec", text)]), "check m").stderr;
        let place = format!("a.spec:1:{}\n", text.find('-').unwrap() + 1);
        assert!(errors.contains(&place) && errors.contains("`@allow(name_case)`"), "{errors}");
        assert_eq!(errors.matches("-->").count(), 1, "{errors}");
    }
}
