//! Aardvark Durable: values that name their definition by a GUID.
//!
//! Each generated type is a [`Definition`], and so a typed key of a [`Map`], a [`MapReader`] and a
//! [`MapWriter`].

mod bare;
mod compression;
mod definition;
pub(crate) mod descriptor;
pub(crate) mod entries;
mod file_reader;
pub(crate) mod gzip;
mod held;
pub(crate) mod id;
mod macros;
pub(crate) mod map;
mod map_reader;
mod map_writer;
mod named_map;
mod owned_map;
pub(crate) mod repeats;
pub(crate) mod semantic;
mod tagged;
mod unsupported;

pub use crate::packed::format::Durable;
pub use bare::bare_elements;
#[cfg(feature = "gzip")]
pub use compression::gunzip;
pub use definition::{Definition, Owned, View};
pub use file_reader::FileReader;
pub use gzip::{GZipped, GZippedReader};
pub use map_reader::MapReader;
pub use map_writer::MapWriter;
pub use named_map::{NamedMap, NamedMapReader};
pub use owned_map::Map;
pub use tagged::{Tagged, TaggedReader};
pub use unsupported::Unsupported;
