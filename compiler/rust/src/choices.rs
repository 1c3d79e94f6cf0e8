//! The options that change what single types are: users' own types, and dropping unknown fields.

use std::collections::{BTreeMap, HashSet};

use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Definition, DefinitionId, Kind, Scalar, Schema, Type};

use crate::options::RustOptions;
use crate::patterns::{self, EVERYTHING};

/// The runtime orders a converted key as one number of this many bytes.
const WIDEST_OWN_KEY: usize = 16;

#[derive(Default)]
pub struct Choices<'o> {
    own_types: BTreeMap<DefinitionId, &'o str>,
    without_unknown_fields: HashSet<DefinitionId>,
}

impl<'o> Choices<'o> {
    pub fn resolve(schema: &Schema, options: &'o RustOptions, sink: &mut Sink) -> Self {
        let mut choices = Self::default();
        for (name, path) in &options.rust_types {
            choices.add_own_type(schema, name, path, sink);
        }
        for pattern in &options.drop_unknown_fields {
            choices.drop_unknown_fields(schema, pattern, sink);
        }
        if !choices.own_types.is_empty() {
            choices.check_circles(schema, sink);
            choices.check_keys(schema, sink);
        }
        choices
    }

    /// The Rust type that a user has put in the place of a named type.
    pub fn own_type(&self, id: DefinitionId) -> Option<&'o str> {
        self.own_types.get(&id).copied()
    }

    pub fn is_own(&self, ty: &Type) -> bool {
        ty.as_named().is_some_and(|id| self.own_types.contains_key(&id))
    }

    pub fn drops_unknown_fields(&self, id: DefinitionId) -> bool {
        self.without_unknown_fields.contains(&id)
    }

    fn add_own_type(&mut self, schema: &Schema, name: &str, path: &'o str, sink: &mut Sink) {
        if syn::parse_str::<syn::Type>(path).is_err() {
            sink.error(GeneratorOption, format!("`{path}` is not a Rust type"))
                .help("write it as `::my_crate::Email`");
        }
        let Some(id) = only_named_type(schema, name, sink) else { return };
        if let Some(first) = self.own_types.insert(id, path).filter(|first| *first != path) {
            sink.error(GeneratorOption, format!("`{name}` is given both `{first}` and `{path}`"))
                .help("remove one");
        }
    }

    fn drop_unknown_fields(&mut self, schema: &Schema, pattern: &str, sink: &mut Sink) {
        let mut matched = patterns::types(schema, pattern);
        if matched.is_empty() && pattern != EVERYTHING {
            return patterns::report_no_type(
                schema,
                pattern,
                "it cannot drop unknown fields",
                sink,
            );
        }
        matched.retain(|&id| schema[id].is_message());
        if matched.is_empty() && pattern != EVERYTHING {
            sink.error(GeneratorOption, format!("no message matches `{pattern}`"))
                .help("only a Spec message has unknown fields");
        }
        self.without_unknown_fields.extend(matched);
    }

    /// The runtime's type for such a one would have no end.
    fn check_circles(&self, schema: &Schema, sink: &mut Sink) {
        let graph = schema.graph_by(|id, definition| match definition.base() {
            Some(base) if self.own_types.contains_key(&id) => base.mentions(),
            _ => Vec::new(),
        });
        for cycle in graph.cycles() {
            let definition = &schema.definitions[cycle[0]];
            let message = format!("`{}` holds itself, so it cannot be replaced", definition.name);
            sink.error(GeneratorOption, message)
                .at(definition.span)
                .help("put a message in between, or keep the generated type");
        }
    }

    fn check_keys(&self, schema: &Schema, sink: &mut Sink) {
        let keys = key_types(schema);
        for &id in self.own_types.keys().filter(|id| keys.contains(id)) {
            let Some(base) = schema[id].base() else { continue };
            let can_be_key = match schema.underlying(base) {
                Type::Scalar(Scalar::String) => base.as_named().is_none(),
                Type::Scalar(Scalar::Bin(len)) => *len <= WIDEST_OWN_KEY,
                Type::Named(id) => !is_string_enum(&schema[*id]),
                _ => true,
            };
            if !can_be_key {
                let name = &schema[id].name;
                sink.error(GeneratorOption, format!("`{name}` is a map's key, so it cannot be replaced"))
                    .at(schema[id].span)
                    .help("a key of your own type is based on `string` itself, or on a number, an integer enum, `uuid`, `bin64` or `bin128`");
            }
        }
    }
}

fn only_named_type(schema: &Schema, name: &str, sink: &mut Sink) -> Option<DefinitionId> {
    let (message, help) = match schema.named(name)[..] {
        [id] if is_named_type(&schema[id]) => return Some(id),
        [id] => (
            format!("`{name}` is {}, so it cannot be replaced", schema[id].kind.described()),
            "only a named type can: declare one, as in `type Email string`".to_owned(),
        ),
        [first, second, ..] => (
            format!("`{name}` names several types"),
            format!("write `{}` or `{}`", schema.full_name(first), schema.full_name(second)),
        ),
        [] => {
            let named = schema.definitions.iter().filter(|definition| is_named_type(definition));
            let last = name.rsplit('.').next().unwrap_or(name);
            let help = match nearest(last, named.map(|definition| definition.name.as_str())) {
                Some(near) if near != last => format!("did you mean `{near}`?"),
                _ => {
                    "write `module.Name`, for a type declared as in `type Email string`".to_owned()
                }
            };
            (format!("no named type is called `{name}`"), help)
        }
    };
    sink.error(GeneratorOption, message).help(help);
    None
}

pub fn is_named_type(definition: &Definition) -> bool {
    matches!(definition.kind, Kind::NamedType { .. })
}

pub fn is_string_enum(definition: &Definition) -> bool {
    definition.enumeration().is_some_and(|members| members.base == Scalar::String)
}

/// The named types that `ty` is, outermost first.
pub fn named_layers(schema: &Schema, ty: &Type) -> Vec<DefinitionId> {
    let (mut layers, mut next) = (Vec::new(), ty.as_named());
    while let Some(id) = next.filter(|&id| is_named_type(&schema[id])) {
        layers.push(id);
        next = schema[id].base().and_then(Type::as_named);
    }
    layers
}

/// The named types that are the key of some map, or the base of one that is.
pub fn key_types(schema: &Schema) -> HashSet<DefinitionId> {
    let mut keys = HashSet::new();
    for ty in schema.definitions.iter().flat_map(Definition::types) {
        for (part, _) in ty.parts() {
            if let Type::Map(key, _) = part {
                keys.extend(named_layers(schema, key));
            }
        }
    }
    keys
}
