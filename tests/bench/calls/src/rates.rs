//! Calls a second. Clients and servers share one thread, so a rate counts the work of both ends.

use std::rc::Rc;
use std::time::{Duration, Instant};

use fastrand::Rng;
use tokio::runtime::Runtime;
use tokio::task::JoinSet;

use crate::ours::Ours;
use crate::stack::{Record, Stack, start};
use crate::theirs::Theirs;

const TIME_FOR_A_ROW: Duration = Duration::from_secs(8);

#[derive(Clone, Copy)]
enum Call {
    Echo,
    Store,
}

struct Row {
    title: &'static str,
    call: Call,
    clients: usize,
    /// How many calls each client makes in one sample. A short sample is seldom interrupted.
    calls: u64,
    least_ratio: f64,
}

#[rustfmt::skip]
const ROWS: [Row; 3] = [
    Row { title: "40-byte message, 1 client", call: Call::Echo, clients: 1, calls: 24, least_ratio: 0.95 },
    Row { title: "40-byte message, 8 clients", call: Call::Echo, clients: 8, calls: 4, least_ratio: 0.95 },
    Row { title: "1,000 log records, each read", call: Call::Store, clients: 1, calls: 3, least_ratio: 2.0 },
];

/// Gives the time of one sample, whenever it is called.
fn sampler<S: Stack>(runtime: &Rc<Runtime>, row: &Row) -> impl Fn() -> Duration + use<S> {
    let mut rng = Rng::with_seed(1);
    let records: Vec<_> = (0..1_000).map(|_| Record::random(&mut rng)).collect();
    let sum = records.iter().map(Record::sum).sum::<u64>();
    let clients = runtime.block_on(start::<S>(row.clients, &records));
    let (runtime, &Row { call, calls, .. }) = (runtime.clone(), row);
    move || {
        let (mut tasks, start) = (JoinSet::new(), Instant::now());
        for mut client in clients.iter().cloned() {
            let work = async move {
                for sequence in 1_234_567..1_234_567 + calls {
                    match call {
                        Call::Echo => assert_eq!(client.echo(sequence).await, sequence),
                        Call::Store => assert_eq!(client.store().await, sum),
                    }
                }
            };
            tasks.spawn_on(work, runtime.handle());
        }
        runtime.block_on(tasks.join_all());
        start.elapsed()
    }
}

fn runtime() -> Rc<Runtime> {
    Rc::new(tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap())
}

pub fn print() {
    println!("\n| Calls a second | specc | tonic with prost | Ratio | Target | |");
    println!("|---|--:|--:|--:|--:|---|");
    let runtime = runtime();
    for row in &ROWS {
        let samplers: [&dyn Fn() -> Duration; 2] =
            [&sampler::<Ours>(&runtime, row), &sampler::<Theirs>(&runtime, row)];
        let (mut best, start) = ([Duration::MAX; 2], Instant::now());
        while start.elapsed() < TIME_FOR_A_ROW {
            for (sample, best) in samplers.iter().zip(&mut best) {
                // The first warms the caches, which the other has just filled.
                *best = sample().min(sample()).min(*best);
            }
        }
        let calls = (row.clients as u64 * row.calls) as f64;
        let [ours, theirs] = best.map(|time| calls / time.as_secs_f64());
        let (Row { title, least_ratio, .. }, ratio) = (row, ours / theirs);
        let verdict = if ratio >= *least_ratio { "met" } else { "**missed**" };
        println!("| {title} | {ours:.0} | {theirs:.0} | {ratio:.2} | {least_ratio} | {verdict} |");
    }
}

/// Takes 100 samples of one row of one contender, for a profiler.
pub fn run_alone(contender: &str, row: usize) {
    let (runtime, row) = (runtime(), &ROWS[row]);
    let sample: &dyn Fn() -> Duration = match contender {
        "specc" => &sampler::<Ours>(&runtime, row),
        "prost" => &sampler::<Theirs>(&runtime, row),
        _ => panic!("the contenders are `specc` and `prost`"),
    };
    println!("{:?}", (0..100).map(|_| sample()).sum::<Duration>());
}
