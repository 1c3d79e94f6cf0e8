//! The generated modules that the package's tests import, and that `tsc` checks.

use std::path::{Path, PathBuf};

use specc_compiler::{Include, Inputs, Schema};
use specc_test_support::{Tree, markdown, repository, write};

/// The module of all the schemas under `roots`.
pub fn module_of(roots: &[PathBuf]) -> String {
    let mut inputs = Inputs::default();
    for root in roots {
        inputs.includes.push(Include::new(root, ""));
    }
    Schema::load(&inputs).unwrap().to_typescript().0
}

pub fn write_all(generated: &Path) {
    let directories = [
        ("own.ts", "runtime/typescript/test/schemas"),
        ("suite.ts", "tests/suite/schemas"),
        ("names.ts", "tests/editions/schemas"),
    ];
    for (name, directory) in directories {
        write(&generated.join(name), module_of(&[repository().join(directory)]));
    }
    let go = repository().join("../shared/third-party/spec-go");
    let roots = ["internal/tests", "proto", "baselibrary"].map(|root| go.join(root));
    write(&generated.join("go.ts"), module_of(&roots));
    write_docs(&generated.join("docs"));
}

/// Each TypeScript example of the docs, beside the module of the schemas that they show.
fn write_docs(directory: &Path) {
    let tree = Tree::new::<&str>(&[]);
    for (path, text) in markdown::schemas() {
        tree.write(&path, text);
    }
    write(&directory.join("schemas.ts"), module_of(&[tree.path("schemas")]));
    let examples = markdown::blocks().into_iter().filter(|block| block.language == "ts");
    for (index, block) in examples.enumerate() {
        write(&directory.join(format!("example-{index}.ts")), block.text);
    }
}
