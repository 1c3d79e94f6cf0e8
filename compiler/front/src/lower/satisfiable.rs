//! Refusing rules that no value can obey together.

use specc_diagnostics::DiagnosticKind::Annotation;
use specc_diagnostics::Sink;
use specc_ir::{
    Bounds, Definition, DefinitionId, Field, Kind, Presence, Rules, Schema, Span, Type, Value,
};

pub fn check(schema: &Schema, sink: &mut Sink) {
    for definition in &schema.definitions {
        if let Kind::NamedType { base, rules, .. } = &definition.kind {
            check_overlap(rules, &schema.rules_of(base), definition.span, sink);
        }
        for field in definition.fields() {
            let inherited = schema.rules_of(&field.ty);
            check_overlap(&field.rules, &inherited, field.span, sink);
            check_default(field, &field.rules.and(&inherited), sink);
        }
    }
    check_required_circles(schema, sink);
}

fn check_overlap(own: &Rules, inherited: &Rules, span: Span, sink: &mut Sink) {
    let both = own.and(inherited);
    let other = match (&inherited.range, &inherited.len) {
        (Some(range), _)
            if !range.is_empty() && both.range.as_ref().is_some_and(Bounds::is_empty) =>
        {
            format!("@range({range})")
        }
        (_, Some(len)) if !len.is_empty() && both.len.as_ref().is_some_and(Bounds::is_empty) => {
            format!("@len({len})")
        }
        _ => return,
    };
    sink.error(
        Annotation,
        format!("no value is within both these bounds and its type's `{other}`"),
    )
    .at(span)
    .help("a value obeys the rules of its named type too: widen one of the two");
}

fn check_default(field: &Field, rules: &Rules, sink: &mut Sink) {
    let Presence::Default(value) = &field.presence else { return };
    let broken = match (value, &rules.range, &rules.len) {
        (_, Some(range), _) if !range.contains(value) => format!("@range({range})"),
        (Value::String(text), _, Some(len)) if !len.contains(&(text.len() as u64)) => {
            format!("@len({len})")
        }
        _ => return,
    };
    sink.error(Annotation, format!("the default of `{}` breaks `{broken}`", field.name))
        .at(field.span)
        .help("choose a default within the bounds, or widen them");
}

/// The definitions of which every value of `definition` must hold one.
fn required_parts(definition: &Definition) -> Vec<DefinitionId> {
    let required = definition.fields().iter().filter(|field| field.presence == Presence::Required);
    required.map(|field| &field.ty).chain(definition.base()).filter_map(Type::as_named).collect()
}

fn check_required_circles(schema: &Schema, sink: &mut Sink) {
    for cycle in schema.graph_by(|_, definition| required_parts(definition)).cycles() {
        // A circle with no message in it is refused for holding itself.
        let Some(step) = cycle.iter().position(|&index| schema.definitions[index].is_message())
        else {
            continue;
        };
        let message = &schema.definitions[cycle[step]];
        let next = Type::Named(DefinitionId(cycle[(step + 1) % cycle.len()]));
        let mut fields = message.fields().iter();
        if let Some(field) =
            fields.find(|field| field.presence == Presence::Required && field.ty == next)
        {
            sink.error(
                Annotation,
                format!("every `{}` requires another, so none can be written", message.name),
            )
            .at(field.span)
            .help("remove this `@required`");
        }
    }
}
