//! The command, run as users run it.

#[cfg(feature = "call")]
mod call;
mod compile;
mod console;
mod data;
mod docs;
mod evolve;
mod frames;
mod guide;
mod inputs;
mod locking;
mod protobuf;
mod reflection;
mod revisions;
mod symatem;

use std::io::Write;
use std::process::{Command, Stdio};

use specc_test_support::Tree;

const SHOP: &str = "type Order message {\n    id   uint64 1\n    note string 2\n}\n";

struct Run {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn bytes(self) -> Vec<u8> {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    fn text(self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    /// Asserts the exit status, and that stdout or stderr has `words`.
    #[track_caller]
    fn ends(self, status: i32, words: &str) {
        let said = format!("{}{}", String::from_utf8_lossy(&self.stdout), self.stderr);
        assert!(
            self.status == status && said.contains(words) && !said.contains('\u{1b}'),
            "status {}: {said}",
            self.status
        );
    }
}

fn command(tree: &Tree, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_specc"));
    command
        .args(arguments.split_whitespace())
        .current_dir(tree.root())
        .env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn piped(tree: &Tree, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    let mut child = command(tree, arguments).spawn().unwrap();
    // A run that fails early does not read it.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn specc(tree: &Tree, arguments: &str) -> Run {
    piped(tree, arguments, "")
}

/// `text` as different editors save it.
fn saved_ways(text: &str) -> [Vec<u8>; 6] {
    let marked = format!("\u{feff}{text}");
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(to_bytes).collect();
    [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        marked.into(),
        text.replace('\n', "\r\n").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace(' ', "\t").trim_end().into(),
    ]
}
