//! What names stand for.

use std::collections::HashMap;

use specc_ir::{DefinitionId, ModuleId, Span};

/// The kind of definition that a name stands for, as it is known before any is lowered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Constant,
    Message,
    Value,
    SpecEnum,
    Union,
    NamedType,
    Service,
    Entity,
    LayoutEnum,
    Custom,
    Durable,
}

impl Class {
    pub fn described(self) -> &'static str {
        match self {
            Self::Constant => "a constant",
            Self::Message => "a Spec message",
            Self::Value => "a Spec value",
            Self::SpecEnum => "a Spec enum",
            Self::Union => "a Spec union",
            Self::NamedType => "a Spec named type",
            Self::Service => "a service",
            Self::Entity => "a Layout entity",
            Self::LayoutEnum => "a Layout enum",
            Self::Custom => "a Layout custom type",
            Self::Durable => "a Durable definition",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub class: Class,
    pub id: DefinitionId,
    pub span: Span,
}

pub type Namespace = HashMap<String, Symbol>;

/// A name in a schema's text, and what it was found to mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Module(ModuleId),
    Definition(DefinitionId),
    /// An enum, and the index of one of its members.
    Member(DefinitionId, usize),
}
