//! Measuring other processes.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub peak_bytes: f64,
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}

pub fn cargo(directory: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .args(arguments.split(' '))
        .arg("--quiet")
        .current_dir(directory)
        .env_remove("CARGO_TARGET_DIR");
    command
}

pub fn measure(command: &mut Command) -> Cost {
    let start = Instant::now();
    let used = command.stdout(Stdio::null()).spawn().and_then(|mut child| child.wait4()).unwrap();
    assert!(used.status.success(), "{command:?} failed");
    Cost { seconds: start.elapsed().as_secs_f64(), peak_bytes: used.rusage.maxrss as f64 }
}

/// The least cost of each of `N` runs, which take turns.
pub fn least<const N: usize>(rounds: usize, mut run: impl FnMut(usize) -> Cost) -> [Cost; N] {
    let mut best = [Cost { seconds: f64::MAX, peak_bytes: f64::MAX }; N];
    for index in (0..N).cycle().take(rounds * N) {
        let cost = run(index);
        best[index] = Cost {
            seconds: best[index].seconds.min(cost.seconds),
            peak_bytes: best[index].peak_bytes.min(cost.peak_bytes),
        };
    }
    best
}
