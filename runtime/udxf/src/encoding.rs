//! Reading and writing a whole document, in any encoding.

use crate::depth::Depth;
use crate::{Error, Limit, Limits, Reader, Result, Value, binary, json, text_reader, text_writer};

/// A way to write a [`Value`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Text with no white space. An empty labeled struct reads back as an unlabeled one.
    Text,
    /// Text with one item a line. It is read as [`Text`](Self::Text) is.
    IndentedText,
    /// The JSON embedding.
    Json,
    /// The binary form, in which equal values have equal bytes.
    Binary,
}

impl Value {
    /// Reads a whole document, checking everything.
    pub fn decode(bytes: &[u8], encoding: Encoding) -> Result<Self> {
        Self::decode_with(bytes, encoding, Limits::default())
    }

    /// Like [`decode`](Self::decode), under another depth limit.
    pub fn decode_with(bytes: &[u8], encoding: Encoding, limits: Limits) -> Result<Self> {
        match encoding {
            Encoding::Text | Encoding::IndentedText => text_reader::read(bytes, Depth::new(limits)),
            Encoding::Json => json::read(bytes, Depth::new(limits)),
            Encoding::Binary => Reader::new(bytes)?.decode_with(limits),
        }
    }

    /// Writes a whole document. It fails only if the value nests too deeply.
    pub fn encode(&self, encoding: Encoding) -> Result<Vec<u8>> {
        self.encode_with(encoding, Limits::default())
    }

    /// Like [`encode`](Self::encode), under another depth limit.
    pub fn encode_with(&self, encoding: Encoding, limits: Limits) -> Result<Vec<u8>> {
        Depth::new(limits)
            .check(self)
            .map_err(|message| Error::new(message, None).past(Limit::Depth))?;
        Ok(match encoding {
            Encoding::Text => text_writer::write(self, None),
            Encoding::IndentedText => text_writer::write(self, Some(0)),
            Encoding::Json => json::write(self)?,
            Encoding::Binary => binary::write(self),
        })
    }
}
