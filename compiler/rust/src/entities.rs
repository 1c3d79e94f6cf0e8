//! The enum of a module's Layout entities.

use quote::quote;
use specc_ir::DefinitionId;

use crate::derives::Supply;
use crate::generator::Generator;
use crate::modules::Home;
use crate::print::{Printer, Table};
use crate::traits::Trait;

impl Generator<'_> {
    pub fn entity_enum(&self, home: Home, printer: &mut Printer) {
        let mut entities = self.homes[home].definitions.clone();
        entities.retain(|&id| self.schema[id].is_entity());
        if entities.is_empty() {
            return;
        }
        let (mut variants, mut rows, mut json_rows) = (Vec::new(), Vec::new(), Vec::new());
        for &id in &entities {
            let (variant, name) = (&self.names[id].owned, &self.schema[id].name);
            variants.push(quote!(#variant(#variant),));
            rows.push(quote!(#variant;));
            json_rows.push(quote!(#variant #name;));
        }
        let (name, derived) = (&self.names[home].entities, self.shared_derives(&entities));
        printer.item(quote! {
            /// Any entity of this module, as versioned bytes name it.
            #[derive(#(#derived),*)]
            pub enum #name { #(#variants)* }
        });
        printer.table(Table::new(quote!(layout_entities), quote!(#name;), rows));
        if self.options.has_serde() {
            printer.table(Table::new(quote!(json_entities), quote!(#name;), json_rows));
        }
    }

    /// What all of `entities` derive, but for `Default`: none of them is the first among them.
    fn shared_derives(&self, entities: &[DefinitionId]) -> Vec<Trait> {
        let mut shared = Vec::new();
        for candidate in Trait::ALL {
            let is_shared =
                entities.iter().all(|&id| self.supply(id, candidate) == Supply::Derived);
            if is_shared && candidate != Trait::Default {
                shared.push(candidate);
            }
        }
        shared
    }
}
