//! The syntax tree of `.spec` and `.layout` files.

use super::Comments;
use crate::source::{Language, Span};

#[derive(Debug)]
pub struct File {
    pub language: Language,
    pub items: Vec<Item>,
    pub comments: Comments,
}

/// An identifier, or the content of a string.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Comment text that documents something, one entry a line.
pub type Docs = Vec<String>;

#[derive(Debug)]
pub struct Item {
    pub span: Span,
    pub docs: Docs,
    pub kind: ItemKind,
}

#[derive(Debug)]
pub enum ItemKind {
    Module(Name),
    Imports(Block<Import>),
    Options(Block<Setting>),
    Constants(Block<Setting>),
    Enum(Enum),
    Record(Record),
    Service(Service),
    Custom(Custom),
}

/// Rows between brackets. The span includes the brackets.
#[derive(Debug)]
pub struct Block<Row> {
    pub span: Span,
    pub rows: Vec<Row>,
}

#[derive(Debug)]
pub struct Import {
    pub alias: Option<Name>,
    pub path: Name,
}

/// `name = value`: an option, a constant or an enum's member. Only Layout may omit the value.
#[derive(Debug)]
pub struct Setting {
    pub name: Name,
    pub value: Option<Literal>,
    pub docs: Docs,
}

#[derive(Debug)]
pub struct Literal {
    pub value: Value,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    Bool(bool),
    Integer(i128),
    String(String),
}

/// Which of Spec's two syntaxes a definition is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Described,
    Go,
}

#[derive(Debug)]
pub struct Enum {
    pub name: Name,
    pub base: Option<Name>,
    pub members: Block<Setting>,
}

#[derive(Debug)]
pub struct Record {
    pub name: Name,
    pub kind: RecordKind,
    pub fields: Block<Field>,
}

#[derive(Debug)]
pub enum RecordKind {
    Message(Dialect),
    Value(Dialect),
    Entity { hashed_name: Option<Name> },
}

#[derive(Debug)]
pub struct Field {
    pub name: Name,
    pub ty: Type,
    pub tag: Option<Literal>,
    pub docs: Docs,
}

#[derive(Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeKind {
    Path(Vec<Name>),
    List(Box<Type>),
    Optional(Box<Type>),
    Map(Box<Type>, Box<Type>),
}

#[derive(Debug)]
pub struct Service {
    pub name: Name,
    pub methods: Block<Method>,
}

#[derive(Debug)]
pub struct Method {
    pub span: Span,
    pub name: Name,
    pub docs: Docs,
    pub input: Payload,
    pub channel: Option<Channel>,
    pub output: Option<Payload>,
}

#[derive(Debug)]
pub enum Payload {
    Named(Type),
    Inline(Block<Field>),
}

#[derive(Debug)]
pub struct Channel {
    pub span: Span,
    pub types: Vec<Type>,
}

#[derive(Debug)]
pub struct Custom {
    pub name: Name,
    pub fingerprint: Name,
    pub ty: Type,
}

impl File {
    pub fn imports(&self) -> impl Iterator<Item = &Import> {
        self.items.iter().flat_map(|item| match &item.kind {
            ItemKind::Imports(block) => &block.rows[..],
            _ => &[],
        })
    }

    pub fn options(&self) -> impl Iterator<Item = &Setting> {
        self.items.iter().flat_map(|item| match &item.kind {
            ItemKind::Options(block) => &block.rows[..],
            _ => &[],
        })
    }

    pub fn module_names(&self) -> impl Iterator<Item = &Name> {
        self.items.iter().filter_map(|item| match &item.kind {
            ItemKind::Module(name) => Some(name),
            _ => None,
        })
    }
}

impl Import {
    pub fn span(&self) -> Span {
        self.alias.as_ref().map_or(self.path.span, |alias| alias.span.union(self.path.span))
    }
}

impl Setting {
    pub fn span(&self) -> Span {
        self.value.as_ref().map_or(self.name.span, |value| self.name.span.union(value.span))
    }
}

impl Field {
    pub fn span(&self) -> Span {
        self.name.span.union(self.tag.as_ref().map_or(self.ty.span, |tag| tag.span))
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(f),
            Self::Integer(value) => value.fmt(f),
            Self::String(value) => f.write_str(&super::literal::quote(value)),
        }
    }
}

impl Literal {
    /// The value, if it is in the range of tags.
    pub fn as_tag(&self) -> Option<u16> {
        match self.value {
            Value::Integer(number @ 1..) => number.try_into().ok(),
            _ => None,
        }
    }
}
