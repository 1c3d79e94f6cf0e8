//! What users' code can see of the generated Rust, for the check of breaking changes.

use specc_diagnostics::Sink;
use specc_ir::{DefinitionId, Scalar, Schema, Type, Value};

use crate::choices::Choices;
use crate::facts::Facts;
use crate::modules::Homes;
use crate::names::Names;
use crate::options::RustOptions;

/// One thing that is generated for a definition, or for one of its fields or members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Exposed<'s> {
    pub definition: DefinitionId,
    pub row: Option<&'s str>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The module that the definition is in.
    Module,
    /// That module's enum of all its entities.
    Entities,
    /// The type, constant, field or variant itself.
    Name,
    Reader,
    Writer,
    /// What holds the fields or members of a newer schema.
    Unknown,
    Accessor,
    PresenceTest,
    BytesAccessor,
    /// What a field's value is held in, if anything.
    Wrapper,
}

/// The Rust name of everything, as if `schema` had only the definitions that `is_declared`.
pub fn surface(
    schema: &Schema,
    is_declared: impl Fn(DefinitionId) -> bool,
) -> Vec<(Exposed<'_>, String)> {
    let mut homes = Homes::assign(schema, &RustOptions::default(), &mut Sink::default());
    for module in &mut homes.modules {
        module.definitions.retain(|&id| is_declared(id));
    }
    let choices = Choices::default();
    let facts = Facts::of(schema, &choices);
    let names = Names::assign(schema, &facts, &choices, &homes);
    let mut all = Vec::new();
    for home in homes.local() {
        for &definition in &homes[home].definitions {
            let mut parts = vec![(None, Part::Module, names.module(home).0.as_str())];
            if schema[definition].is_entity() {
                parts.push((None, Part::Entities, &names[home].entities.0));
            }
            parts.extend(parts_of(definition, schema, &facts, &names));
            for (row, part, name) in parts {
                all.push((Exposed { definition, row, part }, name.to_owned()));
            }
        }
    }
    all
}

fn parts_of<'s, 'n>(
    id: DefinitionId,
    schema: &'s Schema,
    facts: &Facts,
    names: &'n Names,
) -> Vec<(Option<&'s str>, Part, &'n str)> {
    let (definition, all_names, names) = (&schema[id], names, &names[id]);
    let mut parts = vec![(None, Part::Name, names.owned.0.as_str())];
    parts.extend(names.reader.as_ref().map(|name| (None, Part::Reader, name.0.as_str())));
    parts.extend(names.writer.as_ref().map(|name| (None, Part::Writer, name.0.as_str())));
    if definition.spec_wire().is_some() {
        parts.push((None, Part::Unknown, &names.unknown.0));
    }
    let members = definition.enumeration().map_or(&[][..], |shape| &shape.members);
    for (member, name) in members.iter().zip(&names.members) {
        parts.push((Some(member.name.as_str()), Part::Name, &name.0));
    }
    let variants = &names.members;
    for (index, (field, names)) in definition.fields().iter().zip(&names.fields).enumerate() {
        let (row, name) = (Some(field.name.as_str()), variants.get(index).unwrap_or(&names.owned));
        parts
            .extend([(row, Part::Name, name.0.as_str()), (row, Part::Accessor, &names.accessor.0)]);
        parts.push((row, Part::Wrapper, if facts.leads_back(id, &field.ty) { "Box" } else { "" }));
        if definition.is_message() {
            parts.push((row, Part::PresenceTest, &names.has.0));
            if is_set_from_bytes(field.ty.required(), schema, all_names) {
                parts.push((row, Part::BytesAccessor, &names.bytes.0));
            }
        }
    }
    parts
}

fn is_set_from_bytes(ty: &Type, schema: &Schema, names: &Names) -> bool {
    match ty {
        Type::Scalar(scalar) => matches!(scalar, Scalar::Any | Scalar::AnyMessage),
        Type::Named(id) => names[*id].reader.is_some() || schema[*id].durable().is_some(),
        Type::List(_) | Type::Array(_) | Type::Optional(_) | Type::Map(..) => true,
    }
}

/// The Rust type of a constant.
pub fn constant_type(value: &Value) -> String {
    crate::owned::constant_type(value).to_string().replace(' ', "")
}
