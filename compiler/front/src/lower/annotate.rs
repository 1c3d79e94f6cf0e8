//! The second pass over a file, once every type is known: where its types stand, and its annotations.

use std::collections::HashMap;

use specc_ir::{DefinitionId, Field, FixedSizes, Kind, Schema};

use super::annotations::{self, Annotated, Place};
use super::inline::inline_messages;
use super::positions::{Positions, is_unresolved};
use super::scope::Scope;
use super::spec_type::Position;
use crate::syntax::{self, Annotation, File, Item, ItemKind, Language, Name, RecordKind};

struct Annotator<'a, 's> {
    schema: &'a mut Schema,
    sizes: &'a FixedSizes,
    scope: &'a mut Scope<'s>,
}

pub fn file(tree: &File, schema: &mut Schema, sizes: &FixedSizes, scope: &mut Scope<'_>) {
    let mut annotator = Annotator { schema, sizes, scope };
    for item in &tree.items {
        if tree.language == Language::Layout {
            annotator.layout_item(item);
        } else {
            annotator.spec_item(item);
        }
    }
}

impl Annotator<'_, '_> {
    fn layout_item(&mut self, item: &Item) {
        for annotations in item.all_annotations() {
            self.read(annotations, Place::Layout);
        }
    }

    fn spec_item(&mut self, item: &Item) -> Option<()> {
        match &item.kind {
            ItemKind::Module(_)
            | ItemKind::Imports(_)
            | ItemKind::Options(_)
            | ItemKind::Custom(_) => {
                for annotations in item.all_annotations() {
                    self.read(annotations, Place::Other);
                }
            }
            ItemKind::Constants(block) => {
                for row in &block.rows {
                    self.definition(&row.name, &row.annotations);
                }
            }
            ItemKind::Enum(enumeration) => {
                let id = self.definition(&enumeration.name, &item.annotations)?;
                self.members(id, &enumeration.members.rows);
            }
            ItemKind::Record(record) => {
                let id = self.definition(&record.name, &item.annotations)?;
                let position = match record.kind {
                    RecordKind::Message(_) | RecordKind::Entity { .. } => Position::Field,
                    RecordKind::Value(_) => Position::InValue,
                    RecordKind::Union => Position::Case,
                };
                self.fields(id, &record.fields.rows, position);
            }
            ItemKind::NamedType(named) => self.named_type(named, &item.annotations)?,
            ItemKind::Service(service) => {
                let id = self.definition(&service.name, &item.annotations)?;
                self.methods(id, &service.methods.rows);
                for message in inline_messages(service) {
                    self.fields(
                        self.scope.declared(&message.name)?,
                        message.fields,
                        Position::Field,
                    );
                }
            }
        }
        Some(())
    }

    fn read(&mut self, annotations: &[Annotation], place: Place<'_>) -> Annotated {
        annotations::read(annotations, place, self.schema, self.scope)
    }

    fn definition(&mut self, name: &Name, annotations: &[Annotation]) -> Option<DefinitionId> {
        let id = self.scope.declared(name)?;
        self.schema.definitions[id.0].deprecated =
            self.read(annotations, Place::Declaration).deprecated;
        Some(id)
    }

    /// Checks the type that `written` resolved to, and reads the annotations that follow it.
    fn typed(
        &mut self,
        (written, ty): (&syntax::Type, &specc_ir::Type),
        position: Position,
        annotations: &[Annotation],
    ) -> Annotated {
        Positions { schema: self.schema, sizes: self.sizes }.check(
            written,
            ty,
            position,
            self.scope.sink,
        );
        if is_unresolved(written, ty.required(), self.schema) {
            return Annotated::default();
        }
        annotations::read(annotations, Place::Typed(position, ty), self.schema, self.scope)
    }

    fn named_type(&mut self, item: &syntax::NamedType, annotations: &[Annotation]) -> Option<()> {
        let id = self.scope.declared(&item.name)?;
        let base = self.schema[id].base()?.clone();
        let annotated = self.typed((&item.base, &base), Position::Base, annotations);
        let definition = &mut self.schema.definitions[id.0];
        definition.deprecated = annotated.deprecated;
        if let Kind::NamedType { rules, .. } = &mut definition.kind {
            *rules = annotated.rules;
        }
        Some(())
    }

    fn fields(&mut self, id: DefinitionId, rows: &[syntax::Field], position: Position) {
        // The IR has them in the order of their tags.
        let mut slots = HashMap::new();
        for (slot, field) in self.schema[id].fields().iter().enumerate() {
            slots.insert(field.span, slot);
        }
        for row in rows {
            let Some(&slot) = slots.get(&row.span()) else { continue };
            let ty = self.schema[id].fields()[slot].ty.clone();
            let Annotated { rules, presence, deprecated } =
                self.typed((&row.ty, &ty), position, &row.annotations);
            if let Some(field) = self.field_mut(id, slot) {
                (field.rules, field.presence, field.deprecated) = (rules, presence, deprecated);
            }
        }
    }

    fn field_mut(&mut self, id: DefinitionId, slot: usize) -> Option<&mut Field> {
        let (Kind::Message { fields, .. }
        | Kind::Value { fields, .. }
        | Kind::Union { cases: fields, .. }) = &mut self.schema.definitions[id.0].kind
        else {
            return None;
        };
        fields.get_mut(slot)
    }

    fn members(&mut self, id: DefinitionId, rows: &[syntax::Setting]) {
        for (index, row) in rows.iter().enumerate() {
            let deprecated = self.read(&row.annotations, Place::Declaration).deprecated;
            if let Kind::SpecEnum { enumeration, .. } = &mut self.schema.definitions[id.0].kind
                && let Some(member) = enumeration.members.get_mut(index)
            {
                member.deprecated = deprecated;
            }
        }
    }

    fn methods(&mut self, id: DefinitionId, rows: &[syntax::Method]) {
        for (index, row) in rows.iter().enumerate() {
            let deprecated = self.read(&row.annotations, Place::Declaration).deprecated;
            if let Kind::Service(service) = &mut self.schema.definitions[id.0].kind {
                service.methods[index].deprecated = deprecated;
            }
        }
    }
}
