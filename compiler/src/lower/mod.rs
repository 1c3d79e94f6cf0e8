//! From syntax trees to the IR: names, imports and every check.

mod declarations;
mod durable;
mod durable_forms;
mod fingerprint;
mod imports;
mod layout;
mod members;
mod nesting;
mod primitives;
mod scope;
mod service;
mod spec;
mod wire;

use crate::diagnostic::Sink;
use crate::ir::{self, Definition, Encoding, ModuleId, Shape};
use crate::source::{Language, Program, Sources};
use crate::syntax::{ItemKind, Name};
use declarations::Declarations;
use scope::Scope;
pub use service::inline_messages;

pub fn lower(
    program: &Program,
    wire_names: &[String],
    sources: &mut Sources,
    sink: &mut Sink,
) -> ir::Schema {
    let modules = program.modules.iter().map(|module| {
        let items = module.files.iter().flat_map(|file| &file.tree.items);
        let docs = items
            .filter(|item| matches!(item.kind, ItemKind::Module(_)))
            .flat_map(|item| item.docs.clone());
        ir::Module { name: module.name.clone(), path: module.path.clone(), docs: docs.collect() }
    });
    let mut schema = ir::Schema { modules: modules.collect(), definitions: Vec::new() };

    imports::check_cycles(program, sink);
    let wires = wire::choose(program, wire_names, sink);
    let categories = durable::lower(program, &mut schema, sources, sink);
    let declarations = Declarations::gather(program, categories, schema.definitions.len(), sink);
    for (index, module) in program.modules.iter().enumerate() {
        for file in &module.files {
            let mut scope = Scope::new(program, &declarations, ModuleId(index), file, sink);
            for item in &file.tree.items {
                match file.tree.language {
                    Language::Layout => schema.definitions.extend(layout::lower(
                        item,
                        wires.layout[index],
                        &mut scope,
                    )),
                    _ => {
                        schema.definitions.extend(spec::lower(item, wires.spec[index], &mut scope))
                    }
                }
            }
        }
    }
    nesting::check(&schema, sink);
    if !sink.has_errors() {
        fingerprint::fill_in(&mut schema, sink);
    }
    schema
}

impl Scope<'_> {
    fn define(&self, name: &Name, docs: &ir::Docs, shape: Shape, encoding: Encoding) -> Definition {
        let (span, name, docs) = (name.span, name.text.clone(), docs.clone());
        Definition {
            name,
            module: Some(self.module),
            docs,
            deprecated: None,
            span,
            shape,
            encoding,
        }
    }
}
