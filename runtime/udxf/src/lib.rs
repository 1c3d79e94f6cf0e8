#![doc = include_str!("../README.md")]

mod binary;
mod error;
mod json;
mod reader;
mod text_reader;
mod text_writer;

use std::collections::BTreeMap;

pub use error::{Error, Position, Result};
pub use reader::{Kind, Reader};
pub use specc_runtime::{Limits, Uuid};

use error::Depth;

/// A UDXF value. Equality is by value, and the order of labels does not count.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    /// The UUID that names its type. The nil UUID is the same as none.
    pub constructor: Uuid,
    /// What it holds.
    pub form: Form,
}

/// What a [`Value`] holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// Bytes, the only atom.
    Blob(Vec<u8>),
    /// Values, of any mix of forms.
    List(Vec<Value>),
    /// Values by position.
    Unlabeled(Vec<Value>),
    /// Values by label.
    Labeled(BTreeMap<Uuid, Value>),
}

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
        self.check_depth(Depth::new(limits)).map_err(|message| Error::new(message, None))?;
        Ok(match encoding {
            Encoding::Text => text_writer::write(self, None),
            Encoding::IndentedText => text_writer::write(self, Some(0)),
            Encoding::Json => json::write(self)?,
            Encoding::Binary => binary::write(self),
        })
    }

    fn check_depth(&self, depth: Depth) -> std::result::Result<(), String> {
        if let Form::Blob(_) = self.form {
            return Ok(());
        }
        let inner = depth.deeper()?;
        self.form.children().try_for_each(|(_, child)| child.check_depth(inner))
    }
}

impl From<Form> for Value {
    fn from(form: Form) -> Self {
        Self { constructor: Uuid::nil(), form }
    }
}

impl Form {
    /// Which form it is.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Blob(_) => Kind::Blob,
            Self::List(_) => Kind::List,
            Self::Unlabeled(_) => Kind::Unlabeled,
            Self::Labeled(_) => Kind::Labeled,
        }
    }

    fn children(&self) -> impl Iterator<Item = (Option<&Uuid>, &Value)> {
        let (items, labeled) = match self {
            Self::Blob(_) => (&[][..], None),
            Self::List(items) | Self::Unlabeled(items) => (&items[..], None),
            Self::Labeled(items) => (&[][..], Some(items)),
        };
        items
            .iter()
            .map(|item| (None, item))
            .chain(labeled.into_iter().flatten().map(|(label, item)| (Some(label), item)))
    }
}
