//! The tables that tell the runtime of annotations, and the markers of what they annotate.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use specc_ir::{DefinitionId, Kind, Presence, Rules, Type};

use crate::default_bytes::default_bytes;
use crate::facts::is_annotated;
use crate::generator::{Generator, Slot};
use crate::print::Table;
use crate::tokens::{format_marker, literal, number};

impl Generator<'_> {
    /// The marker of a field or a case under its annotations, without any `*` or box.
    pub fn ruled_marker(&self, Slot { owner, index, field, .. }: Slot<'_>) -> TokenStream {
        if !is_annotated(field) {
            return self.marker(field.ty.required(), self.schema[owner].format());
        }
        let (owner, index) = (&self.names[owner].owned, number(index));
        quote!(rt::Ruled<#owner, #index>)
    }

    /// The marker of the owned type of a field or a case.
    pub fn field_marker(&self, slot: Slot<'_>) -> TokenStream {
        match self.required_box(slot) {
            Some(index) => {
                let owner = &self.names[slot.owner].owned;
                quote!(rt::Ruled<#owner, #index>)
            }
            None => self.held_marker(slot),
        }
    }

    /// The marker of what a getter returns, which has no box.
    pub fn getter_marker(&self, slot: Slot<'_>) -> TokenStream {
        let marker = self.ruled_marker(slot);
        if matches!(slot.field.ty, Type::Optional(_)) {
            quote!(rt::Option<#marker>)
        } else {
            marker
        }
    }

    fn held_marker(&self, slot: Slot<'_>) -> TokenStream {
        if !self.facts.leads_back(slot.owner, &slot.field.ty) {
            return self.getter_marker(slot);
        }
        let marker = self.ruled_marker(slot);
        if self.schema[slot.owner].is_union() {
            return quote!(rt::Boxed<#marker>);
        }
        quote!(rt::Option<rt::Boxed<#marker>>)
    }

    /// A required field that leads back is an `Option`, which needs the rule too. That has a second
    /// row, after those of all the fields.
    fn required_box(&self, Slot { owner, index, field, .. }: Slot<'_>) -> Option<Literal> {
        let is_one =
            field.presence == Presence::Required && self.facts.leads_back(owner, &field.ty);
        is_one.then(|| number(self.schema[owner].fields().len() + index))
    }

    pub fn rules_table(&self, id: DefinitionId) -> Option<Table> {
        let (definition, names) = (&self.schema[id], &self.names[id]);
        let (format, mut rows) = (definition.format(), Vec::new());
        if let Kind::NamedType { base, rules, .. } = &definition.kind
            && self.has_rules_row(id, rules)
        {
            let (words, base) = (rule_words(rules), self.marker(base, format));
            rows.push(quote!(0 #(#words),*: #base;));
        }
        for slot in self.slots(id).into_iter().filter(|slot| is_annotated(slot.field)) {
            let (index, base) = (number(slot.index), self.marker(slot.field.ty.required(), format));
            let mut words = Vec::from_iter(self.presence_word(slot));
            words.extend(rule_words(&slot.field.rules));
            rows.push(quote!(#index #(#words),*: #base;));
            if let Some(index) = self.required_box(slot) {
                let base = self.held_marker(slot);
                rows.push(quote!(#index required(): #base;));
            }
        }
        let owner = names.stand_ins.as_ref().map_or(&names.owned, |stand_ins| &stand_ins.rules);
        let wire = format_marker(format);
        (!rows.is_empty()).then(|| Table::new(quote!(spec_rules), quote!(#owner, #wire;), rows))
    }

    /// Whether a named type has a row for its base. The marker of a user's own type redacts by itself.
    pub fn has_rules_row(&self, id: DefinitionId, rules: &Rules) -> bool {
        rules.has_bounds() || rules.is_redacted && self.choices.own_type(id).is_none()
    }

    /// The rows of a message's table for the fields that rules bear on.
    pub fn ruled_rows(&self, id: DefinitionId) -> Vec<TokenStream> {
        let mut rows = Vec::new();
        for slot in self.slots(id) {
            if is_annotated(slot.field) || self.facts.is_ruled(&slot.field.ty) {
                let (index, marker) = (number(slot.index), self.field_marker(slot));
                let redacted = self.redacts_errors(slot).then(|| quote!(redacted));
                let defaults = self.facts.has_defaults(id, slot.field).then(|| quote!(defaults));
                rows.push(quote!(#index #defaults #redacted: #marker;));
            }
        }
        rows
    }

    /// Whether errors in a field or a case may not show a value.
    pub fn redacts_errors(&self, slot: Slot<'_>) -> bool {
        slot.field.rules.is_redacted
            || slot.field.ty.any(|part| self.schema.rules_of(part).is_redacted)
    }

    fn presence_word(&self, slot: Slot<'_>) -> Option<TokenStream> {
        let value = match &slot.field.presence {
            Presence::Implicit => return None,
            Presence::Required => return Some(quote!(required())),
            Presence::Default(value) => value,
        };
        let scalar = match self.schema.underlying(&slot.field.ty) {
            Type::Scalar(scalar) => *scalar,
            other => self.schema[other.as_named()?].enumeration()?.base,
        };
        let wire = self.schema[slot.owner].spec_wire()?;
        let bytes = Literal::byte_string(&default_bytes(value, scalar, wire));
        Some(quote!(default(#bytes)))
    }
}

fn rule_words(rules: &Rules) -> Vec<TokenStream> {
    let mut words = Vec::new();
    if let Some(range) = &rules.range {
        let (min, max) = (range.min.as_ref().map(literal), range.max.as_ref().map(literal));
        words.push(quote!(range(#min, #max)));
    }
    if let Some(len) = &rules.len {
        let (min, max) =
            (len.min.map(Literal::u64_unsuffixed), len.max.map(Literal::u64_unsuffixed));
        words.push(quote!(len(#min, #max)));
    }
    if rules.is_redacted {
        words.push(quote!(redact()));
    }
    words
}
