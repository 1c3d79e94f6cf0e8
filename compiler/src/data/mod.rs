//! Reading and writing data by the IR alone, on the runtime's own primitives.
//!
//! Bytes are walked into a stream of events, from which JSON, UDXF and the inspection are made.
//! JSON and UDXF are read into a tree of values, from which bytes are made.

mod atom;
mod blob;
mod error;
mod event;
mod from_json;
mod from_udxf;
mod inspect;
mod model;
mod root;
mod to_json;
mod to_udxf;
mod udxf_ids;
mod value;
mod walk;
mod walk_packed;
mod walk_spec;
mod write;
mod write_packed;
mod write_spec;

use std::borrow::Cow;
use std::io;

use specc_runtime::Limits;

pub use error::{DataError, Limit};
pub use inspect::Extent;
pub use root::{Framing, Selection};
pub use to_json::JsonStyle;

use crate::{Diagnostics, Schema};
use event::Discard;
use model::Model;
use root::Root;
use walk::Walker;

type Result<T> = std::result::Result<T, DataError>;

/// Converts the data of one type.
#[derive(Debug)]
pub struct Codec<'s> {
    model: Model<'s>,
    root: Root,
}

impl<'s> Codec<'s> {
    /// The codec for what `selection` names in `schema`. An empty schema gives Spec's raw form.
    pub fn new(
        schema: &'s Schema,
        selection: &Selection,
        limits: Limits,
    ) -> std::result::Result<Self, Diagnostics> {
        Ok(Self {
            root: Root::select(&schema.0.ir, selection)?,
            model: Model::new(&schema.0.ir, limits),
        })
    }

    /// Unpacks a Durable file that is gzipped as a whole. Anything else is given back as it is.
    pub fn unpacked<'b>(&self, bytes: &'b [u8]) -> Result<Cow<'b, [u8]>> {
        let begins_with_id = bytes
            .first_chunk()
            .is_some_and(|&id| self.model.by_id(specc_runtime::Uuid::from_bytes_le(id)).is_some());
        if self.is_durable_file() && bytes.starts_with(&[0x1f, 0x8b]) && !begins_with_id {
            return specc_runtime::durable::gunzip(bytes, self.model.limits)
                .map(Cow::Owned)
                .map_err(DataError::from);
        }
        Ok(Cow::Borrowed(bytes))
    }

    /// Whether the bytes are a Durable file.
    pub fn is_durable_file(&self) -> bool {
        matches!(self.root, Root::File(_))
    }

    /// Checks all of `bytes`.
    pub fn verify(&self, bytes: &[u8]) -> Result<()> {
        Walker::run(&self.model, self.root, bytes, &mut Discard).map_err(DataError::from)
    }

    /// Streams `bytes` out as JSON, after checking them so that nothing is half written.
    ///
    /// `progress` is told now and then how many bytes are done.
    pub fn to_json(
        &self,
        bytes: &[u8],
        style: JsonStyle,
        out: &mut dyn io::Write,
        progress: &dyn Fn(usize),
    ) -> Result<()> {
        to_json::write(self, bytes, style, out, progress)
    }

    /// The bytes of the value that `json` describes.
    pub fn encode_json(&self, json: &str) -> Result<Vec<u8>> {
        self.encode(&from_json::read(&self.model, self.root, json)?)
    }

    /// The value of `bytes` as UDXF.
    pub fn to_udxf(&self, bytes: &[u8]) -> Result<specc_udxf::Value> {
        to_udxf::build(self, bytes)
    }

    /// The bytes of the value that `udxf` describes.
    pub fn encode_udxf(&self, udxf: &specc_udxf::Value) -> Result<Vec<u8>> {
        self.encode(&from_udxf::read(&self.model, self.root, udxf)?)
    }

    /// Writes offsets and hex beside the tree of fields, with ANSI colours. On damaged bytes it
    /// writes what it could read, marks where it stopped, and fails.
    pub fn inspect(&self, bytes: &[u8], extent: Extent, out: &mut dyn io::Write) -> Result<()> {
        inspect::write(self, bytes, extent, out)
    }

    fn encode(&self, value: &value::Value<'_>) -> Result<Vec<u8>> {
        write::encode(&self.model, self.root, value).map_err(DataError::unplaced)
    }
}
