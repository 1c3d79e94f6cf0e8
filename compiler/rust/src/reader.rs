//! Lazy readers, in every format.

use quote::quote;
use specc_ir::{DefinitionId, Kind};

use crate::docs;
use crate::generator::Generator;
use crate::names::FieldNames;
use crate::print::{Accessor, Printer};
use crate::tokens::number;

impl Generator<'_> {
    pub fn reader(&self, id: DefinitionId, printer: &mut Printer) {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (owned, Some(reader)) = (&names.owned, &names.reader) else { return };
        let doc = format!(" Reads `{}` lazily, from borrowed bytes.", owned.0);
        let deprecated = docs::deprecation(definition.deprecated.as_deref());
        let inner = match &definition.kind {
            Kind::Alias { .. } | Kind::Semantic { .. } => {
                return printer.item(quote! {
                    #[doc = #doc]
                    #deprecated
                    pub type #reader<'a> = rt::durable::FileReader<'a, #owned>;
                });
            }
            Kind::Union { .. } => {
                let variants = self.reader_variants(id);
                return printer.item(quote! {
                    #[doc = #doc]
                    #deprecated
                    #[derive(Clone, Copy)]
                    pub enum #reader<'a> { #variants }
                });
            }
            Kind::Message { .. } => quote!(MessageReader),
            Kind::Value { .. } => quote!(ValueReader),
            Kind::Entity { .. } | Kind::Structure { .. } => quote!(RecordReader),
            Kind::Constant(_)
            | Kind::Service(_)
            | Kind::NamedType { .. }
            | Kind::SpecEnum { .. }
            | Kind::LayoutEnum { .. }
            | Kind::Custom { .. } => return,
        };
        printer.item(quote! {
            #[doc = #doc]
            #deprecated
            #[derive(Clone, Copy)]
            pub struct #reader<'a>(rt::#inner<'a, #owned>);
        });
        printer.accessors(quote!(impl<'a> #reader<'a>), self.getters(id));
    }

    fn getters(&self, id: DefinitionId) -> Vec<Accessor> {
        let (definition, mut getters) = (&self.schema[id], Vec::new());
        for slot in self.declared_slots(id) {
            let (index, FieldNames { accessor, has, .. }) = (number(slot.index), slot.names);
            let view = self.view(&slot.field.ty, definition.format());
            let marker = self.getter_marker(slot);
            getters.push(Accessor::main(
                slot.field,
                quote!(pub fn #accessor(&self) -> rt::Result<#view> { self.0.get::<#marker>(#index) }),
            ));
            if definition.is_message() {
                getters.push(Accessor::beside(
                    slot.field,
                    quote!(pub fn #has(&self) -> bool { self.0.has(#index) }),
                ));
            }
        }
        getters
    }
}
