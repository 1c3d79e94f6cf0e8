//! Runs the `console` blocks of the docs, in a directory that has their schemas.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use specc_test_support::{Tree, markdown};

#[test]
fn every_command_prints_what_the_docs_say() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_specc")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let (schemas, mut commands) = ([markdown::schemas(), markdown::protos()].concat(), 0);
    for page in markdown::pages() {
        let tree = Tree::new(
            &schemas.iter().map(|(path, text)| (path.as_str(), text)).collect::<Vec<_>>(),
        );
        for block in markdown::blocks()
            .iter()
            .filter(|block| block.page == page && block.language == "console")
        {
            for step in format!("\n{}", block.text).split("\n$ ").skip(1) {
                let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
                let run = Command::new("sh")
                    .args(["-c", &format!("exec 2>&1; {line}")])
                    .env("PATH", &search_path)
                    .current_dir(tree.root())
                    .output()
                    .unwrap();
                assert_eq!(
                    String::from_utf8_lossy(&run.stdout).trim_end(),
                    expected.trim_end(),
                    "{}: {line}",
                    page.display()
                );
                assert_eq!(run.status.success(), !expected.contains("error"), "{line}");
                commands += 1;
            }
        }
    }
    assert!(commands > 10);
}
