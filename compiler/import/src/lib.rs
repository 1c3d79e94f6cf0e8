//! The way from Protocol Buffers: schemas to `.spec` modules, and data in both directions.
//!
//! `proto` reads the files, and `plan` decides what everything in them is called. From those two,
//! `emit` makes the text of the modules and `output` checks and writes it. `convert` pairs the
//! files with the modules as they are later, and moves data between the two.

#![doc(hidden)]

mod convert;
mod emit;
mod import;
mod output;
mod plan;
mod proto;
mod warnings;

pub use convert::{Converter, Counterpart, DelimitedReader, Unknown, write_delimited};
pub use import::{Import, Request};
pub use output::Overwrite;
pub use warnings::{Warning, WarningKind};
