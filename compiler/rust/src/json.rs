//! The tables from which the runtime's macros make `Serialize` and `Deserialize`.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Enum, Kind, Type};

use crate::generator::Generator;
use crate::print::Table;
use crate::tokens::{format_marker, literal, number, owned_scalar};

impl Generator<'_> {
    pub fn json(&self, id: DefinitionId) -> Vec<Table> {
        let (definition, owned) = (&self.schema[id], &self.names[id].owned);
        let wire = format_marker(definition.format());
        let form = match &definition.kind {
            Kind::Constant(_) | Kind::Service(_) => return Vec::new(),
            Kind::NamedType { .. } if self.choices.own_type(id).is_some() => return Vec::new(),
            Kind::NamedType { base, .. } => {
                let base = self.base_marker(id, base);
                Table::new(quote!(json_newtype), quote!(#owned, #base), [])
            }
            Kind::Union { .. } => self.union_json(id),
            Kind::Custom { base, .. } | Kind::Alias { base, .. } | Kind::Semantic { base, .. } => {
                let base = self.marker(base, definition.format());
                Table::new(quote!(json_newtype), quote!(#owned, #base), [])
            }
            Kind::SpecEnum { enumeration, .. } => {
                let base = owned_scalar(enumeration.base, definition.format());
                self.enum_json(id, enumeration, quote!(#owned, #wire, #base;))
            }
            Kind::LayoutEnum { enumeration, .. } => {
                self.enum_json(id, enumeration, quote!(#owned;))
            }
            Kind::Message { .. } => {
                let unknown = self.unknown_fields(id);
                self.record_json(id, quote!(Message #owned, #wire, #unknown;))
            }
            Kind::Entity { .. } => self.record_json(id, quote!(Entity #owned, rt::Spec,;)),
            Kind::Value { .. } | Kind::Structure { .. } => {
                self.record_json(id, quote!(Struct #owned, rt::Spec,;))
            }
        };
        vec![form, self.serde_table(id)]
    }

    fn serde_table(&self, id: DefinitionId) -> Table {
        let (owned, shared) = (&self.names[id].owned, self.names.shared_module());
        let ruled = self.facts.is_ruled(&Type::Named(id)).then(|| quote!(@ruled));
        let mut head = quote!(#ruled #owned);
        if self.schema[id].durable().is_some() {
            head.extend(quote!(, super::#shared::Definitions));
        }
        let mut options = Vec::new();
        if self.options.serde_compact {
            options.push(quote!(compact));
        }
        if self.options.serde_ignore_unknown {
            options.push(quote!(ignore_unknown));
        }
        if !options.is_empty() {
            head.extend(quote!(; #(#options)*));
        }
        Table::new(quote!(serde), head, [])
    }

    fn enum_json(&self, id: DefinitionId, enumeration: &Enum, head: TokenStream) -> Table {
        let mut rows = Vec::new();
        for (member, variant) in enumeration.members.iter().zip(&self.names[id].members) {
            let (name, value) = (&member.name, literal(&member.value));
            rows.push(quote!(#variant #name = #value;));
        }
        Table::new(quote!(json_enum), head, rows)
    }

    fn record_json(&self, id: DefinitionId, head: TokenStream) -> Table {
        let mut rows = Vec::new();
        for slot in self.slots(id) {
            rows.push(self.tagged_row(slot));
        }
        Table::new(quote!(json_record), head, rows)
    }

    pub fn definitions_json(&self) -> Table {
        let mut rows = Vec::new();
        for (index, (id, key)) in self.schema.durable_keys().into_iter().enumerate() {
            let (index, path) = (number(index), self.type_path(id));
            rows.push(quote!(#index #key: #path;));
        }
        Table::new(quote!(json_definitions), quote!(Definitions;), rows)
    }
}
