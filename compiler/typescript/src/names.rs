//! The TypeScript name of everything.

use heck::ToLowerCamelCase;
use specc_ir::{Declared, Definition, DefinitionId, Kind, ModuleId, Namespace, Schema, Type};

use crate::spelling::Place;

#[derive(Clone, Default)]
pub struct DefinitionNames {
    pub owned: String,
    /// The type that a getter gives, where that is not the owned one.
    pub reader: Option<String>,
    /// Its fields, cases or members, in the order of the IR.
    pub parts: Vec<String>,
}

/// The names of `items`, which are those of one module.
pub fn of_items(schema: &Schema, items: &[DefinitionId]) -> Vec<DefinitionNames> {
    let mut namespace = Namespace::new(Place::Item);
    let declared: Vec<_> = items.iter().map(|&id| as_it_is(&schema[id].name)).collect();
    let mut names = Vec::with_capacity(items.len());
    for (&id, owned) in items.iter().zip(namespace.declare(&declared)) {
        let reader = has_reader(schema, &Type::Named(id))
            .then(|| namespace.generate(&format!("{owned}Reader")));
        names.push(DefinitionNames { owned, reader, parts: of_parts(&schema[id]) });
    }
    names
}

pub fn of_modules(schema: &Schema, modules: &[ModuleId]) -> Vec<String> {
    let paths = modules.iter().map(|&id| (schema[id].name.clone(), schema[id].parents()));
    let distinct = specc_ir::distinct_module_names(paths.collect());
    let declared: Vec<_> = distinct.iter().map(|name| as_it_is(name)).collect();
    Namespace::new(Place::Module).declare(&declared)
}

fn of_parts(definition: &Definition) -> Vec<String> {
    let mut declared = Vec::new();
    if let Some(enumeration) = definition.enumeration() {
        declared.extend(enumeration.members.iter().map(|member| as_it_is(&member.name)));
        return Namespace::new(Place::Member).declare(&declared);
    }
    for field in definition.fields() {
        declared.push(Declared::new(&field.name, &field.name, lower_camel_case));
    }
    Namespace::new(Place::Field).declare(&declared)
}

fn as_it_is(name: &str) -> Declared<'_> {
    Declared::new(name, name, str::to_owned)
}

/// A name that is in that case already keeps its spelling, as `userID` does.
fn lower_camel_case(name: &str) -> String {
    if name.contains('_') || name.starts_with(char::is_uppercase) {
        name.to_lower_camel_case()
    } else {
        name.to_owned()
    }
}

fn has_reader(schema: &Schema, ty: &Type) -> bool {
    match schema.underlying(ty) {
        Type::List(_) | Type::Array(_) | Type::Map(..) => true,
        Type::Named(id) => matches!(schema[*id].kind, Kind::Message { .. } | Kind::Union { .. }),
        Type::Scalar(_) | Type::Optional(_) => false,
    }
}
