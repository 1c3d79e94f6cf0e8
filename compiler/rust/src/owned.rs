//! Owned types and constants, in every format.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Enum, Kind, Value};

use crate::docs;
use crate::generator::Generator;
use crate::patterns::Part;
use crate::tokens::{format_marker, literal, owned_scalar};

impl Generator<'_> {
    pub fn owned(&self, id: DefinitionId) -> TokenStream {
        let (definition, name) = (&self.schema[id], &self.names[id].owned);
        let docs = docs::attributes(&definition.docs);
        let deprecated = docs::deprecation(definition.deprecated.as_deref());
        let item = match &definition.kind {
            Kind::Service(_) => return TokenStream::new(),
            Kind::Union { .. } => self.union(id),
            Kind::NamedType { base, .. } => {
                if let Some(items) = self.own_type_items(id, base) {
                    return quote!(#docs #deprecated #items);
                }
                let inner = self.owned_type(base, definition.format());
                quote!(pub struct #name(pub #inner);)
            }
            Kind::Constant(value) => {
                let (ty, value) = (constant_type(value), literal(value));
                return quote!(#docs #deprecated pub const #name: #ty = #value;);
            }
            Kind::Custom { base, .. } | Kind::Alias { base, .. } | Kind::Semantic { base, .. } => {
                let inner = self.owned_type(base, definition.format());
                quote!(pub struct #name(pub #inner);)
            }
            Kind::Message { .. }
            | Kind::Value { .. }
            | Kind::Entity { .. }
            | Kind::Structure { .. } => self.record(id),
            Kind::SpecEnum { enumeration, .. } | Kind::LayoutEnum { enumeration, .. } => {
                self.enumeration(id, enumeration)
            }
        };
        let attributes = self.derives_and_attributes(id);
        quote!(#docs #deprecated #attributes #item)
    }

    fn record(&self, id: DefinitionId) -> TokenStream {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let mut fields = TokenStream::new();
        for slot in self.declared_slots(id) {
            let docs = docs::attributes(&slot.field.docs);
            let deprecated = docs::deprecation(slot.field.deprecated.as_deref());
            let attributes = self.attributes.of_part(id, Part::Declared(slot.index));
            let (name, ty) = (&slot.names.owned, self.field_type(slot));
            fields.extend(quote!(#docs #deprecated #attributes pub #name: #ty,));
        }
        if let Some(name) = self.unknown_fields(id) {
            let wire = format_marker(definition.format());
            let attributes = self.attributes.of_part(id, Part::Unknown);
            fields.extend(quote! {
                /// Fields of a newer schema, which are written back.
                #attributes
                pub #name: rt::UnknownFields<#wire>,
            });
        }
        let name = &names.owned;
        quote!(pub struct #name { #fields })
    }

    fn enumeration(&self, id: DefinitionId, shape: &Enum) -> TokenStream {
        let (format, names) = (self.schema[id].format(), &self.names[id]);
        let default = if format.is_spec() { None } else { shape.default_member() };
        let mut variants = TokenStream::new();
        for (index, member) in shape.members.iter().enumerate() {
            variants.extend(docs::attributes(&member.docs));
            variants.extend(docs::deprecation(member.deprecated.as_deref()));
            if default.is_some_and(|default| default.value == member.value) {
                variants.extend(quote!(#[default]));
            }
            let attributes = self.attributes.of_part(id, Part::Declared(index));
            let name = &names.members[index];
            variants.extend(quote!(#attributes #name,));
        }
        if format.is_spec() {
            let (name, base) = (&names.unknown, owned_scalar(shape.base, format));
            let attributes = self.attributes.of_part(id, Part::Unknown);
            variants.extend(quote! {
                /// A value that no member has, which is written back.
                #attributes
                #name(#base),
            });
        }
        let name = &names.owned;
        quote!(pub enum #name { #variants })
    }
}

pub fn constant_type(value: &Value) -> TokenStream {
    match value {
        Value::Bool(_) => quote!(bool),
        Value::Integer(number) if i64::try_from(*number).is_ok() => quote!(i64),
        Value::Integer(_) => quote!(u64),
        Value::Float(_) => quote!(f64),
        Value::String(_) => quote!(&str),
    }
}
