//! The Rust name of everything.

use std::ops::Index;

use specc_ir::{Container, Definition, DefinitionId, Kind, Scalar, Schema, Type, undotted};

use crate::choices::Choices;
use crate::facts::Facts;
use crate::ident::{Name, Speller};
use crate::modules::{Home, Homes, Origin};
use crate::scope::{Case, Scope};
use crate::services::names::ServicesNames;

#[derive(Clone, Default)]
pub struct DefinitionNames {
    pub owned: Name,
    pub reader: Option<Name>,
    pub writer: Option<Name>,
    /// In the order of the definition's fields.
    pub fields: Vec<FieldNames>,
    /// The variants of an enum or a union.
    pub members: Vec<Name>,
    /// `unknown_fields` in a message, and `Unrecognized` in an enum or a union.
    pub unknown: Name,
    /// Only a named type that a user's own replaces has them.
    pub stand_ins: Option<StandIns>,
}

/// What the runtime is told in the place of a user's own type, which can implement nothing of ours.
#[derive(Clone)]
pub struct StandIns {
    pub marker: Name,
    pub rules: Name,
}

#[derive(Clone)]
pub struct FieldNames {
    pub owned: Name,
    pub accessor: Name,
    pub has: Name,
    pub bytes: Name,
}

#[derive(Clone, Default)]
pub struct ModuleNames {
    module: Name,
    /// The type parameter of writers.
    pub place: Name,
    pub entities: Name,
    pub services: ServicesNames,
}

pub struct Names {
    definitions: Vec<DefinitionNames>,
    modules: Vec<ModuleNames>,
    shared_module: Name,
    witnesses: Vec<Name>,
}

impl Names {
    pub fn assign(schema: &Schema, facts: &Facts, choices: &Choices<'_>, homes: &Homes) -> Self {
        let speller = &mut Speller::default();
        let mut definitions = Vec::with_capacity(schema.definitions.len());
        for definition in &schema.definitions {
            definitions.push(inside(definition, speller));
        }
        let mut modules = Vec::new();
        for module in &homes.modules {
            let mut scope = Scope::new(speller, is_reserved_item);
            name_items(schema, facts, &module.definitions, &mut scope, &mut definitions);
            for &id in module.definitions.iter().filter(|&&id| choices.own_type(id).is_some()) {
                let names = &mut definitions[id.0];
                let marker = scope.generate(&format!("{}Type", names.owned.0));
                let rules = scope.generate(&format!("{}Rules", names.owned.0));
                names.stand_ins = Some(StandIns { marker, rules });
            }
            let (place, entities) = (scope.generate("P"), scope.generate("Entity"));
            let mut services = ServicesNames::assign(schema, &module.services, &mut scope);
            services.name_methods(schema, speller);
            modules.push(ModuleNames { module: Name::default(), place, entities, services });
        }

        for (index, module) in homes.modules.iter().enumerate() {
            if let Origin::Beside(_) = module.origin {
                modules[index].module =
                    Scope::new(speller, is_reserved_module).generate(&module.name);
            }
        }
        let mut scope = Scope::new(speller, is_reserved_module);
        let distinct = distinct_module_names(homes);
        let declared: Vec<_> = distinct.iter().map(|name| (name.as_str(), Case::Snake)).collect();
        for (home, name) in homes.local().zip(scope.declare(&declared)) {
            modules[home.0].module = name;
        }
        let shared_module = scope.generate("specc_shared");
        Self { definitions, modules, shared_module, witnesses: speller.witnesses() }
    }

    pub fn module(&self, home: Home) -> &Name {
        &self.modules[home.0].module
    }

    pub fn shared_module(&self) -> &Name {
        &self.shared_module
    }

    pub fn witnesses(&self) -> &[Name] {
        &self.witnesses
    }
}

impl Index<DefinitionId> for Names {
    type Output = DefinitionNames;

    fn index(&self, id: DefinitionId) -> &DefinitionNames {
        &self.definitions[id.0]
    }
}

impl Index<Home> for Names {
    type Output = ModuleNames;

    fn index(&self, home: Home) -> &ModuleNames {
        &self.modules[home.0]
    }
}

/// Names the definitions `ids` of one module, and their readers and writers.
fn name_items(
    schema: &Schema,
    facts: &Facts,
    ids: &[DefinitionId],
    scope: &mut Scope<'_>,
    definitions: &mut [DefinitionNames],
) {
    let spellings: Vec<_> = ids.iter().map(|&id| spelling(&schema[id])).collect();
    let declared: Vec<_> = spellings.iter().map(|(name, case)| (name.as_str(), *case)).collect();
    for (&id, owned) in ids.iter().zip(scope.declare(&declared)) {
        let names = &mut definitions[id.0];
        if has_reader(schema, facts, id) {
            names.reader = Some(scope.generate(&format!("{}Reader", owned.0)));
        }
        if has_writer(schema, id) {
            names.writer = Some(scope.generate(&format!("{}Writer", owned.0)));
        }
        names.owned = owned;
    }
}

fn has_reader(schema: &Schema, facts: &Facts, id: DefinitionId) -> bool {
    match schema[id].kind {
        Kind::Message { .. } | Kind::Union { .. } | Kind::Entity { .. } => true,
        Kind::Value { .. }
        | Kind::Alias { .. }
        | Kind::Semantic { .. }
        | Kind::Structure { .. } => !facts.is_copy(id),
        Kind::Constant(_)
        | Kind::Service(_)
        | Kind::NamedType { .. }
        | Kind::SpecEnum { .. }
        | Kind::LayoutEnum { .. }
        | Kind::Custom { .. } => false,
    }
}

fn has_writer(schema: &Schema, id: DefinitionId) -> bool {
    if schema[id].durable().is_some() {
        let content = schema.tagged_form(id).1;
        return matches!(content, Type::Scalar(Scalar::Container(Container::Map { .. })));
    }
    schema[id].is_message() || schema[id].is_union()
}

fn spelling(definition: &Definition) -> (String, Case) {
    if definition.durable().is_some() {
        return (undotted(definition.short_name()), Case::Type);
    }
    let is_constant = matches!(definition.kind, Kind::Constant(_));
    (definition.name.clone(), if is_constant { Case::Constant } else { Case::Type })
}

/// Names the fields or members of `definition`.
fn inside(definition: &Definition, speller: &mut Speller) -> DefinitionNames {
    if let Some(shape) = definition.enumeration() {
        let mut scope = Scope::new(speller, |_| false);
        let declared: Vec<_> =
            shape.members.iter().map(|member| (member.name.as_str(), Case::Member)).collect();
        return DefinitionNames {
            members: scope.declare(&declared),
            unknown: scope.generate("Unrecognized"),
            ..Default::default()
        };
    }
    let declared: Vec<_> =
        definition.fields().iter().map(|field| (field.name.as_str(), Case::Snake)).collect();
    let mut scope = Scope::new(speller, |_| false);
    let (owned, unknown) = (scope.declare(&declared), scope.generate("unknown_fields"));

    let mut scope =
        Scope::new(speller, |name| ["new", "end", "verify", "as_bytes"].contains(&name));
    let accessors = scope.declare(&declared);
    let mut fields = Vec::with_capacity(owned.len());
    for (owned, accessor) in owned.into_iter().zip(accessors) {
        let has = scope.generate(&format!("has_{}", owned.0));
        let bytes = scope.generate(&format!("{}_bytes", owned.0));
        fields.push(FieldNames { owned, accessor, has, bytes });
    }
    if definition.is_union() {
        return DefinitionNames { fields, ..variants(definition, speller) };
    }
    DefinitionNames { fields, unknown, ..Default::default() }
}

/// Names the cases of a union. A variant would hide a function of its name.
fn variants(union: &Definition, speller: &mut Speller) -> DefinitionNames {
    let mut scope = Scope::new(speller, |name| ["new", "verify", "default"].contains(&name));
    let declared: Vec<_> =
        union.fields().iter().map(|case| (case.name.as_str(), Case::Member)).collect();
    DefinitionNames {
        members: scope.declare(&declared),
        unknown: scope.generate("Unrecognized"),
        ..Default::default()
    }
}

fn distinct_module_names(homes: &Homes) -> Vec<String> {
    let local = homes.local().map(|home| (homes[home].name.clone(), homes[home].parents.clone()));
    specc_ir::distinct_module_names(local.collect())
}

/// What generated code, the runtime's macros and the standard derives name without a path. A
/// constant or a tuple struct would capture a local of its name.
fn is_reserved_item(name: &str) -> bool {
    #[rustfmt::skip]
    const USED: [&str; 23] = [
        "rt", "bool", "str", "usize", "isize", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64", "f32", "f64",
        "buffer", "bytes", "f", "names", "other", "state", "value", "values",
    ];
    USED.contains(&name) || name.starts_with("__") && !name.ends_with('_')
}

/// A module of one of these names would make the path that includes it, or skips it, ambiguous.
fn is_reserved_module(name: &str) -> bool {
    ["specc_runtime", "rustfmt"].contains(&name)
}
