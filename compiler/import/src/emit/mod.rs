//! The text of a `.spec` file for each `.proto` file.
//!
//! It is written with no care for columns, which are left to the formatter.

mod comments;
mod emitter;
mod enumeration;
mod field;
mod file;
mod imports;
mod message;
mod page;
mod service;

pub use emitter::{Context, Reservation};
pub use file::spec_text;
