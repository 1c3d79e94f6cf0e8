//! The commands that the docs show, with what they print.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use specc_test_support::markdown::Block;

pub struct Step {
    place: String,
    pub command: String,
    expected: String,
}

pub fn steps(block: &Block) -> Vec<Step> {
    let mut steps = Vec::new();
    for step in format!("\n{}", block.text).split("\n$ ").skip(1) {
        let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
        steps.push(Step {
            place: format!("{}: {command}", block.page.display()),
            command: command.to_owned(),
            expected: expected.trim_end().to_owned(),
        });
    }
    steps
}

impl Step {
    pub fn check(&self, directory: &Path) {
        let binaries = Path::new(env!("CARGO_BIN_EXE_specc")).parent().unwrap();
        let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let run = Command::new("sh")
            .args(["-c", &format!("exec 2>&1; {}", self.command)])
            .env("PATH", search_path)
            // A crate that the docs build reuses the dependencies that are built already.
            .env("CARGO_TARGET_DIR", binaries.parent().unwrap())
            .current_dir(directory)
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&run.stdout);
        assert_eq!(printed.trim_end(), self.expected, "{}", self.place);
        assert_eq!(run.status.success(), !self.expected.contains("error"), "{}", self.place);
    }
}
