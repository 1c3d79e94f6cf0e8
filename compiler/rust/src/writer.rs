//! Streaming writers.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Format, Scalar, Type};

use crate::docs;
use crate::generator::{Generator, Slot};
use crate::names::FieldNames;
use crate::print::{Accessor, Printer};
use crate::tokens::{format_marker, number};

const REOPENING: &str =
    " Opening it again replaces its first value; with `WriteBuffer::strict()` that is an error.";

impl Generator<'_> {
    pub fn writer(&self, id: DefinitionId, printer: &mut Printer) {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (owned, Some(writer)) = (&names.owned, &names.writer) else { return };
        let doc = format!(" Writes `{}` piece by piece, with no tree in between.", owned.0);
        if definition.durable().is_some() {
            let deprecated = docs::deprecation(definition.deprecated.as_deref());
            return printer.item(quote! {
                #[doc = #doc]
                #deprecated
                pub type #writer<'b> = rt::durable::MapWriter<'b, #owned>;
            });
        }
        let place = &self.names[self.homes.of(id)].place;
        printer.item(quote! {
            #[doc = #doc]
            pub struct #writer<'b, #place: rt::Place = rt::Root>(rt::MessageWriter<'b, #owned, #place>);
        });
        let mut setters = Vec::new();
        for slot in self.declared_slots(id) {
            setters.push(self.setter(slot));
            setters.extend(self.copier(slot));
        }
        printer.accessors(quote!(impl<#place: rt::Place> #writer<'_, #place>), setters);
    }

    fn setter(&self, slot: Slot<'_>) -> Accessor {
        let (ty, format) = (slot.field.ty.required(), self.schema[slot.owner].format());
        let (index, marker) = (number(slot.index), self.marker(ty, format));
        let FieldNames { accessor, .. } = slot.names;
        if let Some(writer) = self.nested_writer(ty, format) {
            let open =
                quote!(pub fn #accessor(&mut self) -> #writer { self.0.open::<#marker>(#index) });
            return Accessor::main(slot.field, open).with_note(REOPENING);
        }
        let argument = self.argument(ty, format);
        Accessor::main(
            slot.field,
            quote!(pub fn #accessor(&mut self, value: #argument) -> &mut Self { self.0.set::<#marker>(#index, value); self }),
        )
    }

    /// The setter that takes a value which is already encoded.
    fn copier(&self, slot: Slot<'_>) -> Option<Accessor> {
        let (ty, format) = (slot.field.ty.required(), self.schema[slot.owner].format());
        if !self.has_encoded_view(ty) {
            return None;
        }
        let (index, marker, bytes) =
            (number(slot.index), self.marker(ty, format), &slot.names.bytes);
        Some(Accessor::beside(
            quote!(pub fn #bytes(&mut self, bytes: &[u8]) -> &mut Self { self.0.copy::<#marker>(#index, bytes); self }),
        ))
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
