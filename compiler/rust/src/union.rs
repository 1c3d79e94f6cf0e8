//! Unions: the owned enum, the enum that reads one, and their tables.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Kind, Scalar, Type};

use crate::choices::{is_string_enum, named_layers};
use crate::docs;
use crate::generator::{Generator, Slot};
use crate::names::DefinitionNames;
use crate::patterns::Part;
use crate::print::Table;
use crate::tokens::{format_marker, tag};

/// How the reader of a union holds a payload.
#[derive(Clone, Copy)]
enum Held {
    /// As its owned value.
    Copied,
    /// Unread, since it is a union too, or is not `Copy`.
    Lazy,
    /// As a getter gives it.
    Viewed,
}

impl Generator<'_> {
    pub fn union(&self, id: DefinitionId) -> TokenStream {
        let DefinitionNames { owned, members, unknown, .. } = &self.names[id];
        let mut variants = TokenStream::new();
        for slot in self.declared_slots(id) {
            let (head, name) = (case_head(slot), &members[slot.index]);
            let attributes = self.attributes.of_part(id, Part::Declared(slot.index));
            let payload = has_payload(slot).then(|| self.field_type(slot)).into_iter();
            variants.extend(quote!(#head #attributes #name #((#payload))*,));
        }
        let attributes = self.attributes.of_part(id, Part::Unknown);
        quote! {
            pub enum #owned {
                #variants
                /// A case of a newer schema, which is written back, or no case at all.
                #attributes
                #unknown(rt::UnknownCase<#owned>),
            }
        }
    }

    /// The variants of the reader.
    pub fn reader_variants(&self, id: DefinitionId) -> TokenStream {
        let DefinitionNames { owned, members, unknown, .. } = &self.names[id];
        let mut variants = TokenStream::new();
        for slot in self.declared_slots(id) {
            let (head, name) = (case_head(slot), &members[slot.index]);
            let payload = has_payload(slot).then(|| self.held_type(slot)).into_iter();
            variants.extend(quote!(#head #name #((#payload))*,));
        }
        quote! {
            #variants
            /// A case of a newer schema, or no case at all.
            #unknown(rt::UnknownCaseReader<'a, #owned>),
        }
    }

    pub fn union_table(&self, id: DefinitionId) -> Table {
        let DefinitionNames { owned, reader, writer, unknown, .. } = &self.names[id];
        let (name, format) = (&self.schema[id].name, self.schema[id].format());
        let rows = self.case_rows(id, |slot| {
            let mut wrappers = Vec::new();
            let held = match self.held(&slot.field.ty) {
                Held::Copied => quote!(copied),
                Held::Lazy => quote!(lazy),
                Held::Viewed => {
                    for layer in named_layers(self.schema, &slot.field.ty).into_iter().rev() {
                        wrappers.push(self.marker(&Type::Named(layer), format));
                    }
                    quote!(viewed)
                }
            };
            quote!(#held(#(#wrappers),*))
        });
        let redacted = self.slots(id).into_iter().filter(|&slot| self.redacts_errors(slot));
        let (redacted, wire) = (redacted.map(|slot| tag(slot.field)), format_marker(format));
        let head = quote!(#owned #name, #reader, #writer, #unknown, #wire, [#(#redacted)*];);
        Table::new(quote!(spec_union), head, rows)
    }

    pub fn union_json(&self, id: DefinitionId) -> Table {
        let DefinitionNames { owned, unknown, .. } = &self.names[id];
        let rows = self.case_rows(id, |_| TokenStream::new());
        Table::new(quote!(json_union), quote!(#owned, #unknown;), rows)
    }

    /// The cases that have a payload, each with its `details`, and after a `,` those that have none.
    fn case_rows(
        &self,
        id: DefinitionId,
        details: impl Fn(Slot<'_>) -> TokenStream,
    ) -> Vec<TokenStream> {
        let (mut rows, mut nil_rows) = (Vec::new(), vec![quote!(,)]);
        for slot in self.slots(id) {
            let (variant, name) = (&self.names[id].members[slot.index], &slot.field.name);
            let tag = tag(slot.field);
            if has_payload(slot) {
                let (details, marker) = (details(slot), self.field_marker(slot));
                rows.push(quote!(#variant #name #tag #details: #marker;));
            } else {
                nil_rows.push(quote!(#variant #name #tag;));
            }
        }
        rows.extend(nil_rows);
        rows
    }

    fn held(&self, ty: &Type) -> Held {
        use Scalar::{Any, AnyMessage, Bytes, String};
        match self.schema.underlying(ty) {
            Type::Scalar(String | Bytes | Any | AnyMessage) => Held::Viewed,
            Type::Scalar(_) => Held::Copied,
            &Type::Named(id) => {
                let definition = &self.schema[id];
                let is_value = matches!(definition.kind, Kind::Value { .. });
                if definition.is_union() || is_string_enum(definition) {
                    Held::Lazy
                } else if definition.enumeration().is_some() || is_value && self.facts.is_copy(id) {
                    Held::Copied
                } else {
                    Held::Viewed
                }
            }
            Type::List(_) | Type::Array(_) | Type::Map(..) | Type::Optional(_) => Held::Viewed,
        }
    }

    fn held_type(&self, slot: Slot<'_>) -> TokenStream {
        let (ty, format) = (&slot.field.ty, self.schema[slot.owner].format());
        match self.held(ty) {
            Held::Copied | Held::Viewed => self.view(ty, format),
            Held::Lazy => {
                let marker = self.marker(ty, format);
                quote!(rt::Lazy<'a, #marker>)
            }
        }
    }
}

pub fn has_payload(case: Slot<'_>) -> bool {
    case.field.ty != Type::UNIT
}

fn case_head(case: Slot<'_>) -> TokenStream {
    let mut head = docs::attributes(&case.field.docs);
    head.extend(docs::deprecation(case.field.deprecated.as_deref()));
    head
}
