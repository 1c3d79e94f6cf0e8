//! The parts of a definition: fields, and the members of enums.

use crate::rules::{Presence, Rules};
use crate::span::Span;
use crate::types::{Scalar, Type};
use crate::value::Value;

/// Comment text that documents something, one entry a line.
pub type Docs = Vec<String>;

/// A field, or a case of a union.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub docs: Docs,
    /// All of its declaration, which begins with its name.
    pub span: Span,
    pub ty: Type,
    /// Only the fields of a message and the cases of a union have one.
    pub tag: Option<u16>,
    /// Its own. A named type adds its rules: see `Schema::rules_of`.
    pub rules: Rules,
    pub presence: Presence,
    /// The reason, which may be empty.
    pub deprecated: Option<String>,
}

impl Field {
    /// A field that has nothing but its name and its type.
    pub fn new(name: String, span: Span, ty: Type) -> Self {
        let (docs, rules, presence) = Default::default();
        Self { name, docs, span, ty, tag: None, rules, presence, deprecated: None }
    }
}

#[derive(Clone, Debug)]
pub struct Enum {
    /// A string or an integer.
    pub base: Scalar,
    pub members: Vec<Member>,
}

impl Enum {
    /// Layout's default: the ordinal 0, else the lowest.
    pub fn default_member(&self) -> Option<&Member> {
        self.members.iter().min_by_key(|member| (member.value != Value::Integer(0), &member.value))
    }
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub docs: Docs,
    /// All of its declaration, which begins with its name.
    pub span: Span,
    pub value: Value,
    /// The reason, which may be empty.
    pub deprecated: Option<String>,
}
