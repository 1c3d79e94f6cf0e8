//! The serde forms. Generated code and the CLI both use them, so that they agree.
//!
//! Each type has the form that JSON shows, and a compact one for formats that are not text.

#![allow(missing_docs)]

mod atom;
#[cfg(feature = "bigdecimal")]
mod big;
mod bytes;
mod choice;
mod collections;
mod context;
mod definitions;
mod durable;
mod field;
mod form;
mod keys;
mod macros;
mod maps;
mod named;
mod number;
mod optional;
mod raw;
mod raw_reader;
mod raw_writer;
mod record;
mod record_reader;
mod record_writer;
mod scalar;
mod time;
mod tuple;
mod union;
mod union_macro;

#[cfg(feature = "bigdecimal")]
pub use big::{check_size, decimal_text, deserialize_decimal, deserialize_integer, integer_text};
pub use bytes::serialize_bytes;
pub use choice::{
    Choice, ChoiceSeed, deserialize_member, deserialize_ordinal, read_choice,
    serialize_unrecognized, serialize_unrecognized_key,
};
pub use context::{Level, Options, Reading, Tally, too_deep};
pub use definitions::{
    EntryReader, EntryWriter, Known, read_content, read_file, unknown_definition, write_content,
    write_file,
};
pub use field::{FieldIn, FieldOut, decode_field};
pub use form::{
    As, Json, Root, Seed, deserialize_root, serialize_reader, serialize_root, serialize_ruled,
};
pub use keys::{missing_key, parse_tag, repeated_key, single_entry, unknown_key};
pub use optional::{OrNull, PRESENT, Present};
pub use raw_reader::RawSeed;
pub use record::{Record, RecordKind};
pub use record_reader::read_record;
pub use record_writer::write_record;
pub use serde::de::{DeserializeSeed, MapAccess, Visitor};
pub use serde::ser::SerializeMap;
pub use serde::{Deserialize, Deserializer, Serialize, Serializer};
pub use union::{Cases, Held, read_union, write_union};

pub type Outcome<T, E> = core::result::Result<T, E>;
