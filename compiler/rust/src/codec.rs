//! The tables from which the runtime's macros make each type's codec.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use specc_ir::{DefinitionId, Enum, Field, Format, Kind, Scalar, Type};
use specc_runtime::Uuid;

use crate::names::DefinitionNames;
use crate::types::{format_marker, literal, number, owned_scalar};
use crate::{Generator, Table};

impl Generator<'_> {
    pub fn codec(&self, id: DefinitionId) -> Vec<Table> {
        let definition = &self.schema[id];
        let DefinitionNames { owned, reader, .. } = &self.names[id];
        let (name, wire) = (&definition.name, format_marker(definition.format()));
        match &definition.kind {
            Kind::Constant(_) | Kind::Service(_) | Kind::Union { .. } | Kind::NamedType { .. } => {
                Vec::new()
            }
            Kind::Message { .. } => vec![self.message_table(id)],
            Kind::Value { .. } => vec![self.value_table(id)],
            Kind::SpecEnum { enumeration, .. } | Kind::LayoutEnum { enumeration, .. } => {
                vec![self.enum_table(id, enumeration)]
            }
            Kind::Entity { layout, .. } => {
                let (hashed_name, fingerprint) =
                    (&layout.hashed_name, hex_bytes(&layout.fingerprint));
                let head = quote!(#owned #name, #reader, #wire;);
                let rows = [quote!(#hashed_name;), quote!(#fingerprint;)];
                vec![self.record_table(id), Table::new(quote!(layout_entity), head, rows)]
            }
            Kind::Custom { base, .. } => {
                let root = Table::new(quote!(layout_root), quote!(#owned #name, #wire), []);
                vec![self.newtype_table(id, base), root]
            }
            Kind::Alias { base, .. } | Kind::Semantic { base, .. } => {
                vec![self.newtype_table(id, base), self.durable_table(id)]
            }
            Kind::Structure { .. } => vec![self.record_table(id), self.durable_table(id)],
        }
    }

    /// One row for each field, from its slot, Rust name, schema and marker.
    pub fn field_rows(
        &self,
        id: DefinitionId,
        row: impl Fn(Literal, &crate::ident::Name, &Field, TokenStream) -> TokenStream,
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
        let (name, wire, count) = (
            &definition.name,
            format_marker(definition.format()),
            number(definition.fields().len()),
        );
        let rows = self.field_rows(id, |slot, owned, Field { name, tag, .. }, marker| {
            let tag = tag.map(Literal::u16_unsuffixed);
            quote!(#slot #owned #name #tag: #marker;)
        });
        Table::new(
            quote!(spec_message),
            quote!(#owned #name, #reader, #writer, #unknown, #wire, #count;),
            rows,
        )
    }

    fn value_table(&self, id: DefinitionId) -> Table {
        let (definition, DefinitionNames { owned, reader, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, wire, count) = (
            &definition.name,
            format_marker(definition.format()),
            number(definition.fields().len()),
        );
        let forwards = self
            .field_rows(id, |_, owned, Field { name, .. }, marker| quote!(#owned #name: #marker;));
        let backwards =
            self.field_rows(id, |slot, owned, _, marker| quote!(#slot #owned: #marker;));
        let rows = forwards.into_iter().chain([quote!(,)]).chain(backwards.into_iter().rev());
        Table::new(quote!(spec_value), quote!(#owned #name, #reader, #wire, #count;), rows)
    }

    fn record_table(&self, id: DefinitionId) -> Table {
        let (definition, DefinitionNames { owned, reader, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, wire, padding) =
            (&definition.name, format_marker(definition.format()), number(definition.padding()));
        let rows = self.field_rows(
            id,
            |slot, owned, Field { name, .. }, marker| quote!(#slot #owned #name: #marker;),
        );
        Table::new(quote!(packed_record), quote!(#owned #name, #reader, #wire, #padding;), rows)
    }

    fn enum_table(&self, id: DefinitionId, shape: &Enum) -> Table {
        let (definition, DefinitionNames { owned, members, unknown, .. }) =
            (&self.schema[id], &self.names[id]);
        let (name, format) = (&definition.name, definition.format());
        let wire = format_marker(format);
        let rows = shape
            .members
            .iter()
            .map(|member| literal(&member.value))
            .zip(members)
            .map(|(value, name)| quote!(#name = #value;));
        match shape.base {
            _ if !format.is_spec() => {
                Table::new(quote!(layout_enum), quote!(#owned #name, #wire;), rows)
            }
            Scalar::String => {
                Table::new(quote!(spec_enum), quote!(#owned #name, #unknown, #wire, str;), rows)
            }
            base => {
                let base = owned_scalar(base, format);
                Table::new(quote!(spec_enum), quote!(#owned #name, #unknown, #wire, #base;), rows)
            }
        }
    }

    fn newtype_table(&self, id: DefinitionId, inner: &Type) -> Table {
        let (owned, format) = (&self.names[id].owned, self.schema[id].format());
        let wire = format_marker(format);
        let inner = self.marker(inner, format);
        let inner = if self.schema[id].is_semantic() {
            quote!(rt::durable::Semantic<#owned, #inner>)
        } else {
            inner
        };
        Table::new(quote!(packed_newtype), quote!(#owned, #wire, #inner), [])
    }

    fn durable_table(&self, id: DefinitionId) -> Table {
        let (definition, DefinitionNames { owned, reader, .. }) =
            (&self.schema[id], &self.names[id]);
        let role = if definition.is_semantic() { quote!(semantic) } else { quote!(literal) };
        let reader = reader.as_ref().filter(|_| definition.base().is_none());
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
