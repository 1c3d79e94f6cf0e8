//! What a build script tells cargo.

use std::path::Path;

use specc_compiler::{Diagnostics, Style, printable};

/// What the script itself wrote under `OUT_DIR` is newer than its start, and would rerun it.
pub fn watch(path: &Path) {
    if std::env::var_os("OUT_DIR").is_none_or(|out| !path.starts_with(out)) {
        println!("cargo::rerun-if-changed={}", printable(&path.to_string_lossy()));
    }
}

pub fn warn(warnings: &Diagnostics) {
    for warning in warnings.iter() {
        let text = warning.render(Style::Plain);
        text.trim_start_matches("warning: ")
            .lines()
            .for_each(|line| println!("cargo::warning={line}"));
    }
}
