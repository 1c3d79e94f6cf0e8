//! Refusing types that hold themselves, or that are too deep or too large for rustc to build.

use specc_diagnostics::DiagnosticKind::{InvalidType, Limit};
use specc_diagnostics::Sink;
use specc_ir::{Definition, DefinitionId, Format, MAX_NESTING, Recursion, Schema, Type};

use crate::syntax::report_nesting;

/// Each level can double a type's size, so a short schema could describe one of 2⁶⁴ bytes.
const MOST_INLINE_FIELDS: usize = 1 << 20;

/// What a Durable map holds must be `Send`, and rustc's proof of that takes several steps for each `Vec`.
const LEVELS_OF_DURABLE_ARRAY: usize = 3;

pub fn check(schema: &Schema, sink: &mut Sink) {
    check_cycles(schema, sink);
    check_depth(schema, sink);
    check_size(schema, sink);
}

/// The definitions that may not lead back to `definition`.
fn held_for_ever(definition: &Definition) -> Vec<DefinitionId> {
    match definition.format() {
        Format::Layout(_) => definition.types().flat_map(Type::mentions).collect(),
        Format::Spec(_) if definition.is_message() || definition.is_union() => Vec::new(),
        Format::Spec(_) | Format::Durable => {
            definition.types().filter_map(Type::as_named).collect()
        }
    }
}

fn check_cycles(schema: &Schema, sink: &mut Sink) {
    const SHOWN: usize = 10;
    for cycle in schema.graph_by(|_, definition| held_for_ever(definition)).cycles() {
        let first = &schema.definitions[cycle[0]];
        let mut names = Vec::new();
        for &index in cycle.iter().take(SHOWN) {
            names.push(schema.definitions[index].name.as_str());
        }
        if cycle.len() > SHOWN {
            names.push("…");
        }
        let help = match first.format() {
            Format::Layout(_) => {
                "its fingerprint would have no end: refer to the other entity by a UUID"
            }
            Format::Durable => "its bytes would have no end: put an array or a map in between",
            Format::Spec(_) => "its bytes would have no end: make one of these a message",
        };
        let message = format!("`{}` holds itself: {} → {0}", first.name, names.join(" → "));
        sink.error(InvalidType, message).at(first.span).help(help);
    }
}

fn check_depth(schema: &Schema, sink: &mut Sink) {
    let mut heights = vec![0; schema.definitions.len()];
    for index in schema.graph(Type::mentions).postorder() {
        let definition = &schema.definitions[index];
        let (mut height, mut highest_held) = (1, 0);
        for (part, wrappers) in definition.types().flat_map(Type::parts) {
            let (held, levels) = match (definition.format(), part.as_named()) {
                (Format::Durable, Some(id)) => (heights[id.0], LEVELS_OF_DURABLE_ARRAY * wrappers),
                (Format::Durable, None) => (0, LEVELS_OF_DURABLE_ARRAY * wrappers),
                (_, Some(id)) => (heights[id.0], wrappers),
                (_, None) => continue,
            };
            // `*T` or `list<T>` is the ordinary way to hold a type. Each further wrapper is a level.
            height = height.max(held + levels.max(1));
            highest_held = highest_held.max(held);
        }
        if height > MAX_NESTING && highest_held <= MAX_NESTING {
            report_nesting(definition.span, sink);
        }
        heights[index] = height;
    }
}

fn check_size(schema: &Schema, sink: &mut Sink) {
    let recursion = Recursion::of(schema);
    let graph = schema.graph_by(|id, definition| {
        let unboxed = definition.types().filter(|ty| !recursion.leads_back(id, ty));
        unboxed.filter_map(Type::inline).collect()
    });
    let mut sizes = vec![0usize; schema.definitions.len()];
    for index in graph.postorder() {
        let definition = &schema.definitions[index];
        let (mut total, mut largest) = (0usize, 0);
        for ty in definition.types() {
            let size = match ty.inline() {
                Some(id) if !recursion.leads_back(DefinitionId(index), ty) => sizes[id.0].max(1),
                _ => 1,
            };
            total =
                if definition.is_union() { total.max(size) } else { total.saturating_add(size) };
            largest = largest.max(size);
        }
        if total > MOST_INLINE_FIELDS && largest <= MOST_INLINE_FIELDS {
            let name = &definition.name;
            let message = format!(
                "`{name}` holds more fields in place than the limit of {MOST_INLINE_FIELDS}"
            );
            sink.error(Limit, message).at(definition.span).help("hold some of them in a list");
        }
        sizes[index] = total;
    }
}
