//! What can be told of the backend without running its output.

use std::fs;

use specc_build::Config;
use specc_compiler::{Include, Inputs, Schema};
use specc_test_support::{Tree, repository};

use crate::modules::module_of;

const NOTE: (&str, &str) = ("notes/a.spec", "type Note message { text string 1 }");
const EVENT: (&str, &str) = ("events/a.layout", "entity Opened {}  entity Closed {}");

fn generate(files: &[(&str, &str)]) -> (String, Vec<String>) {
    let tree = Tree::new(files);
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(tree.root(), ""));
    let (code, warnings) = Schema::load(&inputs).unwrap().to_typescript();
    (code, warnings.iter().map(|warning| warning.message.clone()).collect())
}

#[test]
fn other_formats_are_passed_over_with_one_warning() {
    let holder = "import ( \"events\" )  type Holder message { opened events.Opened 1 }";
    let (code, warnings) = generate(&[EVENT, ("holder/a.spec", holder)]);
    assert_eq!(warnings, ["the Layout declarations of `events` are passed over"]);
    assert!(code.contains("opened: Uint8Array;") && !code.contains("Closed"), "{code}");
    assert_eq!(generate(&[NOTE]).1, [""; 0]);
}

#[test]
fn a_module_with_no_types_needs_no_runtime() {
    for file in [EVENT, ("sizes/a.spec", "const ( Most = 3 )")] {
        let code = generate(&[file]).0;
        assert!(code.contains("export {};") && !code.contains("import"), "{code}");
    }
}

#[test]
fn comments_become_docs_and_stay_text() {
    let text = "// A */ b @ts-ignore\ntype Note message @deprecated(\"*/ why\\n\") {}";
    let code = generate(&[("notes/a.spec", text)]).0;
    assert!(code.contains(r" * A *\/ b \@ts-ignore"), "{code}");
    assert!(code.contains(" * @deprecated *\\/ why\n"), "{code}");
}

#[test]
fn a_string_stays_on_its_line() {
    let code = generate(&[("notes/a.spec", r#"const ( Text = "a\n\u2028\u2029" )"#)]).0;
    assert!(code.contains(r#"Text: "a\n\u2028\u2029","#), "{code}");
}

#[test]
fn a_build_script_writes_both_languages() {
    let (schemas, out) = (Tree::new(&[NOTE]), Tree::new::<&str>(&[]));
    let mut config = Config::new();
    config.include(schemas.root(), "").out_file(out.path("schemas.rs"));
    config.typescript(out.path("web/src/schemas.ts")).compile().unwrap();
    let expected = module_of(&[schemas.root().to_owned()]);
    assert_eq!(String::from_utf8(out.read("web/src/schemas.ts")).unwrap(), expected);
    assert!(String::from_utf8(out.read("schemas.rs")).unwrap().contains("pub struct Note "));

    assert!(config.typescript(out.path("schemas.rs")).compile().is_err());
}

#[test]
fn the_backend_depends_on_the_ir_and_on_no_other_backend() {
    let manifest = fs::read_to_string(repository().join("compiler/typescript/Cargo.toml")).unwrap();
    let ours: Vec<_> = manifest.lines().filter(|line| line.starts_with("specc")).collect();
    assert_eq!(ours, ["specc-diagnostics.workspace = true", "specc-ir.workspace = true"]);
}
