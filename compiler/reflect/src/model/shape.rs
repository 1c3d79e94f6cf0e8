//! A type as data has it: with its definition looked up, and its newtypes taken off.

use specc_ir::{DefinitionId, Format, Rules, Scalar};
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::packed::Size;

/// An index into a model's shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShapeId(pub(super) usize);

#[derive(Clone, Debug)]
pub struct Shape {
    pub form: Form,
    /// The shapes of raw values serve all of Spec's wires, whichever this names.
    pub format: Format,
    /// Its size in Durable, in Layout, or as an element of a Spec array.
    pub size: Size,
    /// The definition that names it.
    pub named: Option<DefinitionId>,
    /// The Durable definitions whose ids come before the content.
    pub semantics: Vec<DefinitionId>,
    /// The rules that bound it, those of the innermost named type first.
    pub bounds: Vec<Rules>,
    pub is_redacted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Scalar(Scalar),
    Enum(DefinitionId),
    Optional(ShapeId),
    /// A list. A Layout map is a list of [`Pair`](Self::Pair)s.
    List(ShapeId),
    /// A Spec value, a Durable structure or a Layout entity.
    Struct(DefinitionId),

    /// A Spec message. With no definition, its fields are raw.
    Message(Option<DefinitionId>),
    Union(DefinitionId),
    /// The `nil` case of a union, which is an empty message.
    Empty,
    Map(ShapeId, ShapeId),
    Array(ShapeId),
    /// A raw value, which names its own type.
    Any,
    /// A raw value that must be a message.
    AnyMessage,
    /// A struct whose fields are raw.
    Tuple,
    /// A Durable file or a versioned entity in a Spec `bytes`.
    Embedded(DefinitionId),

    /// A Durable value after its id, which may be prescribed.
    Tagged(Option<DefinitionId>),
    Entries(Arrangement),
    GZipped,
    /// Durable elements with no id and no count.
    Bare(ShapeId),

    /// An entity after its fingerprint, which may be prescribed.
    Versioned(Option<DefinitionId>),
    Pair(ShapeId, ShapeId),
}

impl Form {
    /// The elements of a list or an array.
    pub fn element(self) -> Option<ShapeId> {
        match self {
            Self::List(element) | Self::Array(element) | Self::Bare(element) => Some(element),
            _ => None,
        }
    }
}

impl Shape {
    pub(super) fn new(form: Form, format: Format, size: Size) -> Self {
        let (semantics, bounds) = (Vec::new(), Vec::new());
        Self { form, format, size, named: None, semantics, bounds, is_redacted: false }
    }

    /// Whether `null` is one of its values in JSON.
    pub fn is_optional(&self) -> bool {
        matches!(self.form, Form::Optional(_))
    }

    pub fn is_layout(&self) -> bool {
        matches!(self.format, Format::Layout(_))
    }
}
