//! The names that each module declares.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::durable::Categories;
use super::service;
use crate::diagnostic::Sink;
use crate::ir::{DefinitionId, Scalar};
use crate::source::{Language, Program, Span};
use crate::syntax::{Item, ItemKind, Name, RecordKind};

/// What kind of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Constant,
    Message,
    Value,
    SpecEnum,
    Service,
    Entity,
    LayoutEnum,
    Custom,
    Durable,
}

impl Kind {
    pub fn described(self) -> &'static str {
        match self {
            Self::Constant => "a constant",
            Self::Message => "a Spec message",
            Self::Value => "a Spec value",
            Self::SpecEnum => "a Spec enum",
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
    pub kind: Kind,
    /// A service has none, as nothing is generated for it.
    pub id: Option<DefinitionId>,
    pub span: Span,
}

/// Every module's names.
pub struct Declarations {
    pub modules: Vec<HashMap<String, Symbol>>,
    pub categories: Categories,
}

/// The names that an item declares, in the order in which lowering defines them.
fn declared(item: &Item, language: Language) -> Vec<(Name, Kind)> {
    let one = |name: &Name, kind| vec![(name.clone(), kind)];
    match &item.kind {
        ItemKind::Module(_) | ItemKind::Imports(_) | ItemKind::Options(_) => Vec::new(),
        ItemKind::Constants(block) => {
            block.rows.iter().map(|row| (row.name.clone(), Kind::Constant)).collect()
        }
        ItemKind::Enum(item) if language == Language::Layout => one(&item.name, Kind::LayoutEnum),
        ItemKind::Enum(item) => one(&item.name, Kind::SpecEnum),
        ItemKind::Custom(item) => one(&item.name, Kind::Custom),
        ItemKind::Record(item) => one(
            &item.name,
            match item.kind {
                RecordKind::Message(_) => Kind::Message,
                RecordKind::Value(_) => Kind::Value,
                RecordKind::Entity { .. } => Kind::Entity,
            },
        ),
        ItemKind::Service(item) => {
            let messages =
                service::inline_messages(item).map(|message| (message.name, Kind::Message));
            one(&item.name, Kind::Service).into_iter().chain(messages).collect()
        }
    }
}

pub fn built_ins(language: Language) -> &'static [(&'static str, Scalar)] {
    if language == Language::Layout { &Scalar::LAYOUT } else { &Scalar::SPEC }
}

impl Declarations {
    pub fn gather(
        program: &Program,
        categories: Categories,
        mut next_id: usize,
        sink: &mut Sink,
    ) -> Self {
        let mut modules = Vec::new();
        for module in &program.modules {
            let mut names = HashMap::<String, Symbol>::new();
            for tree in module.files.iter().map(|file| &file.tree) {
                for (name, kind) in tree.items.iter().flat_map(|item| declared(item, tree.language))
                {
                    let id = (kind != Kind::Service).then_some(DefinitionId(next_id));
                    next_id += usize::from(id.is_some());
                    if kind != Kind::Constant
                        && Scalar::from_name(built_ins(tree.language), &name.text).is_some()
                    {
                        sink.error(format!("`{}` is a built-in type", name.text))
                            .at(name.span)
                            .help("choose another name");
                    }
                    match names.entry(name.text) {
                        Entry::Occupied(first) => {
                            sink.repeated(format_args!("the name `{}`", first.key()), first.get().span, name.span)
                                .help("the files of a directory share one namespace: rename one of the two");
                        }
                        Entry::Vacant(slot) => {
                            _ = slot.insert(Symbol { kind, id, span: name.span })
                        }
                    }
                }
            }
            modules.push(names);
        }
        Self { modules, categories }
    }
}
