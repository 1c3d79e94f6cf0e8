//! What a build script tells cargo.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use specc_compiler::{Diagnostics, Style, printable};

use crate::watching::parts_to_watch;

fn out_dir() -> Option<PathBuf> {
    std::env::var_os("OUT_DIR").map(PathBuf::from)
}

/// Has the script run again when `path`, or anything under it that could be a schema, changes.
pub fn watch(path: &Path) {
    for part in parts_to_watch(path, out_dir().as_deref()) {
        println!("cargo::rerun-if-changed={}", printable(&part.to_string_lossy()));
    }
}

/// Watches a file that this run has written, unless it lies under `OUT_DIR`.
pub fn watch_output(path: &Path) {
    if path.is_file() && out_dir().is_some_and(|out_dir| !path.starts_with(out_dir)) {
        // Making the file changed its directories too, and an include may hold them.
        let root = std::env::current_dir().unwrap_or_default();
        let whole = root.join(path);
        backdate(path);
        for directory in whole.ancestors().skip(1).take_while(|above| above.starts_with(&root)) {
            backdate(directory);
        }
        watch(path);
    }
}

/// Dates what this run wrote to the run's start. If it were newer, cargo would take it for
/// a change and build everything once more. Nothing worse follows if this fails.
fn backdate(path: &Path) -> Option<()> {
    let start =
        fs::metadata(out_dir()?.with_file_name("invoked.timestamp")).ok()?.modified().ok()?;
    if fs::metadata(path).ok()?.modified().ok()? > start {
        File::options()
            .read(true)
            .write(path.is_file())
            .open(path)
            .ok()?
            .set_modified(start)
            .ok()?;
    }
    Some(())
}

pub fn warn(warnings: &Diagnostics) {
    for warning in warnings.iter() {
        let text = warning.render(Style::Plain);
        for line in text.trim_start_matches("warning: ").lines() {
            println!("cargo::warning={line}");
        }
    }
}
