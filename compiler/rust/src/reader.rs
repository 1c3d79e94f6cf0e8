//! Lazy readers, in every format.

use quote::quote;
use specc_ir::{DefinitionId, Kind};

use crate::Generator;
use crate::names::FieldNames;
use crate::print::{Accessor, Printer};
use crate::types::number;

impl Generator<'_> {
    pub fn reader(&self, id: DefinitionId, printer: &mut Printer) {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let Some(reader) = &names.reader else { return };
        let (owned, format) = (&names.owned, definition.format());
        let (doc, deprecated) =
            (format!(" Reads `{}` lazily, from borrowed bytes.", owned.0), self.deprecation(id));
        let inner = match &definition.kind {
            Kind::Alias { .. } | Kind::Semantic { .. } => {
                return printer.item(quote! {
                    #[doc = #doc]
                    #deprecated
                    pub type #reader<'a> = rt::durable::FileReader<'a, #owned>;
                });
            }
            Kind::Message { .. } => quote!(MessageReader),
            Kind::Value { .. } => quote!(ValueReader),
            Kind::Entity { .. } | Kind::Structure { .. } => quote!(RecordReader),
            Kind::Constant(_)
            | Kind::Service(_)
            | Kind::Union { .. }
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
        let getters = self.declared_fields(id).into_iter().flat_map(|(slot, field, names)| {
            let (slot, FieldNames { accessor, has, .. }) = (number(slot), names);
            let (view, marker) = (self.view(&field.ty, format), self.marker(&field.ty, format));
            let get = quote!(pub fn #accessor(&self) -> rt::Result<#view> { self.0.get::<#marker>(#slot) });
            let has = definition.is_message().then(|| quote!(pub fn #has(&self) -> bool { self.0.has(#slot) }));
            Accessor::of_field(field, get, has)
        });
        printer.accessors(quote!(impl<'a> #reader<'a>), getters);
    }
}
