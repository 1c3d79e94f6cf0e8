//! Showing how a file differs from what it should be.

use std::time::Duration;

use similar::TextDiff;
use specc_compiler::printable;

use crate::failure::{Failure, Result};

pub fn print(name: &str, old: &str, new: &str) -> Result {
    // Past the deadline the diff is still right, only longer.
    let diff = TextDiff::configure().timeout(Duration::from_secs(2)).diff_lines(old, new);
    let unified = diff.unified_diff().header(name, name).to_string();
    let line = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t") + "\n";
    match crate::io::print(unified.lines().map(line).collect::<String>()) {
        // The check must still fail.
        Err(Failure::ClosedPipe) => Ok(()),
        printed => printed,
    }
}
