//! Services and their methods.

use crate::field::Docs;
use crate::format::SpecWire;
use crate::ids::DefinitionId;
use crate::span::Span;

#[derive(Clone, Debug)]
pub struct Service {
    pub wire: SpecWire,
    /// Whether it is declared as `subservice`, and so is reached only through another's method.
    pub is_subservice: bool,
    pub methods: Vec<Method>,
}

/// Parameters and results that were written inline are messages of their own here. Wherever a
/// message stands, a union may.
#[derive(Clone, Debug)]
pub struct Method {
    pub name: String,
    pub docs: Docs,
    /// All of its declaration, which begins with its name.
    pub span: Span,
    pub input: Option<DefinitionId>,
    /// The items that the client streams: `<-T`.
    pub from_client: Option<DefinitionId>,
    /// The items that the server streams: `T->`.
    pub from_server: Option<DefinitionId>,
    pub reply: Reply,
    /// The reason, which may be empty.
    pub deprecated: Option<String>,
}

/// What a method gives at its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    /// Nothing, once it is done.
    Empty,
    /// Nothing, and the caller does not wait for it.
    Oneway,
    Message(DefinitionId),
    Subservice(DefinitionId),
}
