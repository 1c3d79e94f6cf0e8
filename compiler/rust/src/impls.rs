//! `Debug` and `Default` where a derive would be wrong: under `@redact`, and with `@default`.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Kind, Presence, Type};

use crate::generator::{Generator, Slot};
use crate::print::Printer;

impl Generator<'_> {
    pub fn has_own_debug(&self, id: DefinitionId) -> bool {
        match &self.schema[id].kind {
            Kind::NamedType { base, rules, .. } => rules.is_redacted || self.shows_secret(base),
            _ => self.slots(id).into_iter().any(|slot| self.is_hidden(slot)),
        }
    }

    /// A user's own `Default` need not be the zero that an absent value reads as.
    pub fn has_own_default(&self, id: DefinitionId) -> bool {
        let definition = &self.schema[id];
        let mut presences = definition.fields().iter().map(|field| &field.presence);
        !definition.is_union()
            && (presences.any(|presence| matches!(presence, Presence::Default(_)))
                || definition.types().any(|ty| self.choices.is_own(ty)))
    }

    pub fn own_impls(&self, id: DefinitionId, printer: &mut Printer) {
        if self.choices.own_type(id).is_some() {
            return;
        }
        let name = &self.names[id].owned;
        if self.has_own_debug(id) {
            let body = self.debug_body(id);
            printer.item(quote! {
                impl ::core::fmt::Debug for #name {
                    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #body }
                }
            });
        }
        if self.has_own_default(id) {
            let body = self.default_body(id);
            printer.item(quote! {
                impl ::core::default::Default for #name {
                    fn default() -> Self { #body }
                }
            });
        }
    }

    /// A generated named type hides itself, but a user's own knows nothing of `@redact`.
    fn shows_secret(&self, ty: &Type) -> bool {
        ty.any(|part| self.choices.is_own(part) && self.schema.rules_of(part).is_redacted)
    }

    fn is_hidden(&self, slot: Slot<'_>) -> bool {
        slot.field.rules.is_redacted || self.shows_secret(&slot.field.ty)
    }

    fn debug_body(&self, id: DefinitionId) -> TokenStream {
        let label = &self.names[id].owned.0;
        if self.schema[id].base().is_some() {
            return quote!(f.debug_tuple(#label).field(&rt::Redacted).finish());
        }
        if self.schema[id].is_union() {
            return self.union_debug_body(id);
        }
        let mut statements = TokenStream::new();
        for slot in self.declared_slots(id) {
            let (field, label) = (&slot.names.owned, &slot.names.owned.0);
            let shown =
                if self.is_hidden(slot) { quote!(rt::Redacted) } else { quote!(self.#field) };
            statements.extend(quote!(f.field(#label, &#shown);));
        }
        if let Some(field) = self.unknown_fields(id) {
            let label = &field.0;
            statements.extend(quote!(f.field(#label, &self.#field);));
        }
        quote!(let mut f = f.debug_struct(#label); #statements f.finish())
    }

    fn union_debug_body(&self, id: DefinitionId) -> TokenStream {
        let (names, mut arms) = (&self.names[id], TokenStream::new());
        for slot in self.declared_slots(id) {
            let variant = &names.members[slot.index];
            let label = &variant.0;
            arms.extend(if slot.field.ty == Type::UNIT {
                quote!(Self::#variant => f.write_str(#label),)
            } else if self.is_hidden(slot) {
                quote!(Self::#variant(_) => f.debug_tuple(#label).field(&rt::Redacted).finish(),)
            } else {
                quote!(Self::#variant(value) => f.debug_tuple(#label).field(value).finish(),)
            });
        }
        let (variant, label) = (&names.unknown, &names.unknown.0);
        quote!(match self { #arms Self::#variant(value) => f.debug_tuple(#label).field(value).finish(), })
    }

    fn default_body(&self, id: DefinitionId) -> TokenStream {
        if let Some(base) = self.schema[id].base() {
            let marker = self.marker(base, self.schema[id].format());
            return quote!(Self(rt::initial::<#marker>()));
        }
        let mut fields = TokenStream::new();
        for slot in self.declared_slots(id) {
            let (field, marker) = (&slot.names.owned, self.field_marker(slot));
            fields.extend(quote!(#field: rt::initial::<#marker>(),));
        }
        if let Some(field) = self.unknown_fields(id) {
            fields.extend(quote!(#field: rt::UnknownFields::new(),));
        }
        quote!(Self { #fields })
    }
}
