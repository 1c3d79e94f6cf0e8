//! What a build script tells cargo.

use std::path::Path;

use specc_compiler::{Diagnostics, Style, printable};

pub fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", printable(&path.to_string_lossy()));
}

pub fn warn(warnings: &Diagnostics) {
    for warning in warnings.iter() {
        let text = warning.render(Style::Plain);
        text.trim_start_matches("warning: ")
            .lines()
            .for_each(|line| println!("cargo::warning={line}"));
    }
}
