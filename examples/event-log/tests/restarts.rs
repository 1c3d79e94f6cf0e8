//! The program, as it is stopped and started again.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn program() -> String {
    std::env::var("CARGO_BIN_EXE_event-log").unwrap()
}

fn run(log: &Path, cents: &[&str]) -> Output {
    Command::new(program()).arg(log).args(cents).output().unwrap()
}

fn amounts(run: &Output) -> Vec<&str> {
    assert!(run.status.success(), "{run:?}");
    let lines = str::from_utf8(&run.stdout).unwrap().lines();
    lines.map(|line| line.split_once(" got ").unwrap().1).collect()
}

#[test]
fn old_events_are_upgraded() {
    assert_eq!(amounts(&Command::new(program()).output().unwrap()), ["12.50 EUR", "900 JPY"]);
}

/// Under a limit on the size of files, the system writes the part of a record that fits, and then
/// kills the program.
#[cfg(unix)]
#[test]
fn killed_in_the_middle_of_a_write_it_keeps_every_whole_record() {
    let directory = tempfile::tempdir().unwrap();
    let log = &directory.path().join("events");
    run(log, &["100"]);
    let record_len = fs::read(log).unwrap().len();

    let limited = r#"ulimit -c 0; ulimit -f 1; exec "$@""#;
    let mut doomed = Command::new("sh");
    doomed.args(["-c", limited, "sh", &program()]).arg(log).args(["100"; 50]);
    assert_eq!(doomed.output().unwrap().status.code(), None, "a signal ends it");
    let torn_len = fs::read(log).unwrap().len();
    assert!(torn_len > record_len && !torn_len.is_multiple_of(record_len));

    let mut expected = vec!["1.00 EUR"; torn_len / record_len];
    expected.push("0.07 EUR");
    let recovery = run(log, &["7"]);
    assert_eq!(amounts(&recovery), expected);
    assert!(recovery.stderr.starts_with(b"cutting off an unfinished record"));
    let next = run(log, &[]);
    assert_eq!((amounts(&next), next.stderr.len()), (expected, 0));
}

#[test]
fn a_file_that_is_no_log_is_left_alone() {
    let directory = tempfile::tempdir().unwrap();
    let notes = &directory.path().join("notes");
    fs::write(notes, "not a log").unwrap();
    assert!(!run(notes, &["1"]).status.success());
    assert_eq!(fs::read(notes).unwrap(), b"not a log");
}
