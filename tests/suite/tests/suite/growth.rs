//! The cost of reading and formatting a schema grows with its length, and not with the square.
//!
//! Each test compares two sizes in one run, so that the speed of the machine makes no difference.

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use specc_compiler::Lock;
use specc_compiler::format::Formatted;
use specc_test_support::Tree;

use crate::common::load_root;

const FACTOR: usize = 16;

/// `job(count)` prepares work of that size.
#[track_caller]
fn assert_linear<Work: Fn()>(what: &str, count: usize, job: impl Fn(usize) -> Work) {
    let (small, large) = (job(count), job(count * FACTOR));
    // The square would take `FACTOR` times as long. A busy machine does not stay so uneven.
    let is_linear = (0..5).any(|_| time(&large, 1) < 2 * time(&small, FACTOR));
    assert!(is_linear, "{what}: {FACTOR} times the input takes over {} times as long", 2 * FACTOR);
}

fn time(work: &impl Fn(), times: usize) -> Duration {
    let start = Instant::now();
    for _ in 0..times {
        work();
    }
    start.elapsed()
}

#[test]
fn of_text_that_does_not_parse() {
    let cases = [
        ("a.spec", "", "import (\n"),
        ("a.spec", "", "const (\n"),
        ("a.spec", "", "options ( a = 1\n"),
        ("a.layout", "", "import (\n"),
        ("a.spec", "", "type A message {\n"),
        ("a.spec", "", "type A message @a(\n"),
        ("a.spec", "service S {", "m(a b\n"),
        ("a.spec", "type A message {", "? {"),
        ("a.spec", "type A message {", "a;"),
        ("a.spec", "type A message { \"", "\\\"\\\"\\\"\\\""),
    ];
    for (name, start, piece) in cases {
        assert_linear(piece, 400, |count| {
            let tree = Tree::new(&[(name, format!("{start}{}", piece.repeat(count)))]);
            move || assert!(load_root(tree.root()).is_err())
        });
    }
}

#[test]
fn of_giving_tags() {
    assert_linear("untagged messages", 1000, |count| {
        let (mut lock, mut text) = ("version 1\n".to_owned(), String::new());
        for index in 0..count {
            lock += &format!("m.A{index} message spec\n- m.A{index} tag 1 b bool\n");
            text += &format!("type A{index} message {{ c bool }}\n");
        }
        let lock = Lock::read(&Tree::new(&[("specc.lock", lock)]).path("specc.lock")).unwrap();
        move || {
            black_box(
                Formatted::new(Path::new("m/a.spec"), text.clone().into(), Some(&lock)).unwrap(),
            );
        }
    });
}
