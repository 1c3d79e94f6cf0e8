//! Spec: messages with tagged fields, read from their last byte.
//!
//! Generated code gives each message its own reader and writer. This module has the parts that
//! they share: lazy lists and maps, their writers, and values of no declared type.

mod any;
mod any_debug;
mod any_message;
pub(crate) mod array;
pub(crate) mod cancel;
pub(crate) mod codec;
mod compact;
pub(crate) mod embedded;
mod enum_macro;
pub(crate) mod group;
pub(crate) mod handles;
pub(crate) mod input;
mod list;
mod list_encode;
mod list_writer;
mod lookup;
mod macros;
pub(crate) mod map;
mod map_writer;
pub(crate) mod members;
pub(crate) mod merge;
pub(crate) mod message;
pub(crate) mod message_decode;
mod message_encode;
mod message_end;
pub(crate) mod message_reader;
mod message_short;
pub(crate) mod named;
mod optional;
pub(crate) mod output;
pub(crate) mod passes;
mod pattern;
mod place;
pub(crate) mod quick;
mod raw;
pub(crate) mod refusals;
pub(crate) mod rules;
mod scalar;
mod sections;
pub(crate) mod shape;
mod short;
pub(crate) mod slot;
mod small_table;
mod steps;
pub(crate) mod table;
mod timestamp;
pub(crate) mod trailer;
pub(crate) mod union;
pub(crate) mod value;
mod value_macro;
pub(crate) mod value_reader;
pub(crate) mod walk;
pub(crate) mod wire;
pub(crate) mod writer;

use specc_wire::varint;

pub use any::{Any, AnyReader};
pub use any_message::{AnyMessage, AnyMessageReader, UnknownFields};
pub use cancel::Cancel;
pub use codec::Codec;
pub use list::{List, ListIter};
pub use list_writer::ListWriter;
pub use map::{Map, MapIter};
pub use map_writer::MapWriter;
pub use place::{Fill, Nested, Place, Root};
pub use rules::bounded_writer::BoundedWriter;
pub use union::lazy::Lazy;
pub use union::unknown::{UnknownCase, UnknownCaseReader};
#[doc(inline)]
pub use wire::Kind;
pub use wire::{Baseproto, Go, Spec, Wire};
