//! The tables from which the runtime's macros make each type's codec.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use specc_ir::{DefinitionId, Enum, Format, Kind, Member, Scalar, Type};
use uuid::Uuid;

use crate::generator::{Generator, Slot};
use crate::ident::Name;
use crate::names::DefinitionNames;
use crate::print::Table;
use crate::tokens::{format_marker, literal, number, owned_scalar, tag};

impl Generator<'_> {
    pub fn codec(&self, id: DefinitionId) -> Vec<Table> {
        let definition = &self.schema[id];
        let DefinitionNames { owned, reader, .. } = &self.names[id];
        let (name, wire) = (&definition.name, format_marker(definition.format()));
        match &definition.kind {
            Kind::Constant(_) | Kind::Service(_) => Vec::new(),
            Kind::Union { .. } => vec![self.union_table(id)],
            Kind::NamedType { base, .. } => self.named_table(id, base).into_iter().collect(),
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

    /// The row of a field that has a tag, or is read by name.
    pub fn tagged_row(&self, slot: Slot<'_>) -> TokenStream {
        let (index, owned, name) = (number(slot.index), &slot.names.owned, &slot.field.name);
        let (tag, marker) = (tag(slot.field), self.field_marker(slot));
        quote!(#index #owned #name #tag: #marker;)
    }

    fn message_table(&self, id: DefinitionId) -> Table {
        let definition = &self.schema[id];
        let DefinitionNames { owned, reader, writer, .. } = &self.names[id];
        let (name, wire) = (&definition.name, format_marker(definition.format()));
        let count = number(definition.fields().len());
        let mut rows = Vec::new();
        for slot in self.slots(id) {
            rows.push(self.tagged_row(slot));
        }
        let ruled = self.ruled_rows(id);
        if !ruled.is_empty() {
            rows.push(quote!(,));
            rows.extend(ruled);
        }
        let unknown = self.unknown_fields(id);
        let head = quote!(#owned #name, #reader, #writer, #unknown, #wire, #count;);
        Table::new(quote!(spec_message), head, rows)
    }

    fn value_table(&self, id: DefinitionId) -> Table {
        let definition = &self.schema[id];
        let DefinitionNames { owned, reader, .. } = &self.names[id];
        let (name, wire) = (&definition.name, format_marker(definition.format()));
        let count = number(definition.fields().len());
        let (mut rows, mut backwards) = (Vec::new(), Vec::new());
        for slot in self.slots(id) {
            let (index, owned, name) = (number(slot.index), &slot.names.owned, &slot.field.name);
            let marker = self.field_marker(slot);
            rows.push(quote!(#owned #name: #marker;));
            backwards.push(quote!(#index #owned: #marker;));
        }
        rows.push(quote!(,));
        rows.extend(backwards.into_iter().rev());
        Table::new(quote!(spec_value), quote!(#owned #name, #reader, #wire, #count;), rows)
    }

    fn record_table(&self, id: DefinitionId) -> Table {
        let definition = &self.schema[id];
        let DefinitionNames { owned, reader, .. } = &self.names[id];
        let (name, wire) = (&definition.name, format_marker(definition.format()));
        let padding = number(definition.padding());
        let mut rows = Vec::new();
        for slot in self.slots(id) {
            let (index, owned, name) = (number(slot.index), &slot.names.owned, &slot.field.name);
            let marker = self.field_marker(slot);
            rows.push(quote!(#index #owned #name: #marker;));
        }
        Table::new(quote!(packed_record), quote!(#owned #name, #reader, #wire, #padding;), rows)
    }

    fn enum_table(&self, id: DefinitionId, shape: &Enum) -> Table {
        let DefinitionNames { owned, members, unknown, .. } = &self.names[id];
        let (name, format) = (&self.schema[id].name, self.schema[id].format());
        let wire = format_marker(format);
        let mut rows = Vec::new();
        for (member, variant) in shape.members.iter().zip(members) {
            let (spelling, value) = (spelling(member, variant), literal(&member.value));
            rows.push(quote!(#variant #spelling = #value;));
        }
        if !format.is_spec() {
            return Table::new(quote!(layout_enum), quote!(#owned #name, #wire;), rows);
        }
        let base = match shape.base {
            Scalar::String => quote!(str),
            base => owned_scalar(base, format),
        };
        Table::new(quote!(spec_enum), quote!(#owned #name, #unknown, #wire, #base;), rows)
    }

    /// Whether `id` is an enum that spells a member otherwise than its schema does.
    pub fn respells(&self, id: DefinitionId) -> bool {
        let members = self.schema[id].enumeration().map_or(&[][..], |shape| &shape.members);
        let mut pairs = members.iter().zip(&self.names[id].members);
        pairs.any(|(member, variant)| spelling(member, variant).is_some())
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
        let mut paths = Vec::new();
        for (id, _) in self.schema.durable_keys() {
            paths.push(self.type_path(id));
        }
        if paths.is_empty() {
            return None;
        }
        Some(quote! {
            use rt::durable::{Definition, Registry};
            pub static DEFINITIONS: Registry = Registry(&[#(<#paths as Definition>::DESCRIPTOR),*]);
        })
    }
}

/// The schema's name of a member, unless that is its variant's.
fn spelling<'m>(member: &'m Member, variant: &Name) -> Option<&'m str> {
    (variant.to_token_stream().to_string() != member.name).then_some(&member.name)
}

fn hex_id(id: Uuid) -> TokenStream {
    format!("0x{}", id.hyphenated()).replace('-', "_").parse().unwrap_or_default()
}

fn hex_bytes(bytes: &[u8]) -> TokenStream {
    let mut escapes = String::new();
    for byte in bytes {
        escapes += &format!("\\x{byte:02x}");
    }
    format!("b\"{escapes}\"").parse().unwrap_or_default()
}
