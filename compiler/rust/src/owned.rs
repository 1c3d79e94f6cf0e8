//! Owned types and constants, in every format.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Enum, Field, Kind, Value};

use crate::facts::Facts;
use crate::modules::Home;
use crate::names::FieldNames;
use crate::types::{format_marker, literal, owned_scalar};
use crate::{Generator, Table, docs};

impl Generator<'_> {
    pub fn owned(&self, id: DefinitionId) -> TokenStream {
        let (definition, name) = (&self.schema[id], &self.names[id].owned);
        let format = definition.format();
        let (copy, eq) = self.optional_derives(&[id]);
        let derives = quote!(#[derive(Clone, #copy Debug, Default, PartialEq #eq)]);
        let (derives, item) = match &definition.kind {
            Kind::Service(_) | Kind::Union { .. } | Kind::NamedType { .. } => {
                return TokenStream::new();
            }
            Kind::Constant(value) => {
                let (ty, value) = (constant_type(value), literal(value));
                (quote!(), quote!(pub const #name: #ty = #value;))
            }
            Kind::Custom { base, .. } | Kind::Alias { base, .. } | Kind::Semantic { base, .. } => {
                let inner = self.owned_type(base, format);
                (derives, quote!(pub struct #name(pub #inner);))
            }
            Kind::Message { .. }
            | Kind::Value { .. }
            | Kind::Entity { .. }
            | Kind::Structure { .. } => (derives, self.record(id)),
            // The runtime makes these compare by value.
            Kind::SpecEnum { enumeration, .. } => {
                (quote!(#[derive(Clone, #copy Debug)]), self.enumeration(id, enumeration))
            }
            Kind::LayoutEnum { enumeration, .. } => (derives, self.enumeration(id, enumeration)),
        };
        let (docs, deprecated, attributes) =
            (docs::attributes(&definition.docs), self.deprecation(id), self.attributes.of(id));
        quote!(#docs #deprecated #derives #attributes #item)
    }

    /// `Copy,` and `, Eq, Hash`, each if all of `held` can have it.
    fn optional_derives(
        &self,
        held: &[DefinitionId],
    ) -> (Option<TokenStream>, Option<TokenStream>) {
        let all =
            |has: fn(&Facts, DefinitionId) -> bool| held.iter().all(|&id| has(self.facts, id));
        (all(Facts::is_copy).then(|| quote!(Copy,)), all(Facts::is_eq).then(|| quote!(, Eq, Hash)))
    }

    pub fn deprecation(&self, id: DefinitionId) -> Option<TokenStream> {
        self.schema[id].deprecated.as_ref().map(|message| quote!(#[deprecated = #message]))
    }

    /// Each field with its slot and its names, in the order in which the schema declares them.
    pub fn declared_fields(&self, id: DefinitionId) -> Vec<(usize, &Field, &FieldNames)> {
        let fields = self.schema[id].fields().iter().zip(&self.names[id].fields).enumerate();
        let mut fields: Vec<_> =
            fields.map(|(slot, (field, names))| (slot, field, names)).collect();
        fields.sort_by_key(|(_, field, _)| field.span);
        fields
    }

    fn record(&self, id: DefinitionId) -> TokenStream {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let fields =
            self.declared_fields(id).into_iter().map(|(_, field, FieldNames { owned, .. })| {
                let (docs, ty) = (docs::attributes(&field.docs), self.field_type(id, field));
                quote!(#docs pub #owned: #ty,)
            });
        let (name, unknown, wire) =
            (&names.owned, &names.unknown, format_marker(definition.format()));
        let unknown = definition.is_message().then(|| {
            quote! {
                /// Fields of a newer schema, which are written back.
                pub #unknown: rt::UnknownFields<#wire>,
            }
        });
        quote!(pub struct #name { #(#fields)* #unknown })
    }

    fn enumeration(&self, id: DefinitionId, shape: &Enum) -> TokenStream {
        let (format, names) = (self.schema[id].format(), &self.names[id]);
        let default = shape.default_member().filter(|_| !format.is_spec());
        let members = shape.members.iter().zip(&names.members).map(|(member, name)| {
            let docs = docs::attributes(&member.docs);
            let default = default
                .is_some_and(|default| default.value == member.value)
                .then(|| quote!(#[default]));
            quote!(#docs #default #name,)
        });
        let (name, unknown, base) =
            (&names.owned, &names.unknown, owned_scalar(shape.base, format));
        let unknown = format.is_spec().then(|| {
            quote! {
                /// A value that no member has, which is written back.
                #unknown(#base),
            }
        });
        quote!(pub enum #name { #(#members)* #unknown })
    }

    pub fn entities(&self, home: Home) -> Vec<DefinitionId> {
        self.homes[home]
            .definitions
            .iter()
            .copied()
            .filter(|&id| self.schema[id].is_entity())
            .collect()
    }

    pub fn entity_enum(&self, home: Home) -> Option<(TokenStream, Table)> {
        let entities = Some(self.entities(home)).filter(|entities| !entities.is_empty())?;
        let (copy, eq) = self.optional_derives(&entities);
        let name = &self.names[home].entities;
        let variants: Vec<_> = entities.iter().map(|&id| &self.names[id].owned).collect();
        let item = quote! {
            /// Any entity of this module, as versioned bytes name it.
            #[derive(Clone, #copy Debug, PartialEq #eq)]
            pub enum #name { #(#variants(#variants),)* }
        };
        let rows = variants.iter().map(|variant| quote!(#variant;));
        Some((item, Table::new(quote!(layout_entities), quote!(#name;), rows)))
    }
}

fn constant_type(value: &Value) -> TokenStream {
    match value {
        Value::Bool(_) => quote!(bool),
        Value::Integer(number) if i64::try_from(*number).is_ok() => quote!(i64),
        Value::Integer(_) => quote!(u64),
        Value::Float(_) => quote!(f64),
        Value::String(_) => quote!(&str),
    }
}
