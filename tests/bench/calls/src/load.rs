//! Many clients and many calls, on every core, with an eye on memory.

use std::time::Instant;

use tokio::task::JoinSet;

use crate::ours::Ours;
use crate::stack::{Stack, start};

const CLIENTS: u64 = 64;
const STAGES: u64 = 5;
const CALLS_IN_A_STAGE: u64 = 200_000;

/// Less than a byte for each call after the first stage, so no leak can hide in it.
const NOISE_IN_KIB: u64 = 512;

fn resident_kib() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("this part needs Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.trim_end_matches("kB").trim().parse().unwrap()
}

/// A call that fails, or has the wrong reply, ends the program.
async fn stage(clients: &[Ours]) {
    let mut tasks = JoinSet::new();
    for (first, mut client) in (0..).zip(clients.iter().cloned()) {
        tasks.spawn(async move {
            for sequence in (first..CALLS_IN_A_STAGE).step_by(CLIENTS as usize) {
                assert_eq!(client.echo(sequence).await, sequence);
            }
        });
    }
    tasks.join_all().await;
}

pub fn print() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let clients = runtime.block_on(start::<Ours>(CLIENTS as usize, &[]));
    println!("\n| Calls by {CLIENTS} clients, with no error | Seconds | Resident memory |");
    println!("|--:|--:|--:|");
    let (start, mut resident) = (Instant::now(), Vec::new());
    for done in 1..=STAGES {
        runtime.block_on(stage(&clients));
        let (calls, seconds, kib) = (done * CALLS_IN_A_STAGE, start.elapsed(), resident_kib());
        println!("| {calls} | {:.1} | {kib} KiB |", seconds.as_secs_f64());
        resident.push(kib);
    }
    let growth = resident[resident.len() - 1].saturating_sub(resident[0]);
    let verdict = if growth <= NOISE_IN_KIB { "met" } else { "**missed**" };
    println!("\nGrowth after the first row: {growth} KiB, of at most {NOISE_IN_KIB}: {verdict}");
}
