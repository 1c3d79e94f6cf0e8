//! The benchmark. It prints Markdown tables, and draws the chart of the docs into `target`.
//!
//! Arguments choose its parts: `data` (the default), `scale`, `reflection`, `calls`, `builds`,
//! `editor`, `protobuf`, or `all`.

mod additions;
mod builds;
mod chart;
mod child;
mod derived;
mod editor;
mod generated;
mod model;
mod others;
mod packed;
mod peers;
mod proto_peers;
mod protobuf;
mod race;
mod reflection;
mod scale;
mod shapes;
mod spec;
mod streams;
mod targets;

use std::process::Command;

use race::Race;

const PARTS: [(&str, fn()); 7] = [
    ("data", race),
    ("scale", scale::run),
    ("editor", editor::run),
    ("reflection", reflection::run),
    ("calls", calls),
    ("protobuf", protobuf::run),
    ("builds", builds::run),
];

/// Glibc would give freed memory back to the system, and whoever allocates next would pay for it.
const KEEP_HEAP: [(&str, &str); 2] =
    [("MALLOC_TRIM_THRESHOLD_", "1000000000"), ("MALLOC_MMAP_THRESHOLD_", "30000000")];

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["alone", event, entrant] => data().run_alone(event, entrant),
        ["task", task, size] => scale::task(task, size.parse().expect("a size")),
        ["part", name] => part(name)(),
        [] => in_own_process("data"),
        ["all"] => PARTS.iter().for_each(|(name, _)| in_own_process(name)),
        ref names => names.iter().for_each(|name| in_own_process(name)),
    }
}

fn part(name: &str) -> fn() {
    PARTS.iter().find(|part| part.0 == name).expect("the name of a part").1
}

/// A child's peak of memory includes its parent's, so no part may inherit another's heap.
fn in_own_process(name: &str) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    if name == "data" {
        command.envs(KEEP_HEAP);
    }
    assert!(command.args(["part", name]).status().unwrap().success());
}

fn race() {
    let results = data().run();
    results.print();
    targets::print(&results);
    let chart = child::repository().join("tests/bench/target/performance.svg");
    std::fs::write(chart, chart::draw(&results)).unwrap();
}

fn calls() {
    let calls = child::repository().join("tests/bench/calls");
    assert!(child::cargo(&calls, "run --release").status().unwrap().success());
}

fn data() -> Race {
    let (mut race, data) = (Race::default(), Box::leak(Box::new(model::Data::new())));
    spec::enter(&mut race, data);
    shapes::enter(&mut race, data);
    packed::enter(&mut race, data);
    additions::enter(&mut race, data);
    peers::enter(&mut race, data);
    proto_peers::enter(&mut race, data);
    derived::enter(&mut race, data);
    others::enter(&mut race, data);
    streams::enter(&mut race, data);
    race
}
