//! Lazy readers, in every format.

use quote::quote;

use super::Generator;
use super::names::FieldNames;
use super::print::{Accessor, Printer};
use super::types::number;
use crate::ir::{DefinitionId, Encoding, Format, Shape};

impl Generator<'_> {
    pub fn reader(&self, id: DefinitionId, printer: &mut Printer) {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let Some(reader) = &names.reader else { return };
        let (owned, format) = (&names.owned, Format::of(definition));
        let (doc, deprecated) =
            (format!(" Reads `{}` lazily, from borrowed bytes.", owned.0), self.deprecation(id));
        let inner = match (&definition.shape, &definition.encoding) {
            (Shape::Newtype(_), _) => {
                return printer.item(quote! {
                    #[doc = #doc]
                    #deprecated
                    pub type #reader<'a> = rt::durable::FileReader<'a, #owned>;
                });
            }
            (_, Encoding::Message(_)) => quote!(MessageReader),
            (_, Encoding::Value(_)) => quote!(ValueReader),
            _ => quote!(RecordReader),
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
