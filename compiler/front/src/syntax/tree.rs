//! The syntax tree of `.spec` and `.layout` files.

use specc_ir::{Docs, FileId, Span, Value};

use super::language::Language;
use super::trivia::Comments;

#[derive(Debug)]
pub struct File {
    pub id: FileId,
    pub language: Language,
    pub items: Vec<Item>,
    /// The items and strays that have a syntax error, in order.
    pub damaged: Vec<Span>,
    /// The text that made no item.
    pub strays: Vec<Span>,
    pub comments: Comments,
}

/// An identifier, or the content of a string.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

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
    pub is_subservice: bool,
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
    pub is_oneway: bool,
}

#[derive(Debug)]
pub enum Payload {
    Named(Type),
    Inline(Block<Field>),
}

#[derive(Debug)]
pub struct Channel {
    /// `<-T`
    pub from_client: Option<Type>,
    /// `T->`
    pub from_server: Option<Type>,
}

#[derive(Debug)]
pub struct Custom {
    pub name: Name,
    pub fingerprint: Name,
    pub ty: Type,
}

impl File {
    pub fn imports(&self) -> Vec<&Import> {
        let mut imports = Vec::new();
        for item in &self.items {
            if let ItemKind::Imports(block) = &item.kind {
                imports.extend(&block.rows);
            }
        }
        imports
    }

    pub fn options(&self) -> Vec<&Setting> {
        let mut options = Vec::new();
        for item in &self.items {
            if let ItemKind::Options(block) = &item.kind {
                options.extend(&block.rows);
            }
        }
        options
    }

    pub fn module_names(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        for item in &self.items {
            if let ItemKind::Module(name) = &item.kind {
                names.push(name);
            }
        }
        names
    }

    pub fn is_damaged_at(&self, span: Span) -> bool {
        let next = self.damaged.partition_point(|damaged| damaged.end < span.end);
        self.damaged.get(next).is_some_and(|damaged| damaged.contains(span))
    }

    /// The words of `text`, this file's own, that could have declared something but for an error.
    pub fn stray_words<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let mut spoiled = self.strays.clone();
        for item in &self.items {
            let is_list = matches!(item.kind, ItemKind::Constants(_) | ItemKind::Imports(_));
            if is_list && self.is_damaged_at(item.span) {
                spoiled.push(item.span);
            }
        }
        let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
        spoiled.into_iter().flat_map(move |span| text[span.range()].split(is_gap))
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

impl Literal {
    /// The value, if it is in the range of tags.
    pub fn as_tag(&self) -> Option<u16> {
        match self.value {
            Value::Integer(number @ 1..) => number.try_into().ok(),
            _ => None,
        }
    }
}
