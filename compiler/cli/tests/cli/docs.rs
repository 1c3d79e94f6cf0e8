//! Runs the `console` blocks of the docs, in a directory that has their schemas.

#![cfg(unix)]

use specc_test_support::{Tree, markdown};

use crate::console;

#[test]
fn every_command_prints_what_the_docs_say() {
    let (schemas, mut commands) = ([markdown::schemas(), markdown::protos()].concat(), 0);
    let files: Vec<_> = schemas.iter().map(|(path, text)| (path.as_str(), text)).collect();
    for page in markdown::pages() {
        let tree = Tree::new(&files);
        for block in markdown::blocks_of(&page).iter().filter(|block| block.language == "console") {
            for step in console::steps(block) {
                step.check(tree.root());
                commands += 1;
            }
        }
    }
    assert!(commands > 10);
}
