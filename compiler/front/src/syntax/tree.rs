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
    pub annotations: Vec<Annotation>,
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
    NamedType(NamedType),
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
    pub annotations: Vec<Annotation>,
}

/// `name = value`: an option, a constant or an enum's member. Only Layout may omit the value.
#[derive(Debug)]
pub struct Setting {
    pub name: Name,
    pub value: Option<Literal>,
    pub annotations: Vec<Annotation>,
    pub docs: Docs,
}

#[derive(Debug)]
pub struct Literal {
    pub value: Value,
    pub span: Span,
}

/// `@name` or `@name(arguments)`.
#[derive(Debug)]
pub struct Annotation {
    pub span: Span,
    /// Its text lacks the `@`, and its span has it.
    pub name: Name,
    pub arguments: Vec<Argument>,
}

#[derive(Debug)]
pub enum Argument {
    Single(Operand),
    /// Both ends are included.
    Range {
        span: Span,
        min: Option<Operand>,
        max: Option<Operand>,
    },
}

#[derive(Debug)]
pub enum Operand {
    Literal(Literal),
    /// A constant, an enum's member or the name of a lint.
    Path {
        span: Span,
        names: Vec<Name>,
    },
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
    Union,
    Entity { hashed_name: Option<Name> },
}

#[derive(Debug)]
pub struct Field {
    pub name: Name,
    pub ty: Type,
    pub tag: Option<Literal>,
    pub annotations: Vec<Annotation>,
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
    Array(Box<Type>),
    Optional(Box<Type>),
    Map(Box<Type>, Box<Type>),
}

#[derive(Debug)]
pub struct NamedType {
    pub name: Name,
    pub base: Type,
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
    pub annotations: Vec<Annotation>,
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

impl Item {
    /// Its own annotations, and then those of each of its rows.
    pub fn all_annotations(&self) -> Vec<&[Annotation]> {
        let mut all = vec![&self.annotations[..]];
        match &self.kind {
            ItemKind::Module(_) | ItemKind::NamedType(_) | ItemKind::Custom(_) => {}
            ItemKind::Imports(block) => {
                all.extend(block.rows.iter().map(|row| &row.annotations[..]))
            }
            ItemKind::Options(block)
            | ItemKind::Constants(block)
            | ItemKind::Enum(Enum { members: block, .. }) => {
                all.extend(block.rows.iter().map(|row| &row.annotations[..]));
            }
            ItemKind::Record(record) => {
                all.extend(record.fields.rows.iter().map(|row| &row.annotations[..]))
            }
            ItemKind::Service(service) => {
                all.extend(service.methods.rows.iter().map(|row| &row.annotations[..]))
            }
        }
        all
    }
}

impl RecordKind {
    pub fn has_tags(&self) -> bool {
        matches!(self, Self::Message(_) | Self::Union)
    }
}

impl Import {
    pub fn span(&self) -> Span {
        let first = self.alias.as_ref().unwrap_or(&self.path);
        annotated(first.span.union(self.path.span), &self.annotations)
    }
}

impl Setting {
    pub fn span(&self) -> Span {
        let last = self.value.as_ref().map_or(self.name.span, |value| value.span);
        annotated(self.name.span.union(last), &self.annotations)
    }
}

impl Field {
    pub fn span(&self) -> Span {
        let last = self.tag.as_ref().map_or(self.ty.span, |tag| tag.span);
        annotated(self.name.span.union(last), &self.annotations)
    }
}

fn annotated(span: Span, annotations: &[Annotation]) -> Span {
    annotations.last().map_or(span, |last| span.union(last.span))
}

impl Type {
    pub fn is_nil(&self) -> bool {
        matches!(&self.kind, TypeKind::Path(names) if names.len() == 1 && names[0].text == "nil")
    }
}

impl Operand {
    pub fn span(&self) -> Span {
        match self {
            Self::Literal(Literal { span, .. }) | Self::Path { span, .. } => *span,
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
