//! The tables from which the runtime's macros make `Serialize` and `Deserialize`.

use proc_macro2::Literal;
use quote::quote;

use super::modules::Home;
use super::names::DefinitionNames;
use super::types::{literal, number, owned_scalar};
use super::{Generator, Table};
use crate::ir::{DefinitionId, Encoding, Field, Format, Shape};

impl Generator<'_> {
    pub fn json(&self, id: DefinitionId) -> Vec<Table> {
        let (definition, DefinitionNames { owned, members, unknown, .. }) =
            (&self.schema[id], &self.names[id]);
        let format = Format::of(definition);
        let form = match &definition.shape {
            Shape::Constant(_) => return Vec::new(),
            Shape::Newtype(inner) => {
                let inner = self.marker(inner, format);
                Table::new(quote!(json_newtype), quote!(#owned, #inner), [])
            }
            Shape::Enum(shape) => {
                let base = owned_scalar(shape.base, format);
                let open = format.is_spec().then(|| quote!(, #format, #base));
                let rows = shape.members.iter().zip(members).map(|(member, variant)| {
                    let (name, value) = (&member.name, literal(&member.value));
                    quote!(#variant #name = #value;)
                });
                Table::new(quote!(json_enum), quote!(#owned #open;), rows)
            }
            Shape::Record(_) => {
                let head = match definition.encoding {
                    Encoding::Message(_) => quote!(Message #owned, #format, #unknown;),
                    Encoding::Layout(_) => quote!(Entity #owned, rt::Spec,;),
                    _ => quote!(Struct #owned, rt::Spec,;),
                };
                let rows = self.field_rows(id, |slot, owned, Field { name, tag, .. }, marker| {
                    let tag = Literal::u16_unsuffixed(tag.unwrap_or(0));
                    quote!(#slot #owned #name #tag: #marker;)
                });
                Table::new(quote!(json_record), head, rows)
            }
        };
        let shared = self.names.shared_module();
        let known = definition.durable().map(|_| quote!(, super::#shared::Definitions));
        vec![form, Table::new(quote!(serde), quote!(#owned #known), [])]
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
