//! Which traits each owned type has, and how it comes by them.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Kind};

use crate::generator::Generator;
use crate::traits::{DeriveFilter, Trait};

#[derive(Clone, Copy, PartialEq)]
pub enum Supply {
    Derived,
    /// One of the runtime's macros implements it, or it is written out.
    Expanded,
    /// Users may derive it.
    Absent,
    /// A field lacks it.
    Impossible,
}

impl Generator<'_> {
    pub fn supply(&self, id: DefinitionId, wanted: Trait) -> Supply {
        // These compare by value.
        let is_spec_enum = matches!(self.schema[id].kind, Kind::SpecEnum { .. });
        let is_ordered = self.options.common_traits || self.is_key(id);
        let ordering = if is_ordered { Supply::Derived } else { Supply::Absent };
        match wanted {
            Trait::Serialize | Trait::Deserialize if self.options.has_serde() => Supply::Expanded,
            Trait::Serialize | Trait::Deserialize => Supply::Absent,
            Trait::Debug if self.has_own_debug(id) => Supply::Expanded,
            Trait::Default if self.schema[id].is_union() || self.has_own_default(id) => {
                Supply::Expanded
            }
            Trait::Clone | Trait::Debug => Supply::Derived,
            Trait::Copy if self.facts.is_copy(id) => Supply::Derived,
            Trait::Copy => Supply::Impossible,
            _ if is_spec_enum => Supply::Expanded,
            Trait::Default | Trait::PartialEq => Supply::Derived,
            Trait::Eq | Trait::Hash if self.facts.is_eq(id) => Supply::Derived,
            Trait::PartialOrd if !self.facts.holds_tagged(id) => ordering,
            Trait::Ord if self.facts.is_eq(id) => ordering,
            Trait::Eq | Trait::Hash | Trait::PartialOrd | Trait::Ord => Supply::Impossible,
        }
    }

    /// A type's own `derive`, and then the attributes that users put on it.
    pub fn derives_and_attributes(&self, id: DefinitionId) -> TokenStream {
        let (mut derived, mut present, mut impossible) = (Vec::new(), Vec::new(), Vec::new());
        for candidate in Trait::ALL {
            match self.supply(id, candidate) {
                Supply::Derived => {
                    derived.push(candidate);
                    present.push(candidate.name());
                }
                Supply::Expanded => present.push(candidate.name()),
                Supply::Absent => {}
                Supply::Impossible => impossible.push(candidate.name()),
            }
        }
        let mut tokens = quote!(#[derive(#(#derived),*)]);
        let mut filter = DeriveFilter { present, impossible: Vec::new() };
        for attribute in self.attributes.of_type(id) {
            // Whoever names a type may have written the impl that its field lacks.
            filter.impossible =
                if attribute.is_for_everything { impossible.clone() } else { Vec::new() };
            tokens.extend(filter.apply(attribute.tokens()));
        }
        tokens
    }
}
