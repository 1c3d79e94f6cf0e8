//! What every handle shares.

use std::collections::HashMap;

use specc_diagnostics::{Diagnostics, Sources};
use specc_front::Program;
use specc_front::syntax::{self, ItemKind, Payload};
use specc_ir::{FileId, Span, SpecWire};

use crate::model::{self, Model};

#[derive(Debug)]
pub struct Pool {
    pub model: Model,
    pub warnings: Diagnostics,
    /// The wire of the raw form.
    pub wire: SpecWire,
    pub spellings: Spellings,
}

impl Pool {
    pub fn new(ir: specc_ir::Schema, wires: &[String]) -> Self {
        let mut named = SpecWire::ALL.into_iter();
        let wire = named.find(|wire| wires.iter().any(|name| name == wire.name()));
        Self {
            model: model::build(ir),
            warnings: Diagnostics::default(),
            wire: wire.unwrap_or(SpecWire::Spec),
            spellings: Spellings::default(),
        }
    }
}

/// How each type is written, by where the name that has it begins. The IR forgets an import's
/// alias, and which of `byte` and `uint8` was chosen.
#[derive(Debug, Default)]
pub struct Spellings(HashMap<(FileId, usize), String>);

impl Spellings {
    pub fn of(program: &Program, sources: &Sources) -> Self {
        let mut spellings = Self::default();
        for file in program.modules.iter().flat_map(|module| &module.files) {
            for item in &file.tree.items {
                for (name, ty) in typed_names(&item.kind) {
                    spellings.add(name.span, &sources.text(ty.span.file)[ty.span.range()]);
                }
            }
        }
        spellings
    }

    fn add(&mut self, name: Span, text: &str) {
        // One that has a comment or a line break in it is better spelled afresh.
        if !text.contains(['/', '\n']) {
            self.0.insert((name.file, name.start), text.to_owned());
        }
    }

    /// The type of the field or definition that is declared at `span`.
    pub fn at(&self, span: Span) -> Option<&str> {
        self.0.get(&(span.file, span.start)).map(String::as_str)
    }
}

fn typed_names(item: &ItemKind) -> Vec<(&syntax::Name, &syntax::Type)> {
    let mut fields = Vec::new();
    match item {
        ItemKind::NamedType(named) => return vec![(&named.name, &named.base)],
        ItemKind::Custom(custom) => return vec![(&custom.name, &custom.ty)],
        ItemKind::Record(record) => fields.extend(&record.fields.rows),
        ItemKind::Service(service) => {
            for method in &service.methods.rows {
                for payload in [Some(&method.input), method.output.as_ref()] {
                    if let Some(Payload::Inline(block)) = payload {
                        fields.extend(&block.rows);
                    }
                }
            }
        }
        ItemKind::Module(_)
        | ItemKind::Imports(_)
        | ItemKind::Options(_)
        | ItemKind::Constants(_)
        | ItemKind::Enum(_) => {}
    }
    fields.into_iter().map(|field| (&field.name, &field.ty)).collect()
}
