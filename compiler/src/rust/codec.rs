//! The tables from which the runtime's macros make each type's codec.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use specc_runtime::Uuid;

use super::names::DefinitionNames;
use super::types::{literal, number, owned_scalar};
use super::{Generator, Table};
use crate::ir::{DefinitionId, Durable, Encoding, Enum, Field, Format, Role, Scalar, Shape, Type};

impl Generator<'_> {
    pub fn codec(&self, id: DefinitionId) -> Vec<Table> {
        let definition = &self.schema[id];
        let DefinitionNames { owned, reader, .. } = &self.names[id];
        let (name, format) = (&definition.name, Format::of(definition));
        let mut tables = vec![match (&definition.shape, &definition.encoding) {
            (Shape::Constant(_), _) => return Vec::new(),
            (Shape::Enum(shape), _) => self.enum_table(id, shape),
            (Shape::Newtype(inner), _) => self.newtype_table(id, inner),
            (Shape::Record(_), Encoding::Message(_)) => self.message_table(id),
            (Shape::Record(_), Encoding::Value(_)) => self.value_table(id),
            (Shape::Record(_), _) => self.record_table(id),
        }];
        tables.extend(match (&definition.encoding, &definition.shape) {
            (Encoding::Durable(durable), _) => Some(self.durable_table(id, durable)),
            (Encoding::Layout(layout), Shape::Record(_)) => {
                let (hashed_name, fingerprint) =
                    (&layout.hashed_name, hex_bytes(&layout.fingerprint));
                let rows = [quote!(#hashed_name;), quote!(#fingerprint;)];
                Some(Table::new(
                    quote!(layout_entity),
                    quote!(#owned #name, #reader, #format;),
                    rows,
                ))
            }
            (Encoding::Layout(_), Shape::Newtype(_)) => {
                Some(Table::new(quote!(layout_root), quote!(#owned #name, #format), []))
            }
            _ => None,
        });
        tables
    }

    /// One row for each field, from its slot, Rust name, schema and marker.
    pub fn field_rows(
        &self,
        id: DefinitionId,
        row: impl Fn(Literal, &super::ident::Name, &Field, TokenStream) -> TokenStream,
    ) -> Vec<TokenStream> {
        let fields = self.schema[id].fields().iter().zip(&self.names[id].fields).enumerate();
        fields
            .map(|(slot, (field, names))| {
                row(number(slot), &names.owned, field, self.field_marker(id, field))
            })
            .collect()
    }

    fn message_table(&self, id: DefinitionId) -> Table {
        let (definition, DefinitionNames { owned, reader, writer, unknown, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, format, count) =
            (&definition.name, Format::of(definition), number(definition.fields().len()));
        let rows = self.field_rows(id, |slot, owned, Field { name, tag, .. }, marker| {
            let tag = tag.map(Literal::u16_unsuffixed);
            quote!(#slot #owned #name #tag: #marker;)
        });
        Table::new(
            quote!(spec_message),
            quote!(#owned #name, #reader, #writer, #unknown, #format, #count;),
            rows,
        )
    }

    fn value_table(&self, id: DefinitionId) -> Table {
        let (definition, DefinitionNames { owned, reader, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, format, count) =
            (&definition.name, Format::of(definition), number(definition.fields().len()));
        let forwards = self
            .field_rows(id, |_, owned, Field { name, .. }, marker| quote!(#owned #name: #marker;));
        let backwards =
            self.field_rows(id, |slot, owned, _, marker| quote!(#slot #owned: #marker;));
        let rows = forwards.into_iter().chain([quote!(,)]).chain(backwards.into_iter().rev());
        Table::new(quote!(spec_value), quote!(#owned #name, #reader, #format, #count;), rows)
    }

    fn record_table(&self, id: DefinitionId) -> Table {
        let (definition, DefinitionNames { owned, reader, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, format, padding) =
            (&definition.name, Format::of(definition), number(definition.padding()));
        let rows = self.field_rows(
            id,
            |slot, owned, Field { name, .. }, marker| quote!(#slot #owned #name: #marker;),
        );
        Table::new(quote!(packed_record), quote!(#owned #name, #reader, #format, #padding;), rows)
    }

    fn enum_table(&self, id: DefinitionId, shape: &Enum) -> Table {
        let (definition, DefinitionNames { owned, members, unknown, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, format) = (&definition.name, Format::of(definition));
        let rows = shape
            .members
            .iter()
            .map(|member| literal(&member.value))
            .zip(members)
            .map(|(value, name)| quote!(#name = #value;));
        match shape.base {
            _ if !format.is_spec() => {
                Table::new(quote!(layout_enum), quote!(#owned #name, #format;), rows)
            }
            Scalar::String => {
                Table::new(quote!(spec_enum), quote!(#owned #name, #unknown, #format, str;), rows)
            }
            base => {
                let base = owned_scalar(base, format);
                Table::new(quote!(spec_enum), quote!(#owned #name, #unknown, #format, #base;), rows)
            }
        }
    }

    fn newtype_table(&self, id: DefinitionId, inner: &Type) -> Table {
        let (owned, format) = (&self.names[id].owned, Format::of(&self.schema[id]));
        let inner = self.marker(inner, format);
        let inner = if self.schema[id].is_semantic() {
            quote!(rt::durable::Semantic<#owned, #inner>)
        } else {
            inner
        };
        Table::new(quote!(packed_newtype), quote!(#owned, #format, #inner), [])
    }

    fn durable_table(&self, id: DefinitionId, durable: &Durable) -> Table {
        let (definition, DefinitionNames { owned, reader, .. }) =
            (&self.schema[id], &self.names[id]);
        let role = if durable.role == Role::Semantic { quote!(semantic) } else { quote!(literal) };
        let reader = reader.as_ref().filter(|_| matches!(definition.shape, Shape::Record(_)));
        let (ids, content) = self.schema.tagged_form(id);
        let (name, ids, content) =
            (&definition.name, ids.into_iter().map(hex_id), self.marker(&content, Format::Durable));
        let shared = self.names.shared_module();
        let head = quote!(#role #owned #name, #reader, #content, super::#shared::DEFINITIONS;);
        Table::new(quote!(durable), head, [quote!(#(#ids)*;)])
    }

    pub fn registry(&self) -> Option<TokenStream> {
        let definitions = Some(self.schema.durable_keys()).filter(|all| !all.is_empty())?;
        let paths = definitions.iter().map(|&(id, _)| self.type_path(id));
        Some(quote! {
            use rt::durable::{Definition, Registry};
            pub static DEFINITIONS: Registry = Registry(&[#(<#paths as Definition>::DESCRIPTOR),*]);
        })
    }
}

fn hex_id(id: Uuid) -> TokenStream {
    format!("0x{}", id.hyphenated()).replace('-', "_").parse().unwrap_or_default()
}

fn hex_bytes(bytes: &[u8]) -> TokenStream {
    let escapes: String = bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect();
    format!("b\"{escapes}\"").parse().unwrap_or_default()
}
