//! Typed data as UDXF.

mod builder;
mod forms;
mod ids;
mod reader;

pub use builder::build;
pub use reader::read;
