#![doc = include_str!("../README.md")]

mod binary;
mod depth;
mod encoding;
mod error;
mod json;
mod reader;
mod text_reader;
mod text_writer;
mod value;

pub use encoding::Encoding;
pub use error::{Error, Position, Result};
pub use reader::Reader;
pub use specc_runtime::{Limit, Limits, Uuid};
pub use value::{Form, Kind, Value};
