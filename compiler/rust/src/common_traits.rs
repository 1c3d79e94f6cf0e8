//! The tables of the option `common_traits`. `PartialOrd` and `Ord` are among the derives.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Kind, Scalar, Type};

use crate::choices::named_layers;
use crate::generator::Generator;
use crate::print::Table;
use crate::tokens::owned_scalar;
use crate::union::has_payload;

impl Generator<'_> {
    pub fn common_traits(&self, id: DefinitionId) -> Vec<Table> {
        let (definition, owned) = (&self.schema[id], &self.names[id].owned);
        let mut tables = Vec::new();
        match &definition.kind {
            Kind::SpecEnum { enumeration, .. } if enumeration.base == Scalar::String => {
                tables.push(table(quote!(string_enum #owned)));
            }
            Kind::SpecEnum { enumeration, .. } => {
                let base = owned_scalar(enumeration.base, definition.format());
                tables.push(table(quote!(number_enum #owned, #base)));
            }
            Kind::LayoutEnum { .. } => tables.push(table(quote!(closed_enum #owned))),
            Kind::NamedType { base, .. } => tables.extend(self.named_traits(id, base)),
            Kind::Union { .. } => {
                tables.push(self.conversions_to_union(id));
                tables.extend(self.reader_traits(id));
            }
            Kind::Message { .. }
            | Kind::Value { .. }
            | Kind::Entity { .. }
            | Kind::Structure { .. } => tables.extend(self.reader_traits(id)),
            // The readers of the last two are the runtime's own type.
            Kind::Constant(_)
            | Kind::Service(_)
            | Kind::Custom { .. }
            | Kind::Alias { .. }
            | Kind::Semantic { .. } => {}
        }
        tables
    }

    fn reader_traits(&self, id: DefinitionId) -> Option<Table> {
        let reader = self.names[id].reader.as_ref().filter(|_| self.options.has_serde())?;
        Some(table(quote!(reader #reader)))
    }

    fn named_traits(&self, id: DefinitionId, base: &Type) -> Vec<Table> {
        if self.choices.own_type(id).is_some() {
            return Vec::new();
        }
        let (definition, owned) = (&self.schema[id], &self.names[id].owned);
        let base_type = self.owned_type(base, definition.format());
        let mut tables = vec![table(quote!(newtype #owned, #base_type))];
        if self.has_text(base) {
            let is_redacted = self.schema.rules_of(&Type::Named(id)).is_redacted;
            let (name, redacted) = (&definition.name, is_redacted.then(|| quote!(, redacted)));
            tables.push(table(quote!(text #owned #name #redacted)));
        }
        tables
    }

    /// Whether it is known to have `Display` and `FromStr`.
    fn has_text(&self, ty: &Type) -> bool {
        use Scalar::{Bool, Float32, Float64, Integer, String, Timestamp, TimestampTz, Uuid};
        let layers = named_layers(self.schema, ty);
        if layers.iter().any(|&id| self.choices.own_type(id).is_some()) {
            return false;
        }
        match self.schema.underlying(ty) {
            Type::Scalar(
                Bool | Integer(_) | Float32 | Float64 | String | Uuid | Timestamp | TimestampTz,
            ) => true,
            other => other.as_named().is_some_and(|id| self.schema[id].enumeration().is_some()),
        }
    }

    /// Only a payload that tells its case converts. A user's own type may be any other in disguise.
    fn conversions_to_union(&self, id: DefinitionId) -> Table {
        let (names, format) = (&self.names[id], self.schema[id].format());
        let (mut candidates, mut counts) = (Vec::new(), HashMap::<_, usize>::new());
        for slot in self.slots(id).into_iter().filter(|&slot| has_payload(slot)) {
            let ty = &slot.field.ty;
            if *ty != Type::Named(id) && !ty.any(|part| self.choices.is_own(part)) {
                let payload = self.owned_type(ty, format);
                let key = payload.to_string().replace(' ', "");
                *counts.entry(key.clone()).or_default() += 1;
                candidates.push((&names.members[slot.index], payload, key));
            }
        }
        let mut rows = Vec::new();
        for (variant, payload, key) in candidates {
            if counts[&key] == 1 {
                rows.push(quote!(#variant: #payload;));
            }
        }
        let owned = &names.owned;
        Table::new(quote!(common_traits), quote!(union #owned;), rows)
    }
}

fn table(head: TokenStream) -> Table {
    Table::new(quote!(common_traits), head, [])
}
