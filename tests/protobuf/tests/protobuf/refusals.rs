//! Files that cannot be imported.

use std::fs;

use specc_import::Overwrite;

use crate::common::{PROTO3, Project};

#[test]
fn each_error_has_its_place_and_nothing_is_written() {
    let cases: [(&str, &[&str]); 11] = [
        ("syntax", &["message A {\n  int32 a = ;\n  int32 b 2;\n}"]),
        ("an early end", &["message A {\n  int32 a = 1;\n"]),
        ("a missing import", &["import \"gone/gone.proto\";\nmessage A { gone.B b = 1; }"]),
        ("an unknown type", &["message A { /* é */ Missing m = 1; }"]),
        ("the unknown value of a map", &["message A {\n  map<string, Missing> m = 1;\n}"]),
        ("a number twice", &["message A {\n  int32 a = 1;\n  int32 b = 1;\n}"]),
        ("a reserved number", &["message A {\n  reserved 1;\n  int32 a = 1;\n}"]),
        ("a name in two files", &["message A {}", "message A {}"]),
        ("a circle", &["import \"1.proto\";", "import \"0.proto\";"]),
        ("a flag", &["message A { int32 a = 1 [deprecated = yes]; }"]),
        ("a way out of the root", &["import \"../secret.proto\";"]),
    ];
    let mut shown = String::new();
    for (what, texts) in cases {
        let project = Project::new(&[("good.proto", "package good; message Good {}")]);
        for (index, text) in texts.iter().enumerate() {
            project.tree.write(&format!("protos/{index}.proto"), format!("{PROTO3}{text}"));
        }
        shown += &format!("# {what}\n{}\n\n", project.try_import().unwrap_err());
        assert!(!project.request.output.exists());
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn an_edition_is_named() {
    let project = Project::new(&[("a.proto", "// New.\nedition = \"2023\";\nmessage A {}")]);
    let error = project.try_import().unwrap_err();
    assert!(error.contains("has an `edition`") && error.contains("a.proto:2:1"), "{error}");
}

#[test]
fn positions_survive_the_options_of_an_extension_range() {
    let text = "message A {\n  extensions 5 [declaration = {\n full_name: \"é;]\" }]; optional Gone g = 1;\n}";
    let error = Project::new(&[("a.proto", text)]).try_import().unwrap_err();
    assert!(error.contains("Gone") && error.contains("a.proto:3:32"), "{error}");
}

#[test]
fn no_prefix_of_a_file_and_no_nesting_causes_a_panic() {
    let text = fs::read_to_string(crate::common::samples().join("legacy/legacy.proto")).unwrap();
    let mut project = Project::new(&[("a.proto", "")]);
    project.request.overwrite = Overwrite::Forced;
    let prefixes = (0..text.len()).step_by(7).map(|len| text[..len].to_owned());
    let deep = ["message A {", "option a = {", "message A { optional group G = 1 {"]
        .map(|open| open.repeat(5000));
    for text in prefixes.chain(deep) {
        project.tree.write("protos/a.proto", text);
        if let Err(error) = project.try_import() {
            assert!(error.contains("protos/a.proto:"), "{error}");
        }
    }
}

#[test]
fn nothing_is_replaced_unless_that_is_forced() {
    let mut project = Project::of_samples();
    project.tree.write("schemas/money/money.spec", "// Mine.\n");
    assert!(project.try_import().unwrap_err().contains("schemas/money/money.spec exists already"));
    assert_eq!(project.text("schemas/money/money.spec"), "// Mine.\n");
    assert!(!project.tree.path("schemas/shop").exists() && !project.request.lock.exists());

    project.request.overwrite = Overwrite::Forced;
    project.import();
    assert!(project.text("schemas/money/money.spec").contains("type Amount message"));
}

#[test]
fn a_name_that_the_module_has_already_stops_the_import() {
    let project = Project::of_samples();
    project.tree.write("schemas/money/mine.spec", "type Amount message {}");
    assert!(project.try_import().unwrap_err().contains("the name `Amount` is used twice"));
    assert!(!project.tree.path("schemas/money/money.spec").exists());
}

#[test]
fn a_failure_to_write_leaves_nothing_behind() {
    let project = Project::of_samples();
    project.tree.write("schemas/shop", "A file, where a directory must go.");
    assert!(project.try_import().unwrap_err().contains("cannot write schemas/shop/v1/order.spec"));
    assert_eq!(fs::read_dir(&project.request.output).unwrap().count(), 1);
    assert!(!project.request.lock.exists());
}
