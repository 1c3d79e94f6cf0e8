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

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [mode, task, size] = &arguments[..] {
        return match mode.as_str() {
            "alone" => data().run_alone(task, size),
            _ => scale::task(task, size.parse().expect("a size")),
        };
    }
    if arguments == ["race"] {
        let results = data().run();
        results.print();
        targets::print(&results);
        return std::fs::write(
            child::repository().join("tests/bench/target/performance.svg"),
            chart::draw(&results),
        )
        .unwrap();
    }
    let wants = |part: &str| arguments.iter().any(|argument| argument == part || argument == "all");
    if arguments.is_empty() || wants("data") {
        // Glibc would give freed memory back to the system, and whoever allocates next would pay for it.
        let keep_heap =
            [("MALLOC_TRIM_THRESHOLD_", "1000000000"), ("MALLOC_MMAP_THRESHOLD_", "30000000")];
        assert!(
            Command::new(std::env::current_exe().unwrap())
                .arg("race")
                .envs(keep_heap)
                .status()
                .unwrap()
                .success()
        );
    }
    if wants("scale") {
        scale::run();
    }
    if wants("editor") {
        editor::run();
    }
    if wants("reflection") {
        reflection::run();
    }
    if wants("calls") {
        let calls = child::repository().join("tests/bench/calls");
        assert!(child::cargo(&calls, "run --release").status().unwrap().success());
    }
    if wants("protobuf") {
        protobuf::run();
    }
    if wants("builds") {
        builds::run();
    }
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
