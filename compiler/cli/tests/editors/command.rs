//! Running the binary once.

use std::path::Path;
use std::process::Command;

pub const SPECC: &str = env!("CARGO_BIN_EXE_specc");

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails(self, status: i32, words: &str) {
        assert!(
            self.status == status && self.stderr.contains(words),
            "{}: {}",
            self.status,
            self.stderr
        );
    }
}

pub fn run(command: &mut Command) -> Run {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    Run {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn specc(directory: &Path, arguments: &str) -> Run {
    let mut command = Command::new(SPECC);
    run(command.args(arguments.split(' ')).current_dir(directory).env_remove("CLICOLOR_FORCE"))
}
