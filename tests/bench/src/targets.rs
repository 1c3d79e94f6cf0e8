//! The ratios that the project holds itself to.

use crate::race::Set::{Cases, Change, Frames, Log, Mesh, Ping, Save};
use crate::race::Work::{Decode, Encode, Read, Seek};
use crate::race::{Event, Results, title};

pub fn print_head() {
    println!("\n| Work | Compared with | Ratio | Target | |\n|---|---|--:|--:|---|");
}

pub fn print_row(work: &str, peer: &str, ratio: f64, most: f64) {
    println!(
        "| {work} | {peer} | {ratio:.2} | {most} | {} |",
        if ratio <= most { "met" } else { "**missed**" }
    );
}

pub fn print(results: &Results) {
    let row = |event: Event, ours: &str, peers: &[&str], most: f64| {
        let (peer, time) = peers
            .iter()
            .map(|peer| (peer, results.time(event, peer).unwrap()))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap();
        print_row(
            &format!("{}{}", title(event), ours.trim_start_matches("specc")),
            peer,
            results.time(event, ours).unwrap() / time,
            most,
        );
    };
    print_head();
    for set in [Log, Save] {
        row((set, Encode), "specc", &["prost", "planus"], 0.45);
        row((set, Encode), "specc, streaming", &["prost", "planus"], 0.45);
        row((set, Read), "specc", &["planus"], 0.85);
        row((set, Decode), "specc", &["planus"], 0.95);
        row((set, Decode), "specc", &["prost"], 0.7);
        [Encode, Read, Decode]
            .into_iter()
            .for_each(|work| row((set, work), "specc, go wire", &["specc"], 1.15));
    }
    row((Log, Seek), "specc", &["planus"], 1.3);
    [Encode, Read].into_iter().for_each(|work| row((Ping, work), "specc", &["prost"], 1.0));
    [Encode, Decode]
        .into_iter()
        .for_each(|work| row((Log, work), "specc, Layout", &["postcard"], 1.0));
    [Encode, Decode]
        .into_iter()
        .for_each(|work| row((Mesh, work), "specc, Durable", &["plain copy"], 1.25));
    for work in [Encode, Decode] {
        row((Mesh, work), "specc, array", &["plain copy"], 1.3);
    }
    for work in [Encode, Read, Decode] {
        row((Cases, work), "specc, union", &["one-field message"], 1.0);
    }
    row((Cases, Encode), "specc, union, streaming", &["one-field message, streaming"], 1.0);
    row((Frames, Encode), "specc", &["prost"], 0.5);
    row((Frames, Encode), "specc", &["prost, into a vector"], 0.5);
    row((Frames, Read), "specc", &["one list"], 1.15);
    row((Frames, Read), "specc, in memory", &["one list"], 1.15);
    row((Change, Encode), "specc", &["plain copy"], 1.5);
}
