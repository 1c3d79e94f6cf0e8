//! How time and memory grow with the input.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use specc_runtime::{Encode, WriteBuffer};
use specc_symatem::{Bits, Diff, Graph, Symbol, Triple};
use specc_udxf::{Encoding, Form, Uuid, Value};

use crate::child::{Cost, cargo, least, measure, repository};
use crate::generated::cloud::{Point, Positions, ScanWriter};
use crate::model::Data;
use crate::race::shown;
use crate::targets::{print_head, print_row};

const MB: usize = 1_000_000;

/// Runs [`task`] in a process of its own. This one must stay small, as a child's peak includes its parent's.
pub fn in_child(directory: &Path, task: &str, size: usize) -> Cost {
    measure(
        Command::new(std::env::current_exe().unwrap())
            .args(["task", task, &size.to_string()])
            .current_dir(directory),
    )
}

pub fn task(task: &str, size: usize) {
    let file = format!("{}-{size}", task.trim_start_matches("import-"));
    let content = match task {
        "cloud" => {
            let points: Vec<_> = std::iter::repeat_with(fastrand::f32)
                .take(size / 12)
                .map(|x| Point { x, y: x * 7.0, z: -x })
                .collect();
            let mut buffer = WriteBuffer::new();
            let mut scan = ScanWriter::new(&mut buffer);
            scan.insert::<Positions>(&points);
            scan.end().unwrap().to_vec()
        }
        "log" => {
            let mut log = crate::spec::spec_wire::log(&Data::new());
            let count = size * log.entries.len() / log.encode_to_vec().unwrap().len();
            log.entries = log.entries.iter().cycle().take(count).cloned().collect();
            log.encode_to_vec().unwrap()
        }
        "udxf" => udxf(size).0,
        "import-udxf" => {
            return std::mem::forget(
                Value::decode(&std::fs::read(file).unwrap(), Encoding::Text).unwrap(),
            );
        }
        "graph" => Diff::of(&graph(size)).to_json().into(),
        _ => {
            let json = std::fs::read_to_string(file).unwrap();
            let imported = Graph::from_diff(&Diff::from_json(&json).unwrap()).unwrap();
            return assert!(Diff::of(&imported).to_json() == json);
        }
    };
    std::fs::write(file, content).unwrap();
}

/// Ten triples for each symbol, to values all over the graph.
fn graph(triples: usize) -> Graph {
    let (mut graph, symbols, mut rng) =
        (Graph::new(), triples as u32 / 10, fastrand::Rng::with_seed(1));
    (0..symbols).for_each(|identity| {
        _ = graph.insert(Symbol::new(4, identity), Bits::from_bytes(&rng.u64(..).to_le_bytes()))
    });
    for index in 0..triples as u32 {
        graph
            .link(Triple::new(
                Symbol::new(4, index / 10),
                Symbol::new(4, index % 10),
                Symbol::new(4, rng.u32(..symbols)),
            ))
            .unwrap();
    }
    graph
}

fn timed<T>(work: impl FnOnce() -> T) -> Cost {
    let start = Instant::now();
    let _result = black_box(work());
    Cost { seconds: start.elapsed().as_secs_f64(), peak_bytes: 0.0 }
}

fn growth(work: &str, base: &str, [small, large]: [Cost; 2], most: f64) {
    print_row(
        &format!("{work}: {}", shown(large.seconds)),
        base,
        large.seconds / small.seconds,
        most,
    );
}

pub fn run() {
    let directory = tempfile::tempdir().unwrap();
    let (directory, root) = (directory.path(), repository());
    measure(&mut cargo(&root, "build --release --package specc"));
    print_head();
    for (task, what, schemas, selection) in [
        ("cloud", "point cloud", "schemas/cloud", &[][..]),
        ("log", "Spec list", "tests/bench/schemas/data", &["-t", "Log"]),
    ] {
        let sizes = [10 * MB, 100 * MB];
        sizes.iter().for_each(|&size| _ = in_child(directory, task, size));
        let costs = least(5, |index| {
            let mut decode = Command::new(root.join("target/release/specc"));
            measure(
                decode
                    .args(["decode", "-s"])
                    .arg(root.join(schemas))
                    .args(selection)
                    .arg(directory.join(format!("{task}-{}", sizes[index]))),
            )
        });
        growth(&format!("a 100 MB {what} to JSON"), "10 MB", costs, 12.0);
        print_row("its peak memory", "the input", costs[1].peak_bytes / sizes[1] as f64, 1.5);
    }

    let sizes = [100_000, 1_000_000];
    sizes.iter().for_each(|&size| _ = in_child(directory, "graph", size));
    let costs = least(7, |index| in_child(directory, "import-graph", sizes[index]));
    growth("importing and exporting 1,000,000 triples", "100,000", costs, 12.0);
    print_row("its peak memory", "100,000", costs[1].peak_bytes / costs[0].peak_bytes, 12.0);
    let (mut graphs, diff) = (
        sizes.map(graph),
        Diff::from_json(r#"{"symbols":[-5,7777,[null,[-5,99,[-5,5,true]]]]}"#).unwrap(),
    );
    let costs = least::<2>(2000, |index| {
        timed(|| graphs[index].apply(&diff).and_then(|()| graphs[index].revert(&diff)).unwrap())
    });
    growth("applying and reverting one triple among 1,000,000", "100,000", costs, 1.5);
    drop(graphs);

    let documents = [10 * MB, 100 * MB].map(udxf);
    let [small, large, small_peer, large_peer] = least(4, |index| match &documents[index % 2] {
        (text, _) if index < 2 => timed(|| Value::decode(text, Encoding::Text).unwrap()),
        (_, json) => timed(|| serde_json::from_slice::<serde_json::Value>(json).unwrap()),
    });
    growth("parsing 10 MB of UDXF text", "serde_json", [small_peer, small], 2.0);
    growth("parsing 100 MB of UDXF text", "serde_json", [large_peer, large], 2.0);

    // In one process the smaller tree would find its memory ready, and the larger would not.
    let sizes = [10 * MB, 100 * MB];
    sizes.iter().for_each(|&size| _ = in_child(directory, "udxf", size));
    growth(
        "the same, in a new process",
        "10 MB",
        least(5, |index| in_child(directory, "import-udxf", sizes[index])),
        12.0,
    );
}

/// About `size` bytes of text, and the same value's JSON.
fn udxf(size: usize) -> (Vec<u8>, Vec<u8>) {
    let blob = |len: usize| Value::from(Form::Blob(vec![0x5a; len]));
    let fields = [blob(8), blob(40), Form::List(vec![blob(4); 3]).into()]
        .into_iter()
        .zip(1..)
        .map(|(value, label)| (Uuid::from_u128(label), value));
    let record = Value { constructor: Uuid::from_u128(9), form: Form::Labeled(fields.collect()) };
    let value = Value::from(Form::List(vec![
        record.clone();
        size / record.encode(Encoding::Text).unwrap().len()
    ]));
    (value.encode(Encoding::Text).unwrap(), value.encode(Encoding::Json).unwrap())
}
