//! Layout's fingerprints.

use std::collections::HashMap;

use sha1_smol::Sha1;
use specc_diagnostics::{DiagnosticKind, Sink};
use specc_ir::{Enum, Field, Kind, Layout, LayoutWire, Scalar, Schema, Type};

use super::layout::sorted_order;

pub fn fill_in(schema: &mut Schema) {
    for index in schema.graph(Type::mentions).postorder() {
        let definition = &schema.definitions[index];
        let Some(layout) = definition.layout() else { continue };
        let fingerprint = if definition.is_entity() {
            of_entity(layout, definition.fields(), schema)
        } else if let Some(enumeration) = definition.enumeration() {
            of_enum(enumeration, layout.wire).into_bytes()
        } else {
            layout.hashed_name.clone().into_bytes()
        };
        if let Kind::Entity { layout, .. }
        | Kind::LayoutEnum { layout, .. }
        | Kind::Custom { layout, .. } = &mut schema.definitions[index].kind
        {
            layout.fingerprint = fingerprint;
        }
    }
}

pub fn check_unique(schema: &Schema, sink: &mut Sink) {
    let mut seen = HashMap::new();
    for entity in &schema.definitions {
        if let Kind::Entity { layout, .. } = &entity.kind
            && let Some(first) = seen.insert((entity.module, &layout.fingerprint), entity)
        {
            let message = format!("`{}` has the same fingerprint as `{}`", entity.name, first.name);
            sink.error(DiagnosticKind::Duplicate, message)
                .at(entity.span)
                .label(first.span, "the same hashed name and properties")
                .help("a reader could not tell their bytes apart: remove one, or change its hashed name");
        }
    }
}

fn of_entity(layout: &Layout, fields: &[Field], schema: &Schema) -> Vec<u8> {
    let mut hash = Sha1::from(&layout.hashed_name);
    for field in fields {
        hash.update(field.name.as_bytes());
        add_type(&field.ty, schema, &mut hash);
    }
    hash.digest().bytes().to_vec()
}

fn of_enum(enumeration: &Enum, wire: LayoutWire) -> String {
    let mut members: Vec<_> = enumeration.members.iter().collect();
    match wire {
        LayoutWire::Rfc => members.sort_by_key(|member| &member.value),
        LayoutWire::Es4j => members.sort_by(|a, b| sorted_order(&a.name, &b.name)),
    }
    let members: Vec<_> =
        members.iter().map(|member| format!("{}:{}", member.name, member.value)).collect();
    format!("Enum[{}]", members.join(","))
}

fn add_type(ty: &Type, schema: &Schema, hash: &mut Sha1) {
    let (name, arguments): (&[u8], _) = match ty {
        Type::Scalar(scalar) => (scalar.name_in(&Scalar::LAYOUT).as_bytes(), vec![]),
        Type::Named(id) => (schema[*id].layout().map_or(&[], |layout| &layout.fingerprint), vec![]),
        Type::List(element) | Type::Array(element) => (b"List", vec![element]),
        Type::Optional(required) => (b"Optional", vec![required]),
        Type::Map(key, value) => (b"Map", vec![key, value]),
    };
    hash.update(name);
    for argument in arguments {
        hash.update(b"[");
        add_type(argument, schema, hash);
        hash.update(b"]");
    }
}
