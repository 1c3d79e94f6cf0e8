//! Reading and writing the data of one type.

use std::borrow::Cow;
use std::sync::Arc;
use std::{fmt, io};

use specc_runtime::{Limits, Uuid};

use crate::error::{Error, Result};
use crate::example::example;
use crate::framing::Framing;
use crate::handles::{Definition, Format};
use crate::inspect::{self, Extent};
use crate::json::{self, JsonStyle};
use crate::model::{Form, Model, ShapeId};
use crate::pool::Pool;
use crate::schema::Schema;
use crate::udxf;
use crate::value::{self, Checker, Value};
use crate::view::{Selection, View};
use crate::walk::{Discard, Subject};
use crate::write::{self, Node};

/// Reads and writes the data of one type, with a framing and limits of the caller's choice.
///
/// A [`Definition`] has the commonest of these methods too, with the usual framing and limits.
///
/// ```
/// use specc_reflect::{Codec, Framing, Schema};
///
/// let text = "entity Opened { owner String }  entity Closed {}";
/// let schema = Schema::from_sources([("bank/events.layout", text)])?;
///
/// // With no type named, each value's fingerprint tells which entity it is.
/// let events = Codec::new(&schema, None, Framing::Versioned)?;
/// let bytes = events.from_json(r#"{"Opened": {"owner": "Ada"}}"#)?;
/// assert_eq!(events.read(&bytes)?.definition().unwrap().name(), "Opened");
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Codec {
    pool: Arc<Pool>,
    shape: ShapeId,
    limits: Limits,
    ignores_unknown: bool,
}

impl Codec {
    /// The codec for the type that [`Schema::find`] gives for `name`.
    ///
    /// With no name, the bytes must tell their own type: they are a Durable file, a versioned
    /// entity, or, if the schema is empty, a Spec value in the raw form.
    #[doc = example!(
        "let file = Codec::new(&schema, None, Framing::Usual)?;",
        r##"assert_eq!(file.from_json(r#"{"Scan.Count": 7}"#)?.len(), 16 + 4);"##,
    )]
    pub fn new(schema: &Schema, name: Option<&str>, framing: Framing) -> Result<Self> {
        match name {
            Some(name) => Self::of(&schema.find(name)?, framing),
            None => Ok(Self::at(&schema.pool, framing.around_any(&schema.pool)?)),
        }
    }

    /// The codec for a type that has been found already.
    #[doc = example!(
        r#"let opened = Codec::of(&schema.find("Opened")?, Framing::Versioned)?;"#,
        r#"assert_eq!(opened.from_json("{}")?.len(), 20 + 4);"#,
    )]
    pub fn of(definition: &Definition, framing: Framing) -> Result<Self> {
        Ok(Self::at(&definition.pool, framing.around(&definition.pool.model, definition.id)?))
    }

    fn at(pool: &Arc<Pool>, shape: ShapeId) -> Self {
        Self { pool: pool.clone(), shape, limits: Limits::default(), ignores_unknown: false }
    }

    /// This codec under other limits. A higher depth needs a larger stack.
    #[doc = example!(
        "let mut limits = Limits::default();",
        "limits.depth = 2;",
        "assert!(codec.with_limits(limits).verify(&bytes).is_err());",
    )]
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Whether a key of JSON or of a [`Value`] that the schema lacks is passed over, and not refused.
    #[doc = example!(
        r##"assert!(codec.ignore_unknown(true).from_json(r#"{"colour": 1}"#).is_ok());"##,
    )]
    #[must_use]
    pub fn ignore_unknown(self, ignores_unknown: bool) -> Self {
        Self { ignores_unknown, ..self }
    }

    fn model(&self) -> &Model {
        &self.pool.model
    }

    fn whole<'a>(&self, bytes: &'a [u8]) -> Selection<'a> {
        Selection::whole(&self.pool, self.shape, bytes, self.limits)
    }

    /// The type of the data, unless the bytes tell it.
    #[doc = example!("assert_eq!(codec.definition(), Some(order));")]
    pub fn definition(&self) -> Option<Definition> {
        Some(Definition { pool: self.pool.clone(), id: self.model()[self.shape].named? })
    }

    /// The format of the data.
    #[doc = example!("assert_eq!(codec.format(), Format::Spec);")]
    pub fn format(&self) -> Format {
        Format::of(self.model()[self.shape].format)
    }

    /// Whether the bytes are a Durable file, which begins with an id.
    #[doc = example!(
        r#"assert!(Codec::new(&schema, Some("Spot"), Framing::Usual)?.is_durable_file());"#,
    )]
    pub fn is_durable_file(&self) -> bool {
        matches!(self.model()[self.shape].form, Form::Tagged(_))
    }

    /// Unpacks a Durable file that is gzipped as a whole. Anything else is given back as it is.
    #[doc = example!("codec.verify(&codec.unpacked(&bytes)?)?;")]
    pub fn unpacked<'b>(&self, bytes: &'b [u8]) -> Result<Cow<'b, [u8]>> {
        let first_id =
            bytes.first_chunk().and_then(|&id| self.model().by_id(Uuid::from_bytes_le(id)));
        if self.is_durable_file() && bytes.starts_with(&[0x1f, 0x8b]) && first_id.is_none() {
            return Ok(specc_runtime::durable::gunzip(bytes, self.limits)?.into());
        }
        Ok(bytes.into())
    }

    /// Opens `bytes` lazily.
    #[doc = example!(
        r#"assert_eq!(codec.read(&bytes)?.select("lines[0].price")?.as_i64(), Some(250));"#,
    )]
    pub fn read<'a>(&self, bytes: &'a [u8]) -> Result<View<'a>> {
        View::new(self.whole(bytes))
    }

    /// Checks that `path` is one that [`View::select`] could follow in a value of this type.
    #[doc = example!(
        r#"let error = codec.check_path("lines[*].prize").unwrap_err();"#,
        r#"assert_eq!(error.help(), Some("did you mean `price`?"));"#,
    )]
    pub fn check_path(&self, path: &str) -> Result<()> {
        self.whole(&[]).check_path(path)
    }

    /// Checks all of `bytes`, as generated code does.
    #[doc = example!(
        "assert!(codec.verify(&bytes).is_ok() && codec.verify(&bytes[1..]).is_err());",
    )]
    pub fn verify(&self, bytes: &[u8]) -> Result<()> {
        self.whole(bytes).walk(&mut Discard)
    }

    /// Checks all of `bytes`, and makes an owned value.
    #[doc = example!(
        r#"assert_eq!(codec.decode(&bytes)?.get("lines[0].item"), Some(&"tea".into()));"#,
    )]
    pub fn decode(&self, bytes: &[u8]) -> Result<Value> {
        value::build(&self.whole(bytes))
    }

    /// The bytes of `value`. Defaults are added, and a value that breaks a rule is refused.
    #[doc = example!("assert_eq!(codec.encode(&value)?, bytes);")]
    pub fn encode(&self, value: &Value) -> Result<Vec<u8>> {
        let mut checker = Checker::new(self.model(), self.limits, self.ignores_unknown);
        self.write(&checker.node(self.shape, value)?)
    }

    /// Checks all of `bytes`, and makes JSON on one line.
    #[doc = example!(r##"assert!(codec.to_json(&bytes)?.contains(r#""price":250"#));"##)]
    pub fn to_json(&self, bytes: &[u8]) -> Result<String> {
        json::to_string(&self.whole(bytes))
    }

    /// Streams `bytes` out as JSON, after checking them so that nothing is half written.
    ///
    /// `progress` is told now and then which offset has been reached.
    #[doc = example!(
        "codec.write_json(&bytes, &mut std::io::stdout(), JsonStyle::Pretty, &|_| {})?;",
    )]
    pub fn write_json(
        &self,
        bytes: &[u8],
        out: &mut dyn io::Write,
        style: JsonStyle,
        progress: &dyn Fn(usize),
    ) -> Result<()> {
        json::write(&self.whole(bytes), style, out, progress)
    }

    /// The bytes of the value that `json` describes, as [`encode`](Self::encode) makes them.
    #[doc = example!(r#"assert_eq!(codec.from_json("{}")?, [0, 0, 70]);"#)]
    pub fn from_json(&self, json: &str) -> Result<Vec<u8>> {
        self.write(&json::read(self.model(), self.shape, json, self.limits, self.ignores_unknown)?)
    }

    /// Checks all of `bytes`, and makes UDXF.
    #[doc = example!("assert!(!codec.to_udxf(&bytes)?.constructor.is_nil());")]
    pub fn to_udxf(&self, bytes: &[u8]) -> Result<specc_udxf::Value> {
        udxf::build(&self.whole(bytes), &self.model()[self.shape])
    }

    /// The bytes of the value that `udxf` describes, as [`encode`](Self::encode) makes them.
    #[doc = example!("assert_eq!(codec.from_udxf(&codec.to_udxf(&bytes)?)?, bytes);")]
    pub fn from_udxf(&self, udxf: &specc_udxf::Value) -> Result<Vec<u8>> {
        self.write(&udxf::read(self.model(), self.shape, udxf, self.limits)?)
    }

    /// Writes offsets and hex beside the tree of fields, with ANSI colours. On damaged bytes it
    /// writes what it could read, marks where it stopped, and fails.
    #[doc = example!("codec.inspect(&bytes, &mut std::io::stdout(), Extent::Short)?;")]
    pub fn inspect(&self, bytes: &[u8], out: &mut dyn io::Write, extent: Extent) -> Result<()> {
        inspect::write(&self.whole(bytes), bytes, extent, out)
    }

    fn write(&self, node: &Node<'_>) -> Result<Vec<u8>> {
        let bytes =
            write::encode(self.model(), self.shape, node, self.limits).map_err(Error::unplaced)?;
        // Reading the result back leaves no way around the rules, whatever the value came from.
        if self.model().has_rules && self.format() == Format::Spec {
            self.verify(&bytes).map_err(Error::without_position)?;
        }
        Ok(bytes)
    }
}

impl fmt::Debug for Codec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("definition", &self.definition())
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
