//! Reading and writing the data of one type.

use std::borrow::Cow;
use std::sync::Arc;
use std::{fmt, io};

use specc_runtime::{Limits, Uuid};

use crate::error::{Error, ErrorKind, Result};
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

/// What stands in front of a value to name its type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Framing {
    /// A Durable file has its id. Spec and Layout have nothing.
    #[default]
    Usual,
    /// A Layout entity comes after its fingerprint.
    Versioned,
    /// A Durable value has no id in front.
    Untagged,
    /// Durable elements lie end to end, with no id and no count. The type is that of an element, or
    /// of an array of them.
    Bare,
}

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

fn refusal(cause: &str) -> Error {
    Error::new(ErrorKind::Framing, cause)
}

fn root(schema: &Pool, id: Option<specc_ir::DefinitionId>, framing: Framing) -> Result<ShapeId> {
    let model = &schema.model;
    let definition = id.map(|id| (id, &model.ir[id]));
    let durable = definition.filter(|(_, definition)| definition.durable().is_some());
    match (framing, definition, durable) {
        (_, Some((_, definition)), _) if !definition.is_type() => {
            let (name, kind) = (&definition.name, definition.kind.described());
            Err(Error::new(ErrorKind::NotFound, format_args!("`{name}` is {kind}, and not a type")))
        }
        (Framing::Usual, None, _) if model.ir.modules.is_empty() => Ok(model.any(schema.wire)),
        (Framing::Usual, None, _) if model.durable_keys().next().is_some() => {
            Ok(model.any_tagged())
        }
        (Framing::Usual, _, Some((id, _))) => Ok(model.framed(id)),
        (Framing::Usual, Some((id, _)), _) | (Framing::Untagged, _, Some((id, _))) => {
            Ok(model.shape_of(id))
        }
        (Framing::Versioned, None, _) if model.entities().next().is_some() => {
            Ok(model.any_versioned())
        }
        (Framing::Versioned, Some((id, entity)), _) if entity.is_entity() => Ok(model.framed(id)),
        (Framing::Versioned, ..) => Err(refusal("only a Layout entity has a versioned form")),
        (Framing::Untagged, Some(_), None) => Err(refusal("only Durable has an untagged form")),
        (Framing::Bare, Some((id, _)), _) => model.bare(id).ok_or_else(|| {
            refusal("bare elements must be Durable numbers, GUIDs or structures of them")
        }),
        (_, None, _) => Err(refusal("the type of the data is not named")),
    }
}

impl Codec {
    /// The codec for the type that [`Schema::find`] gives for `name`.
    ///
    /// With no name, the bytes must tell their own type: they are a Durable file, a versioned
    /// entity, or, if the schema is empty, a Spec value in the raw form.
    pub fn new(schema: &Schema, name: Option<&str>, framing: Framing) -> Result<Self> {
        match name {
            Some(name) => Self::of(&schema.find(name)?, framing),
            None => Ok(Self::at(&schema.pool, root(&schema.pool, None, framing)?)),
        }
    }

    /// The codec for a type that has been found already.
    pub fn of(definition: &Definition, framing: Framing) -> Result<Self> {
        Ok(Self::at(&definition.pool, root(&definition.pool, Some(definition.id), framing)?))
    }

    fn at(pool: &Arc<Pool>, shape: ShapeId) -> Self {
        Self { pool: pool.clone(), shape, limits: Limits::default(), ignores_unknown: false }
    }

    /// This codec under other limits. A higher depth needs a larger stack.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Whether a key of JSON or of a [`Value`] that the schema lacks is passed over, and not refused.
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
    pub fn definition(&self) -> Option<Definition> {
        Some(Definition { pool: self.pool.clone(), id: self.model()[self.shape].named? })
    }

    /// The format of the data.
    pub fn format(&self) -> Format {
        Format::of(self.model()[self.shape].format)
    }

    /// Whether the bytes are a Durable file, which begins with an id.
    pub fn is_durable_file(&self) -> bool {
        matches!(self.model()[self.shape].form, Form::Tagged(_))
    }

    /// Unpacks a Durable file that is gzipped as a whole. Anything else is given back as it is.
    pub fn unpacked<'b>(&self, bytes: &'b [u8]) -> Result<Cow<'b, [u8]>> {
        let first_id =
            bytes.first_chunk().and_then(|&id| self.model().by_id(Uuid::from_bytes_le(id)));
        if self.is_durable_file() && bytes.starts_with(&[0x1f, 0x8b]) && first_id.is_none() {
            return Ok(specc_runtime::durable::gunzip(bytes, self.limits)?.into());
        }
        Ok(bytes.into())
    }

    /// Opens `bytes` lazily.
    pub fn read<'a>(&self, bytes: &'a [u8]) -> Result<View<'a>> {
        View::new(self.whole(bytes))
    }

    /// Checks that `path` is one that [`View::select`] could follow in a value of this type.
    pub fn check_path(&self, path: &str) -> Result<()> {
        self.whole(&[]).check_path(path)
    }

    /// Checks all of `bytes`, as generated code does.
    pub fn verify(&self, bytes: &[u8]) -> Result<()> {
        self.whole(bytes).walk(&mut Discard)
    }

    /// Checks all of `bytes`, and makes an owned value.
    pub fn decode(&self, bytes: &[u8]) -> Result<Value> {
        value::build(&self.whole(bytes))
    }

    /// The bytes of `value`. Defaults are added, and a value that breaks a rule is refused.
    pub fn encode(&self, value: &Value) -> Result<Vec<u8>> {
        let mut checker = Checker::new(self.model(), self.limits, self.ignores_unknown);
        self.write(&checker.node(self.shape, value)?)
    }

    /// Checks all of `bytes`, and makes JSON on one line.
    pub fn to_json(&self, bytes: &[u8]) -> Result<String> {
        json::to_string(&self.whole(bytes))
    }

    /// Streams `bytes` out as JSON, after checking them so that nothing is half written.
    ///
    /// `progress` is told now and then which offset has been reached.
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
    pub fn from_json(&self, json: &str) -> Result<Vec<u8>> {
        self.write(&json::read(self.model(), self.shape, json, self.limits, self.ignores_unknown)?)
    }

    /// Checks all of `bytes`, and makes UDXF.
    pub fn to_udxf(&self, bytes: &[u8]) -> Result<specc_udxf::Value> {
        udxf::build(&self.whole(bytes), &self.model()[self.shape])
    }

    /// The bytes of the value that `udxf` describes, as [`encode`](Self::encode) makes them.
    pub fn from_udxf(&self, udxf: &specc_udxf::Value) -> Result<Vec<u8>> {
        self.write(&udxf::read(self.model(), self.shape, udxf, self.limits)?)
    }

    /// Writes offsets and hex beside the tree of fields, with ANSI colours. On damaged bytes it
    /// writes what it could read, marks where it stopped, and fails.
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

/// The data of a type, with the usual framing and limits. A [`Codec`] has others.
impl Definition {
    fn codec(&self) -> Result<Codec> {
        Codec::of(self, Framing::Usual)
    }

    /// Opens `bytes` lazily.
    pub fn read<'a>(&self, bytes: &'a [u8]) -> Result<View<'a>> {
        self.codec()?.read(bytes)
    }

    /// Checks all of `bytes`, as generated code does.
    pub fn verify(&self, bytes: &[u8]) -> Result<()> {
        self.codec()?.verify(bytes)
    }

    /// Checks all of `bytes`, and makes an owned value.
    pub fn decode(&self, bytes: &[u8]) -> Result<Value> {
        self.codec()?.decode(bytes)
    }

    /// The bytes of `value`. Defaults are added, and a value that breaks a rule is refused.
    pub fn encode(&self, value: &Value) -> Result<Vec<u8>> {
        self.codec()?.encode(value)
    }

    /// Checks all of `bytes`, and makes JSON on one line.
    pub fn to_json(&self, bytes: &[u8]) -> Result<String> {
        self.codec()?.to_json(bytes)
    }

    /// The bytes of the value that `json` describes, as [`encode`](Self::encode) makes them.
    pub fn from_json(&self, json: &str) -> Result<Vec<u8>> {
        self.codec()?.from_json(json)
    }
}
