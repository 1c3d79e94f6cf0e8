//! The tables from which the runtime's macros make `Serialize` and `Deserialize`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use specc_ir::{DefinitionId, Enum, Field, Kind};

use crate::modules::Home;
use crate::names::DefinitionNames;
use crate::types::{format_marker, literal, number, owned_scalar};
use crate::{Generator, Table};

impl Generator<'_> {
    pub fn json(&self, id: DefinitionId) -> Vec<Table> {
        let (definition, DefinitionNames { owned, unknown, .. }) =
            (&self.schema[id], &self.names[id]);
        let wire = format_marker(definition.format());
        let form = match &definition.kind {
            Kind::Constant(_) | Kind::Service(_) | Kind::Union { .. } | Kind::NamedType { .. } => {
                return Vec::new();
            }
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
            Kind::Message { .. } => self.record_json(id, quote!(Message #owned, #wire, #unknown;)),
            Kind::Entity { .. } => self.record_json(id, quote!(Entity #owned, rt::Spec,;)),
            Kind::Value { .. } | Kind::Structure { .. } => {
                self.record_json(id, quote!(Struct #owned, rt::Spec,;))
            }
        };
        let shared = self.names.shared_module();
        let known = definition.durable().map(|_| quote!(, super::#shared::Definitions));
        vec![form, Table::new(quote!(serde), quote!(#owned #known), [])]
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
        let rows = self.field_rows(id, |slot, owned, Field { name, tag, .. }, marker| {
            let tag = Literal::u16_unsuffixed(tag.unwrap_or(0));
            quote!(#slot #owned #name #tag: #marker;)
        });
        Table::new(quote!(json_record), head, rows)
    }

    pub fn entities_json(&self, home: Home) -> Table {
        let name = &self.names[home].entities;
        let rows = self.entities(home).into_iter().map(|id| {
            let (variant, name) = (&self.names[id].owned, &self.schema[id].name);
            quote!(#variant #name;)
        });
        Table::new(quote!(json_entities), quote!(#name;), rows)
    }

    pub fn definitions_json(&self) -> Table {
        let rows = self.schema.durable_keys().into_iter().enumerate().map(|(index, (id, key))| {
            let (index, path) = (number(index), self.type_path(id));
            quote!(#index #key: #path;)
        });
        Table::new(quote!(json_definitions), quote!(Definitions;), rows)
    }
}
