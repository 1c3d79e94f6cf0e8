//! Lazy readers, in every format.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::FieldNames;
use super::types::{Format, number};
use super::{Generator, docs};
use crate::ir::{DefinitionId, Encoding, Shape};

impl Generator<'_> {
    pub fn reader(&self, id: DefinitionId) -> Option<TokenStream> {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (owned, reader, format) =
            (&names.owned, names.reader.as_ref()?, Format::of(definition));
        let (doc, deprecated) =
            (format!(" Reads `{}` lazily, from borrowed bytes.", owned.0), self.deprecation(id));
        let inner = match (&definition.shape, &definition.encoding) {
            (Shape::Newtype(_), _) => {
                return Some(
                    quote!(#[doc = #doc] #deprecated pub type #reader<'a> = rt::durable::FileReader<'a, #owned>;),
                );
            }
            (_, Encoding::Message(_)) => quote!(MessageReader),
            (_, Encoding::Value(_)) => quote!(ValueReader),
            _ => quote!(RecordReader),
        };
        let getters = self.declared_fields(id).into_iter().map(
            |(slot, field, FieldNames { accessor, has, .. })| {
                let (docs, slot) = (docs::attributes(&field.docs), number(slot));
                let (view, marker) = (self.view(&field.ty, format), self.marker(&field.ty, format));
                let has = definition
                    .is_message()
                    .then(|| quote!(#[inline] pub fn #has(&self) -> bool { self.0.has(#slot) }));
                quote! {
                    #docs
                    #[inline]
                    pub fn #accessor(&self) -> rt::Result<#view> { self.0.get::<#marker>(#slot) }
                    #has
                }
            },
        );
        Some(quote! {
            #[doc = #doc]
            #deprecated
            #[derive(Clone, Copy)]
            pub struct #reader<'a>(rt::#inner<'a, #owned>);

            impl<'a> #reader<'a> { #(#getters)* }
        })
    }
}
