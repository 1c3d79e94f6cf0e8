//! The order in which a program is lowered.

use specc_diagnostics::{Sink, Sources};
use specc_ir::{self as ir, DefinitionId, FixedSizes};

use super::declarations::Declarations;
use super::scope::Scope;
use super::symbol::Reference;
use super::{annotate, durable, fingerprint, imports, layout, nesting, satisfiable, spec, wire};
use crate::program::{Module, Program};
use crate::syntax::{ItemKind, Language};

pub fn lower(
    program: &Program,
    wire_names: &[String],
    sources: &mut Sources,
    sink: &mut Sink,
) -> (ir::Schema, Vec<Reference>) {
    let modules = program.modules.iter().map(lower_module).collect();
    let mut schema = ir::Schema { modules, definitions: Vec::new() };
    let mut references = Vec::new();

    imports::check_cycles(program, sink);
    let wires = wire::choose(program, wire_names, sink);
    let categories = durable::lower(program, &mut schema, &mut references, sources, sink);
    let declarations = Declarations::gather(program, categories, schema.definitions.len(), sink);
    for (module, file) in program.files() {
        let mut scope = Scope::new(program, &declarations, (module, file), &mut references, sink);
        scope.check_imports(file);
        scope.next_id = DefinitionId(schema.definitions.len());
        for item in &file.tree.items {
            if file.tree.language == Language::Layout {
                schema.definitions.extend(layout::lower(item, wires.layout[module.0], &mut scope));
            } else {
                schema.definitions.extend(spec::lower(item, wires.spec[module.0], &mut scope));
            }
        }
    }
    // What a type may be, and what may be said of it, depends on definitions that follow it.
    let sizes = FixedSizes::of(&schema);
    for place in program.files() {
        let mut scope = Scope::new(program, &declarations, place, &mut references, sink);
        annotate::file(&place.1.tree, &mut schema, &sizes, &mut scope);
    }
    satisfiable::check(&schema, sink);
    nesting::check(&schema, sink);
    fingerprint::fill_in(&mut schema);
    if !sink.has_errors() {
        fingerprint::check_unique(&schema, sink);
    }
    references.sort_by_key(|reference| reference.span);
    (schema, references)
}

fn lower_module(module: &Module) -> ir::Module {
    let mut docs = Vec::new();
    for item in module.files.iter().flat_map(|file| &file.tree.items) {
        if matches!(item.kind, ItemKind::Module(_)) {
            docs.extend_from_slice(&item.docs);
        }
    }
    ir::Module {
        name: module.name.clone(),
        path: module.path.clone(),
        path_from: module.path_from,
        docs,
    }
}
