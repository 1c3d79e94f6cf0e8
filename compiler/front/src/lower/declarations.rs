//! The names that each module declares.

use std::collections::hash_map::Entry;

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_ir::{DefinitionId, Scalar};

use super::durable::Categories;
use super::inline::inline_messages;
use super::symbol::{Class, Namespace, Symbol};
use crate::program::Program;
use crate::syntax::{Item, ItemKind, Language, Name, RecordKind};

/// Every module's names.
pub struct Declarations {
    pub modules: Vec<Namespace>,
    pub categories: Categories,
}

pub fn built_ins(language: Language) -> &'static [(&'static str, Scalar)] {
    if language == Language::Layout { &Scalar::LAYOUT } else { &Scalar::SPEC }
}

impl Declarations {
    /// Numbers the definitions from `next_id` on, in the order in which lowering makes them.
    pub fn gather(
        program: &Program,
        categories: Categories,
        mut next_id: usize,
        sink: &mut Sink,
    ) -> Self {
        let mut modules = Vec::new();
        for module in &program.modules {
            let mut names = Namespace::new();
            for tree in module.files.iter().map(|file| &file.tree) {
                for (name, class) in
                    tree.items.iter().flat_map(|item| declared(item, tree.language))
                {
                    let symbol = Symbol { class, id: DefinitionId(next_id), span: name.span };
                    next_id += 1;
                    declare(name, symbol, tree.language, &mut names, sink);
                }
            }
            modules.push(names);
        }
        Self { modules, categories }
    }
}

fn declared(item: &Item, language: Language) -> Vec<(Name, Class)> {
    let (name, class) = match &item.kind {
        ItemKind::Module(_) | ItemKind::Imports(_) | ItemKind::Options(_) => return Vec::new(),
        ItemKind::Constants(block) => {
            return block.rows.iter().map(|row| (row.name.clone(), Class::Constant)).collect();
        }
        ItemKind::Service(service) => {
            let mut names = vec![(service.name.clone(), Class::Service)];
            for message in inline_messages(service) {
                names.push((message.name, Class::Message));
            }
            return names;
        }
        ItemKind::Enum(item) if language == Language::Layout => (&item.name, Class::LayoutEnum),
        ItemKind::Enum(item) => (&item.name, Class::SpecEnum),
        ItemKind::Custom(item) => (&item.name, Class::Custom),
        ItemKind::NamedType(item) => (&item.name, Class::NamedType),
        ItemKind::Record(item) => match item.kind {
            RecordKind::Message(_) => (&item.name, Class::Message),
            RecordKind::Value(_) => (&item.name, Class::Value),
            RecordKind::Union => (&item.name, Class::Union),
            RecordKind::Entity { .. } => (&item.name, Class::Entity),
        },
    };
    vec![(name.clone(), class)]
}

fn declare(name: Name, symbol: Symbol, language: Language, names: &mut Namespace, sink: &mut Sink) {
    let is_built_in = Scalar::from_name(built_ins(language), &name.text).is_some();
    if is_built_in && symbol.class != Class::Constant {
        sink.error(DiagnosticKind::Duplicate, format!("`{}` is a built-in type", name.text))
            .at(name.span)
            .help("choose another name");
    }
    match names.entry(name.text) {
        Entry::Occupied(first) => {
            sink.repeated(format_args!("the name `{}`", first.key()), first.get().span, name.span)
                .help("the files of a directory share one namespace: rename one of the two");
        }
        Entry::Vacant(slot) => _ = slot.insert(symbol),
    }
}
