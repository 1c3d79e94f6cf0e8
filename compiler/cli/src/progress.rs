//! Progress of long runs, on a terminal only.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const QUIET_FOR: Duration = Duration::from_millis(500);
const BAR: &str = "{wide_bar} {bytes}/{total_bytes} {elapsed}";

/// Runs `work`, which may say how many of `total` bytes are done. A short run shows nothing.
pub fn showing<T>(total: Option<usize>, work: impl FnOnce(&dyn Fn(usize)) -> T) -> T {
    shown_as(if total.is_some() { BAR } else { "{spinner} {elapsed}" }, total, work)
}

/// The same for `work` that counts its bytes even where their total is not known.
pub fn streaming<T>(total: Option<usize>, work: impl FnOnce(&dyn Fn(usize)) -> T) -> T {
    shown_as(if total.is_some() { BAR } else { "{spinner} {bytes} {elapsed}" }, total, work)
}

fn shown_as<T>(template: &str, total: Option<usize>, work: impl FnOnce(&dyn Fn(usize)) -> T) -> T {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = &ProgressBar::with_draw_target(
        total.map(|total| total as u64),
        ProgressDrawTarget::hidden(),
    )
    .with_style(style);
    if !std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        return work(&|_| {});
    }
    let (running, ended) = mpsc::channel::<()>();
    let result = std::thread::scope(|scope| {
        scope.spawn(move || {
            if ended.recv_timeout(QUIET_FOR) == Err(RecvTimeoutError::Timeout) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(100));
            }
        });
        let _running = running;
        // Offsets restart inside compressed data.
        work(&|done| bar.set_position(bar.position().max(done as u64)))
    });
    bar.finish_and_clear();
    result
}
