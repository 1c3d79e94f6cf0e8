//! Refusing types that hold themselves, or that are too deep or too large for rustc to build.

use crate::diagnostic::Sink;
use crate::graph::Graph;
use crate::ir::{Definition, Encoding, Schema, Type};
use crate::syntax::{MAX_NESTING, report_nesting};

/// Each level can double a type's size, so a short schema could describe one of 2⁶⁴ bytes.
const MOST_INLINE_FIELDS: usize = 1 << 20;

/// What a Durable map holds must be `Send`, and rustc's proof of that takes several steps for each `Vec`.
const LEVELS_OF_DURABLE_ARRAY: usize = 3;

pub fn check(schema: &Schema, sink: &mut Sink) {
    check_cycles(schema, sink);
    check_depth(schema, sink);
    check_size(schema, sink);
}

fn check_cycles(schema: &Schema, sink: &mut Sink) {
    let forbidden = |definition: &Definition| {
        let targets = |ty: &Type| match definition.encoding {
            Encoding::Layout(_) => ty.mentions(),
            Encoding::Message(_) => Vec::new(),
            _ => ty.as_named().into_iter().collect(),
        };
        definition.types().flat_map(targets).map(|id| id.0).collect()
    };
    for cycle in schema.definitions.iter().map(forbidden).collect::<Graph>().cycles() {
        const SHOWN: usize = 10;
        let first = &schema.definitions[cycle[0]];
        let mut names: Vec<_> = cycle
            .iter()
            .take(SHOWN)
            .map(|&index| schema.definitions[index].name.as_str())
            .collect();
        names.extend((cycle.len() > SHOWN).then_some("…"));
        sink.error(format!("`{}` holds itself: {} → {0}", first.name, names.join(" → ")))
            .at(first.span)
            .help(match first.encoding {
                Encoding::Layout(_) => {
                    "its fingerprint would have no end: refer to the other entity by a UUID"
                }
                Encoding::Durable(_) => {
                    "its bytes would have no end: put an array or a map in between"
                }
                _ => "its bytes would have no end: make one of these a message",
            });
    }
}

fn check_depth(schema: &Schema, sink: &mut Sink) {
    let mut heights = vec![0; schema.definitions.len()];
    for index in schema.graph(Type::mentions).postorder() {
        let definition = &schema.definitions[index];
        let held = |(part, wrappers): (&Type, usize)| match (definition.durable(), part.as_named())
        {
            (Some(_), named) => {
                Some((named.map_or(0, |id| heights[id.0]), LEVELS_OF_DURABLE_ARRAY * wrappers))
            }
            (None, named) => Some((heights[named?.0], wrappers)),
        };
        let held: Vec<_> = definition.types().flat_map(Type::parts).filter_map(held).collect();
        // `*T` or `list<T>` is the ordinary way to hold a type. Each further wrapper is a level.
        let height =
            held.iter().map(|&(height, wrappers)| height + wrappers.max(1)).max().unwrap_or(1);
        if height > MAX_NESTING && held.iter().all(|&(height, _)| height <= MAX_NESTING) {
            report_nesting(definition.span, sink);
        }
        heights[index] = height;
    }
}

fn check_size(schema: &Schema, sink: &mut Sink) {
    let graph = schema.graph(|ty| ty.inline().into_iter().collect());
    let knots = graph.components();
    let mut sizes = vec![0usize; schema.definitions.len()];
    for index in graph.postorder() {
        let definition = &schema.definitions[index];
        let size = |ty: &Type| {
            ty.inline().filter(|id| knots[id.0] != knots[index]).map_or(1, |id| sizes[id.0].max(1))
        };
        let total = definition.types().map(size).fold(0, usize::saturating_add);
        if total > MOST_INLINE_FIELDS && definition.types().all(|ty| size(ty) <= MOST_INLINE_FIELDS)
        {
            sink.error(format!(
                "`{}` holds more fields in place than the limit of {MOST_INLINE_FIELDS}",
                definition.name
            ))
            .at(definition.span)
            .help("hold some of them in a list");
        }
        sizes[index] = total;
    }
}
