//! All that matters for compatibility, in a form that both schemas and lock files can give.

use std::collections::BTreeMap;

use specc_ir::Span;
use specc_ir::{Definition, DefinitionId, Schema, Value};
use specc_runtime::Uuid;

use crate::renames::Renames;
use crate::type_text::TypeText;

#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// Spec types, by `import/path.Name`.
    pub types: BTreeMap<String, SpecType>,
    pub definitions: BTreeMap<Uuid, Durable>,
    /// Entities and custom types, by their name and their fingerprint.
    pub layouts: BTreeMap<(String, String), Layout>,
}

/// Where something is declared, and whether it still is.
#[derive(Clone, Copy, Debug)]
pub struct Presence {
    pub span: Span,
    pub is_removed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SpecKind {
    Message,
    Value,
    Enum(TypeText),
}

#[derive(Clone, Debug)]
pub struct SpecType {
    pub kind: SpecKind,
    pub wire: String,
    /// By tag, by position, or by the member's value.
    pub rows: BTreeMap<Value, Row>,
    pub presence: Presence,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub name: String,
    /// An enum's members have none.
    pub ty: Option<TypeText>,
    pub presence: Presence,
}

#[derive(Clone, Debug)]
pub struct Durable {
    pub name: String,
    /// What decides its bytes.
    pub shape: String,
    pub field_names: Vec<String>,
    /// No schema declares it, so it is not locked.
    pub is_built_in: bool,
    pub presence: Presence,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub wire: String,
    /// The type whose bytes a custom type has. Its fingerprint does not tell.
    pub custom: Option<TypeText>,
    pub presence: Presence,
}

impl Snapshot {
    pub fn of(schema: &Schema, moved: impl Fn(Span) -> Span) -> Self {
        let (mut snapshot, present) =
            (Self::default(), |span| Presence { span: moved(span), is_removed: false });
        for (id, definition) in schema.iter() {
            let presence = present(definition.span);
            if let Some(wire) = definition.spec_wire() {
                let (kind, rows) = spec_rows(schema, definition, present);
                snapshot.types.insert(
                    schema.full_name(id),
                    SpecType { kind, wire: wire.name().to_owned(), rows, presence },
                );
            } else if let Some(durable) = definition.durable() {
                let (name, shape) = (definition.name.clone(), durable_shape(schema, id));
                let field_names =
                    definition.fields().iter().map(|field| field.name.clone()).collect();
                let is_built_in = definition.module.is_none();
                snapshot.definitions.insert(
                    durable.id,
                    Durable { name, shape, field_names, is_built_in, presence },
                );
            } else if let (Some(layout), None) = (definition.layout(), definition.enumeration()) {
                let custom = definition.base().map(|base| TypeText::of(schema, base, definition));
                let key = (schema.full_name(id), crate::type_text::hex(&layout.fingerprint));
                snapshot
                    .layouts
                    .insert(key, Layout { wire: layout.wire.name().to_owned(), custom, presence });
            }
        }
        snapshot
    }

    /// Adds, as removed, whatever `old` has and this does not.
    pub fn remember(&mut self, old: &Self, renames: &Renames) {
        let removed = |presence: Presence| Presence { is_removed: true, ..presence };
        for (name, before) in &old.types {
            let entry = self.types.entry(renames.get(name).unwrap_or(name).clone());
            let now = entry.or_insert_with(|| SpecType {
                presence: removed(before.presence),
                ..before.clone()
            });
            if now.kind != before.kind || now.kind == SpecKind::Value {
                continue;
            }
            for (key, row) in &before.rows {
                now.rows
                    .entry(key.clone())
                    .or_insert_with(|| Row { presence: removed(row.presence), ..row.clone() });
            }
        }
        for (id, before) in &old.definitions {
            let now = self.definitions.entry(*id).or_insert_with(|| Durable {
                presence: removed(before.presence),
                ..before.clone()
            });
            now.is_built_in = false;
        }
        for (key, before) in &old.layouts {
            self.layouts
                .entry(key.clone())
                .or_insert_with(|| Layout { presence: removed(before.presence), ..before.clone() });
        }
    }
}

fn spec_rows(
    schema: &Schema,
    definition: &Definition,
    present: impl Fn(Span) -> Presence,
) -> (SpecKind, BTreeMap<Value, Row>) {
    if let Some(shape) = definition.enumeration() {
        let rows = shape.members.iter().map(|member| {
            (
                member.value.clone(),
                Row { name: member.name.clone(), ty: None, presence: present(member.span) },
            )
        });
        return (
            SpecKind::Enum(TypeText::of(schema, &specc_ir::Type::Scalar(shape.base), definition)),
            rows.collect(),
        );
    }
    let rows = definition.fields().iter().zip(1..).map(|(field, position)| {
        let row = Row {
            name: field.name.clone(),
            ty: Some(TypeText::of(schema, &field.ty, definition)),
            presence: present(field.span),
        };
        (Value::Integer(field.tag.map_or(position, i128::from)), row)
    });
    (if definition.is_message() { SpecKind::Message } else { SpecKind::Value }, rows.collect())
}

fn durable_shape(schema: &Schema, id: DefinitionId) -> String {
    let parts: Vec<_> =
        schema[id].types().map(|ty| TypeText::of(schema, ty, &schema[id]).to_string()).collect();
    let role = match schema[id].base() {
        Some(_) if schema[id].is_semantic() => "semantic",
        Some(_) => "plain",
        None => "structure",
    };
    format!("{role}({})", parts.join(","))
}
