//! Streaming writers.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use specc_ir::{DefinitionId, Format, Scalar, Type};

use crate::choices::is_named_type;
use crate::docs;
use crate::generator::{Generator, Slot};
use crate::names::FieldNames;
use crate::print::{Accessor, Printer};
use crate::tokens::{format_marker, number, tag};
use crate::union::has_payload;

const REOPENING: &str =
    " Opening it again replaces its first value; with `WriteBuffer::strict()` that is an error.";

impl Generator<'_> {
    pub fn writer(&self, id: DefinitionId, printer: &mut Printer) {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (owned, Some(writer)) = (&names.owned, &names.writer) else { return };
        let doc = format!(" Writes `{}` piece by piece, with no tree in between.", owned.0);
        let deprecated = docs::deprecation(definition.deprecated.as_deref());
        if definition.durable().is_some() {
            return printer.item(quote! {
                #[doc = #doc]
                #deprecated
                pub type #writer<'b> = rt::durable::MapWriter<'b, #owned>;
            });
        }
        let place = &self.names[self.homes.of(id)].place;
        let inner = if definition.is_union() { quote!(UnionWriter) } else { quote!(MessageWriter) };
        printer.item(quote! {
            #[doc = #doc]
            #deprecated
            pub struct #writer<'b, #place: rt::Place = rt::Root>(rt::#inner<'b, #owned, #place>);
        });
        let mut setters = Vec::new();
        for slot in self.declared_slots(id) {
            setters.push(self.setter(slot));
            setters.extend(self.copier(slot));
        }
        printer.accessors(quote!(impl<#place: rt::Place> #writer<'_, #place>), setters);
    }

    /// What the runtime knows a field by, or a case.
    fn address(&self, slot: Slot<'_>) -> Literal {
        if self.schema[slot.owner].is_union() { tag(slot.field) } else { number(slot.index) }
    }

    fn setter(&self, slot: Slot<'_>) -> Accessor {
        let (ty, format) = (slot.field.ty.required(), self.schema[slot.owner].format());
        let (index, marker) = (self.address(slot), self.ruled_marker(slot));
        let FieldNames { accessor, .. } = slot.names;
        if self.schema[slot.owner].is_union() && !has_payload(slot) {
            return Accessor::main(
                slot.field,
                quote!(pub fn #accessor(&mut self) -> &mut Self { self.0.set_nil(#index); self }),
            );
        }
        if let Some(writer) = self.nested_writer(ty, format) {
            let (writer, marker) = match slot.field.rules.len {
                Some(_) => (quote!(rt::BoundedWriter<#writer>), marker),
                None => (writer, self.marker(ty, format)),
            };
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
        let ty = self.schema.underlying(slot.field.ty.required());
        if !self.has_encoded_view(ty) {
            return None;
        }
        let (index, marker, bytes) =
            (self.address(slot), self.ruled_marker(slot), &slot.names.bytes);
        let copy = match ty {
            Type::Array(_) if self.schema[slot.owner].is_message() => quote!(copy_elements),
            _ => quote!(copy),
        };
        Some(Accessor::beside(
            slot.field,
            quote!(pub fn #bytes(&mut self, bytes: &[u8]) -> &mut Self { self.0 . #copy::<#marker>(#index, bytes); self }),
        ))
    }

    /// The writer that opening a value of this type gives, if it is streamed.
    pub fn nested_writer(&self, ty: &Type, format: Format) -> Option<TokenStream> {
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
            Type::Named(id) if is_named_type(&self.schema[*id]) => {
                let writer = self.nested_writer(self.schema[*id].base()?, format)?;
                match self.schema[*id].rules()?.len {
                    Some(_) => quote!(rt::BoundedWriter<#writer>),
                    None => writer,
                }
            }
            Type::Named(id) if self.schema[*id].is_message() || self.schema[*id].is_union() => {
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
