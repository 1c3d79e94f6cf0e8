//! Named types: a newtype, or a user's own type in its place.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Kind, Scalar, Type};

use crate::choices::{is_named_type, named_layers};
use crate::generator::Generator;
use crate::names::StandIns;
use crate::paths::from_inside;
use crate::print::Table;
use crate::tokens::format_marker;

impl Generator<'_> {
    /// Whether getters and setters use a named type itself, and not what they use for its base.
    pub fn is_copied(&self, id: DefinitionId) -> bool {
        let is_own_view = match self.schema.underlying(&Type::Named(id)).as_named() {
            Some(base) => {
                matches!(self.schema[base].kind, Kind::Value { .. } | Kind::SpecEnum { .. })
            }
            None => true,
        };
        is_own_view && self.facts.is_copy(id)
    }

    /// Whether `id` is a named type that can be a map's key. Over a user's own type, which need not
    /// be `Ord`, it is one only if a map here has it.
    pub fn is_key(&self, id: DefinitionId) -> bool {
        if !is_named_type(&self.schema[id]) {
            return false;
        }
        let ty = Type::Named(id);
        if named_layers(self.schema, &ty).iter().any(|&id| self.choices.own_type(id).is_some()) {
            return self.facts.is_used_as_key(id);
        }
        match self.schema.underlying(&ty) {
            Type::Scalar(Scalar::Integer(_) | Scalar::String | Scalar::Bin(_) | Scalar::Uuid) => {
                true
            }
            other => other.as_named().is_some_and(|id| self.schema[id].enumeration().is_some()),
        }
    }

    /// The marker of the base of a named type, under that type's annotations.
    pub fn base_marker(&self, id: DefinitionId, base: &Type) -> TokenStream {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        if !definition.rules().is_some_and(|rules| self.has_rules_row(id, rules)) {
            return self.marker(base, definition.format());
        }
        let owner = names.stand_ins.as_ref().map_or(&names.owned, |stand_ins| &stand_ins.rules);
        quote!(rt::Ruled<#owner, 0>)
    }

    /// The aliases that stand for a user's own type, if `id` has one.
    pub fn own_type_items(&self, id: DefinitionId, base: &Type) -> Option<TokenStream> {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (name, StandIns { marker, rules }) = (&names.owned, names.stand_ins.as_ref()?);
        let path = from_inside(self.choices.own_type(id)?);
        let conversion = match base {
            Type::Scalar(Scalar::String) => quote!(Text),
            Type::Scalar(Scalar::Bytes) => quote!(Binary),
            _ if self.is_copied(id) => quote!(Copied),
            _ => quote!(Cloned),
        };
        let (base, wire) = (self.base_marker(id, base), format_marker(definition.format()));
        let is_redacted = self.schema.rules_of(&Type::Named(id)).is_redacted;
        let doc =
            format!(" Stands for `{}` in the parameters of lazy lists, maps and writers.", name.0);
        let mut items = quote! {
            pub type #name = #path;
            #[doc = #doc]
            pub type #marker = rt::Foreign<rt::#conversion<#name, #base, #wire>, #is_redacted>;
        };
        if definition.rules().is_some_and(|rules| self.has_rules_row(id, rules)) {
            items.extend(quote!(#[doc(hidden)] #[derive(Debug)] pub enum #rules {}));
        }
        Some(items)
    }

    /// `None` for a user's own type, whose marker needs no table.
    pub fn named_table(&self, id: DefinitionId, base: &Type) -> Option<Table> {
        if self.choices.own_type(id).is_some() {
            return None;
        }
        let (definition, owned) = (&self.schema[id], &self.names[id].owned);
        let (name, format) = (&definition.name, definition.format());
        let (wire, marker) = (format_marker(format), self.base_marker(id, base));
        let mut roles = Vec::new();
        if self.is_key(id) {
            roles.push(quote!(key();));
        }
        if is_measured(self.schema.underlying(base)) {
            roles.push(quote!(measured();));
        }
        if self.facts.fits_in_array(base) {
            roles.push(quote!(element();));
        }
        if self.nested_writer(base, format).is_some() {
            let has_len = definition.rules().is_some_and(|rules| rules.len.is_some());
            let opened = if has_len { marker.clone() } else { self.marker(base, format) };
            roles.push(quote!(stream(#opened);));
        }
        let access = if self.is_copied(id) { quote!(copied) } else { quote!(borrowed) };
        Some(Table::new(
            quote!(spec_newtype),
            quote!(#owned #name, #wire, #access, #marker;),
            roles,
        ))
    }
}

/// Whether `@range` or `@len` can bound it.
fn is_measured(ty: &Type) -> bool {
    use Scalar::{Bytes, Float32, Float64, Integer, String};
    matches!(
        ty,
        Type::List(_)
            | Type::Array(_)
            | Type::Map(..)
            | Type::Scalar(Integer(_) | Float32 | Float64 | String | Bytes)
    )
}
