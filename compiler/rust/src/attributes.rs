//! The attributes that users put on owned types and on their fields.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::Sink;
use specc_ir::{DefinitionId, Schema};
use syn::parse::Parser;

use crate::options::RustOptions;
use crate::patterns::{self, EVERYTHING, Part};

#[derive(Clone, Copy)]
pub struct TypeAttribute<'o> {
    source: &'o str,
    /// Whether its pattern is `*`, and so says nothing of this one type.
    pub is_for_everything: bool,
}

impl TypeAttribute<'_> {
    pub fn tokens(&self) -> TokenStream {
        self.source.parse().unwrap_or_default()
    }
}

/// They are kept as text, since tokens cannot pass between threads.
pub struct Attributes<'o> {
    of_types: Vec<Vec<TypeAttribute<'o>>>,
    of_parts: HashMap<(DefinitionId, Part), Vec<&'o str>>,
}

impl<'o> Attributes<'o> {
    pub fn resolve(schema: &Schema, options: &'o RustOptions, sink: &mut Sink) -> Self {
        let mut of_types = vec![Vec::new(); schema.definitions.len()];
        for (pattern, source) in &options.type_attributes {
            check_syntax(source, sink);
            let (matched, is_for_everything) =
                (patterns::types(schema, pattern), pattern == EVERYTHING);
            if matched.is_empty() && !is_for_everything {
                patterns::report_no_type(schema, pattern, "it cannot have an attribute", sink);
            }
            for id in matched {
                of_types[id.0].push(TypeAttribute { source, is_for_everything });
            }
        }
        let mut of_parts = HashMap::<_, Vec<_>>::new();
        for (pattern, source) in &options.field_attributes {
            check_syntax(source, sink);
            for part in patterns::parts(schema, pattern, sink) {
                of_parts.entry(part).or_default().push(source.as_str());
            }
        }
        Self { of_types, of_parts }
    }

    pub fn of_type(&self, id: DefinitionId) -> &[TypeAttribute<'o>] {
        &self.of_types[id.0]
    }

    pub fn of_part(&self, id: DefinitionId, part: Part) -> TokenStream {
        let mut tokens = TokenStream::new();
        for source in self.of_parts.get(&(id, part)).into_iter().flatten() {
            tokens.extend(source.parse::<TokenStream>());
        }
        tokens
    }
}

fn check_syntax(source: &str, sink: &mut Sink) {
    if let Err(error) = syn::Attribute::parse_outer.parse_str(source) {
        sink.error(GeneratorOption, format!("`{source}` is not a Rust attribute: {error}"))
            .help("write it as `#[must_use]`");
    }
}
