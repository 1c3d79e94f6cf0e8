//! Reading and writing data by a schema alone. The crate specc-reflect does the work, and has more.

use std::borrow::Cow;
use std::io;
use std::marker::PhantomData;

use specc_diagnostics::Diagnostics;
use specc_reflect::{self as reflect, ErrorKind, Limits};

use crate::schema::Schema;

type Result<T> = std::result::Result<T, DataError>;

/// Whether the bytes begin with what names their type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Framing {
    /// A Durable file has its id, and an entity has no fingerprint.
    #[default]
    Usual,
    /// A Layout entity, after its fingerprint.
    Versioned,
    /// A Durable value with no id in front.
    Untagged,
}

/// How a user names the type of some data.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// `Name` or `module.Name`.
    pub type_name: Option<String>,
    /// Whether the bytes name their type.
    pub framing: Framing,
    /// The wires that were asked for. The raw form uses the one of Spec.
    pub wires: Vec<String>,
}

/// How JSON is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonStyle {
    /// On one line, as `serde_json::to_string` has it.
    Compact,
    /// Indented, and safe to show on a terminal.
    Pretty,
}

/// How much of long values an inspection shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// The first few elements, characters and bytes.
    Short,
    /// Everything.
    Full,
}

/// Why data could not be converted.
#[derive(Debug)]
pub enum DataError {
    /// The input is wrong. The text says where and why.
    Input(String),
    /// The input passes a limit that can be raised. The text says where.
    Limit(Limit, String),
    /// The output could not be written.
    Output(io::Error),
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// How deeply data may nest.
    Depth,
    /// How many bytes compressed data may unpack to.
    ExpandedBytes,
    /// The size of one `BigDecimal` or `BigInteger`.
    NumberBytes,
    /// How many elements that take no bytes there may be.
    EmptyElements,
}

impl DataError {
    fn new(limit: Option<reflect::Limit>, text: String) -> Self {
        match limit {
            Some(reflect::Limit::Depth) => Self::Limit(Limit::Depth, text),
            Some(reflect::Limit::ExpandedBytes) => Self::Limit(Limit::ExpandedBytes, text),
            Some(reflect::Limit::NumberBytes) => Self::Limit(Limit::NumberBytes, text),
            Some(reflect::Limit::EmptyElements) => Self::Limit(Limit::EmptyElements, text),
            Some(_) | None => Self::Input(text),
        }
    }

    fn of(error: reflect::Error) -> Self {
        match error.into_io() {
            Ok(cause) => Self::Output(cause),
            Err(error) => Self::new(error.limit(), error.message()),
        }
    }
}

impl From<specc_runtime::Error> for DataError {
    fn from(error: specc_runtime::Error) -> Self {
        Self::new(error.limit(), error.to_string())
    }
}

impl From<specc_udxf::Error> for DataError {
    fn from(error: specc_udxf::Error) -> Self {
        Self::new(error.limit(), error.to_string())
    }
}

/// Converts the data of one type.
#[derive(Debug)]
pub struct Codec<'s>(reflect::Codec, PhantomData<&'s Schema>);

impl<'s> Codec<'s> {
    /// The codec for what `selection` names in `schema`. An empty schema gives Spec's raw form.
    pub fn new(
        schema: &'s Schema,
        selection: &Selection,
        limits: Limits,
    ) -> std::result::Result<Self, Diagnostics> {
        let schema = reflect::Schema::from_ir(schema.0.ir.clone(), &selection.wires);
        let framing = match selection.framing {
            Framing::Usual => reflect::Framing::Usual,
            Framing::Versioned => reflect::Framing::Versioned,
            Framing::Untagged => reflect::Framing::Untagged,
        };
        match reflect::Codec::new(&schema, selection.type_name.as_deref(), framing) {
            Ok(codec) => Ok(Self(codec.with_limits(limits), PhantomData)),
            Err(error) => {
                let unnamed = error.kind() == ErrorKind::Framing && selection.type_name.is_none();
                let help = error.help().or(unnamed.then_some("name its type"));
                Err(Diagnostics::error(error.message(), help.map(str::to_owned)))
            }
        }
    }

    /// Unpacks a Durable file that is gzipped as a whole. Anything else is given back as it is.
    pub fn unpacked<'b>(&self, bytes: &'b [u8]) -> Result<Cow<'b, [u8]>> {
        self.0.unpacked(bytes).map_err(DataError::of)
    }

    /// Whether the bytes are a Durable file.
    pub fn is_durable_file(&self) -> bool {
        self.0.is_durable_file()
    }

    /// Checks all of `bytes`.
    pub fn verify(&self, bytes: &[u8]) -> Result<()> {
        self.0.verify(bytes).map_err(DataError::of)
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
        let style = match style {
            JsonStyle::Compact => reflect::JsonStyle::Compact,
            JsonStyle::Pretty => reflect::JsonStyle::Pretty,
        };
        self.0.write_json(bytes, out, style, progress).map_err(DataError::of)?;
        out.write_all(b"\n").map_err(DataError::Output)
    }

    /// The bytes of the value that `json` describes.
    pub fn encode_json(&self, json: &str) -> Result<Vec<u8>> {
        self.0.from_json(json).map_err(DataError::of)
    }

    /// The value of `bytes` as UDXF.
    pub fn to_udxf(&self, bytes: &[u8]) -> Result<specc_udxf::Value> {
        self.0.to_udxf(bytes).map_err(DataError::of)
    }

    /// The bytes of the value that `udxf` describes.
    pub fn encode_udxf(&self, udxf: &specc_udxf::Value) -> Result<Vec<u8>> {
        self.0.from_udxf(udxf).map_err(DataError::of)
    }

    /// Writes offsets and hex beside the tree of fields, with ANSI colours. On damaged bytes it
    /// writes what it could read, marks where it stopped, and fails.
    pub fn inspect(&self, bytes: &[u8], extent: Extent, out: &mut dyn io::Write) -> Result<()> {
        let extent = match extent {
            Extent::Short => reflect::Extent::Short,
            Extent::Full => reflect::Extent::Full,
        };
        self.0.inspect(bytes, out, extent).map_err(DataError::of)
    }
}
