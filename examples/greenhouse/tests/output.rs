//! The program, as `cargo run` starts it.

use std::process::Command;

#[test]
fn it_shows_a_token_a_call_a_stream_and_a_deadline() {
    let run = Command::new(env!("CARGO_BIN_EXE_greenhouse")).output().unwrap();
    assert!(run.status.success(), "{run:?}");
    let expected = "\
with no token: UNAUTHENTICATED: only gardeners may come in
the tomatoes are at 20%
one more litre: 30%
one more litre: 40%
one more litre: 50%
in a hurry: DEADLINE_EXCEEDED: the deadline has passed
";
    assert_eq!(String::from_utf8_lossy(&run.stdout), expected);
}
