//! What users may ask of the generated code.

use proc_macro2::TokenStream;
use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Definition, DefinitionId, Schema};
use syn::parse::Parser;

/// How to generate Rust.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RustOptions {
    /// Whether owned types implement `Serialize` and `Deserialize`.
    pub serde: bool,
    /// Attributes for owned types. Each pair is `module.Name`, `module` or `*`, then Rust source.
    pub type_attributes: Vec<(String, String)>,
    /// Modules that are generated elsewhere. Each pair is an import path, then a Rust path.
    pub extern_modules: Vec<(String, String)>,
}

/// The source of the extra attributes of each definition.
pub struct Attributes<'o>(Vec<Vec<&'o str>>);

impl<'o> Attributes<'o> {
    pub fn resolve(schema: &Schema, options: &'o RustOptions, sink: &mut Sink) -> Self {
        let mut attributes = vec![Vec::new(); schema.definitions.len()];
        for (pattern, source) in &options.type_attributes {
            if let Err(error) = syn::Attribute::parse_outer.parse_str(source) {
                sink.error(GeneratorOption, format!("`{source}` is not a Rust attribute: {error}"))
                    .help("write it as `#[must_use]`");
            }
            let is_inside =
                |definition: &Definition| pattern == "*" || schema.is_in(definition, pattern);
            let mut matched = schema.named(pattern);
            matched.extend(
                schema.iter().filter(|(_, definition)| is_inside(definition)).map(|(id, _)| id),
            );
            matched.retain(|&id| schema[id].is_type());
            matched.sort();
            matched.dedup();
            if matched.is_empty() && pattern != "*" {
                let name = pattern.rsplit('.').next().unwrap_or(pattern);
                let near = nearest(
                    name,
                    schema.definitions.iter().map(|definition| definition.name.as_str()),
                );
                sink.error(
                    GeneratorOption,
                    format!("no type matches `{pattern}`, so it cannot have an attribute"),
                )
                .help(match near {
                    Some(near) if near != name => format!("did you mean `{near}`?"),
                    _ => "write `module.Name`, `module` or `*`".to_owned(),
                });
            }
            matched.into_iter().for_each(|id| attributes[id.0].push(source.as_str()));
        }
        Self(attributes)
    }

    pub fn of(&self, id: DefinitionId) -> TokenStream {
        self.0[id.0].iter().flat_map(|source| source.parse::<TokenStream>()).collect()
    }
}
