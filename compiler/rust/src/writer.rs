//! Streaming writers.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Field, Format, Scalar, Type};

use crate::Generator;
use crate::names::FieldNames;
use crate::print::{Accessor, Printer};
use crate::types::{format_marker, number};

impl Generator<'_> {
    pub fn writer(&self, id: DefinitionId, printer: &mut Printer) {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (owned, Some(writer)) = (&names.owned, &names.writer) else { return };
        let doc = format!(" Writes `{}` piece by piece, with no tree in between.", owned.0);
        if definition.durable().is_some() {
            let deprecated = self.deprecation(id);
            return printer.item(quote! {
                #[doc = #doc]
                #deprecated
                pub type #writer<'b> = rt::durable::MapWriter<'b, #owned>;
            });
        }
        let (place, format) = (&self.names[self.homes.of(id)].place, definition.format());
        printer.item(quote! {
            #[doc = #doc]
            pub struct #writer<'b, #place: rt::Place = rt::Root>(rt::MessageWriter<'b, #owned, #place>);
        });
        let setters = self
            .declared_fields(id)
            .into_iter()
            .flat_map(|(slot, field, names)| self.setters(slot, field, names, format));
        printer.accessors(quote!(impl<#place: rt::Place> #writer<'_, #place>), setters);
    }

    fn setters<'f>(
        &self,
        slot: usize,
        field: &'f Field,
        names: &FieldNames,
        format: Format,
    ) -> impl Iterator<Item = Accessor<'f>> {
        let FieldNames { accessor, bytes, .. } = names;
        let ty = field.ty.required();
        let (slot, marker) = (number(slot), self.marker(ty, format));
        let set = match self.nested_writer(ty, format) {
            Some(writer) => {
                quote!(pub fn #accessor(&mut self) -> #writer { self.0.open::<#marker>(#slot) })
            }
            None => {
                let argument = self.argument(ty, format);
                quote!(pub fn #accessor(&mut self, value: #argument) -> &mut Self { self.0.set::<#marker>(#slot, value); self })
            }
        };
        let copy = self.has_encoded_view(ty).then(|| {
            quote!(pub fn #bytes(&mut self, bytes: &[u8]) -> &mut Self { self.0.copy::<#marker>(#slot, bytes); self })
        });
        Accessor::of_field(field, set, copy)
    }

    fn nested_writer(&self, ty: &Type, format: Format) -> Option<TokenStream> {
        let wire = format_marker(format);
        Some(match ty {
            Type::List(element) => {
                let element = self.marker(element, format);
                quote!(rt::ListWriter<'_, #element, #wire>)
            }
            Type::Map(key, value) => {
                let (key, value) = (self.marker(key, format), self.marker(value, format));
                quote!(rt::MapWriter<'_, #key, #value, #wire>)
            }
            Type::Named(id) if self.schema[*id].is_message() => {
                let writer = self.path(*id, self.names[*id].writer.as_ref()?);
                quote!(#writer<'_, rt::Nested>)
            }
            _ => return None,
        })
    }

    /// Whether the getter's result has `as_bytes`.
    fn has_encoded_view(&self, ty: &Type) -> bool {
        match ty {
            Type::Scalar(scalar) => matches!(scalar, Scalar::Any | Scalar::AnyMessage),
            Type::Named(id) => {
                self.names[*id].reader.is_some() || self.schema[*id].durable().is_some()
            }
            _ => true,
        }
    }
}
