//! Follows the guide from top to bottom, in a new crate beside the repository.

#![cfg(unix)]

use std::fs;

use specc_test_support::{Tree, markdown, repository, write};

use crate::console;

#[test]
#[ignore = "builds a new crate, for which cargo needs its registry"]
fn every_step_does_what_the_guide_says() {
    let tree = Tree::new::<&str>(&[]);
    std::os::unix::fs::symlink(repository(), tree.path("specc")).unwrap();
    let mut directory = tree.root().to_owned();
    let (mut files, mut commands) = (0, 0);
    for block in markdown::blocks_of(&markdown::guide()) {
        match block.language.as_str() {
            "rust" | "spec" => {
                let first_line = block.text.lines().next().unwrap();
                write(&directory.join(first_line.strip_prefix("// ").unwrap()), &block.text);
                files += 1;
            }
            "console" => {
                for step in console::steps(&block) {
                    match step.command.strip_prefix("cd ") {
                        Some(name) => {
                            directory.push(name);
                            // A later version of a dependency must not change the result.
                            let lock = fs::read(repository().join("Cargo.lock")).unwrap();
                            write(&directory.join("Cargo.lock"), lock);
                        }
                        None => step.check(&directory),
                    }
                    commands += 1;
                }
            }
            // The packaging script installs the command. Here it is the one under test.
            _ => assert_eq!(block.text, "cargo install --path specc/compiler/cli\n"),
        }
    }
    assert!(files > 5 && commands > 10);
}
