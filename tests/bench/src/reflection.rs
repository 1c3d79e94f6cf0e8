//! Reflection, and the commands that are built on it.
//!
//! `RELEASED_SPECC` may name the command of an earlier release, to compare with.

use std::fs::{self, File};
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use specc_reflect::{Schema, Value};
use specc_runtime::frames::FrameWriter;

use crate::child::{Cost, cargo, least, measure, repository};
use crate::race::shown;
use crate::scale::in_child;
use crate::targets::{print_head, print_row};

const MB: usize = 1_000_000;
const SIZES: [usize; 2] = [10 * MB, 100 * MB];

pub fn run() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    measure(&mut cargo(&repository(), "build --release --package specc"));
    for size in SIZES {
        in_child(directory, "log", size);
    }
    print_head();
    // This one is first, since a child's peak of memory includes its parent's.
    frames(directory);
    against_the_release(directory);
    large_enum(directory);
    select(directory);
}

fn specc() -> PathBuf {
    repository().join("target/release/specc")
}

fn data_schemas() -> PathBuf {
    repository().join("tests/bench/schemas/data")
}

fn decode(specc: &Path, schemas: &Path, flags: &[&str], file: &Path) -> Cost {
    measure(Command::new(specc).args(["decode", "-s"]).arg(schemas).args(flags).arg(file))
}

fn ratio_row(work: &str, base: &str, [of_base, of_work]: [Cost; 2], most: f64) {
    let work = format!("{work}: {}", shown(of_work.seconds));
    print_row(&work, base, of_work.seconds / of_base.seconds, most);
}

fn against_the_release(directory: &Path) {
    let Some(released) = std::env::var_os("RELEASED_SPECC") else { return };
    let commands = [released.into(), specc()];
    in_child(directory, "cloud", SIZES[0]);
    for (task, what, schemas, flags) in [
        ("log", "Spec list", data_schemas(), &["-t", "Log"][..]),
        ("cloud", "point cloud", repository().join("schemas/cloud"), &[]),
    ] {
        let file = directory.join(format!("{task}-{}", SIZES[0]));
        let costs = least(9, |index| decode(&commands[index], &schemas, flags, &file));
        ratio_row(&format!("a 10 MB {what} to JSON"), "the release", costs, 1.0);
    }
}

/// The schema is the same in both runs, so that loading it costs the same.
fn large_enum(directory: &Path) {
    let members =
        |count| (0..count).map(|index| format!("M{index:04} = {index}\n")).collect::<String>();
    let text = format!(
        "enum Few int32 {{ {} }} enum Many int32 {{ {} }} type A list<Few> type B list<Many>",
        members(10),
        members(8000)
    );
    let file = directory.join("enums.spec");
    fs::write(&file, text).unwrap();
    let (schema, lists) = (Schema::load(&file).unwrap(), [("A", 10), ("B", 8000)]);
    for (name, count) in lists {
        let values: Value = (0..100_000).map(|index| index % count).collect();
        fs::write(directory.join(name), schema.find(name).unwrap().encode(&values).unwrap())
            .unwrap();
    }
    let costs = least(15, |index| {
        let name = lists[index].0;
        decode(&specc(), &file, &["-t", name], &directory.join(name))
    });
    ratio_row("100,000 values of an enum of 8,000 members to JSON", "10 members", costs, 1.2);
}

fn frames(directory: &Path) {
    in_child(directory, "log", 2000);
    let value = fs::read(directory.join("log-2000")).unwrap();

    let files = [100 * MB, 1000 * MB].map(|size| {
        let path = directory.join(format!("frames-{size}"));
        let mut frames = FrameWriter::new(BufWriter::new(File::create(&path).unwrap()));
        for _ in 0..size / (4 + value.len()) {
            frames.write_bytes(&value).unwrap();
        }
        frames.get_mut().flush().unwrap();
        path
    });
    let flags = ["-t", "Log", "--frames"];
    let costs = least(2, |index| decode(&specc(), &data_schemas(), &flags, &files[index]));
    ratio_row("`decode --frames` of 1 GB", "100 MB", costs, 12.0);
    print_row("its peak memory", "20 MB", costs[1].peak_bytes / (20 * MB) as f64, 1.0);
}

/// What `decode --select` does once it has read the file.
fn select(directory: &Path) {
    const TIMES: u32 = 100;
    let log = Schema::load(data_schemas()).unwrap().find("Log").unwrap();
    let files = SIZES.map(|size| fs::read(directory.join(format!("log-{size}"))).unwrap());
    let costs = least(200, |index| {
        let start = Instant::now();
        for _ in 0..TIMES {
            let view = log.read(black_box(&files[index])).unwrap();
            black_box(view.select("entries[5000].code").unwrap().to_json().unwrap());
        }
        Cost { seconds: start.elapsed().as_secs_f64() / f64::from(TIMES), peak_bytes: 0.0 }
    });
    ratio_row("`--select` of one field in 100 MB", "10 MB", costs, 1.5);
}
