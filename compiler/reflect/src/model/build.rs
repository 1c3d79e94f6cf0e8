//! Working out the model of a schema.

use std::collections::{BTreeMap, HashMap};

use specc_ir::{DefinitionId, Field, Format, Presence, Recursion, Scalar, Schema, Type, Value};
use specc_runtime::WriteBuffer;
use specc_runtime::spec::Spec;

use super::members::Members;
use super::record::{Absence, Preset, Record, Slot};
use super::shape::{Form, Shape, ShapeId};
use super::shapes::Shapes;
use super::tables::{Facts, Model};
use crate::atom::Atom;

pub fn build(ir: Schema) -> Model {
    let mut builder = Builder {
        schema: &ir,
        recursion: Recursion::of(&ir),
        shapes: Shapes::new(&ir),
        facts: ir.iter().map(|_| Facts::default()).collect(),
    };
    // What an absent field reads as depends on the fields of its type.
    for index in ir.graph_by(|id, _| builder.parts_of_zero(id)).postorder() {
        builder.facts[index] = builder.facts(DefinitionId(index));
    }
    let (common, facts, shapes) = (builder.shapes.common(), builder.facts, builder.shapes.all);
    let mut model = Model {
        has_rules: shapes.iter().any(|shape| !shape.bounds.is_empty())
            || facts.iter().any(|facts| !facts.record.watched.is_empty()),
        has_redactions: shapes.iter().any(|shape| shape.is_redacted),
        ir,
        shapes,
        facts,
        common,
        by_key: HashMap::new(),
        by_id: BTreeMap::new(),
        entities_by_key: HashMap::new(),
        by_fingerprint: HashMap::new(),
    };
    index_durable(&mut model);
    index_entities(&mut model);
    model
}

fn index_durable(model: &mut Model) {
    for (id, key) in model.ir.durable_keys() {
        model.by_id.extend(model.ir[id].durable().map(|durable| (durable.id.as_u128(), id)));
        model.by_key.insert(key.clone(), id);
        model.facts[id.0].key = key;
    }
}

fn index_entities(model: &mut Model) {
    let entities: Vec<_> = model.entities().collect();
    let mut namesakes = HashMap::<_, usize>::new();
    for &id in &entities {
        *namesakes.entry(&model.ir[id].name).or_default() += 1;
    }
    for id in entities {
        let name = &model.ir[id].name;
        let key = if namesakes[name] > 1 { model.ir.full_name(id) } else { name.clone() };
        if let Some(&fingerprint) = model.fingerprint(id) {
            model.by_fingerprint.entry(fingerprint).or_insert(id);
        }
        model.entities_by_key.entry(key.clone()).or_insert(id);
        model.facts[id.0].key = key;
    }
}

struct Builder<'s> {
    schema: &'s Schema,
    recursion: Recursion,
    shapes: Shapes<'s>,
    facts: Vec<Facts>,
}

impl Builder<'_> {
    fn parts_of_zero(&self, id: DefinitionId) -> Vec<DefinitionId> {
        let definition = &self.schema[id];
        let mut parts = Vec::new();
        for ty in definition.types() {
            if !definition.is_union() && !self.recursion.leads_back(id, ty) {
                parts.extend(ty.as_named());
            }
        }
        parts
    }

    fn facts(&mut self, id: DefinitionId) -> Facts {
        let definition = &self.schema[id];
        let mut slots = Vec::new();
        for field in definition.fields() {
            slots.push(self.slot(id, field));
        }
        let frame = match definition.format() {
            Format::Durable => Some(Form::Tagged(Some(id))),
            Format::Layout(_) if definition.is_entity() => Some(Form::Versioned(Some(id))),
            Format::Layout(_) | Format::Spec(_) => None,
        };
        Facts {
            record: Record::new(definition.name.clone(), slots, definition.padding()),
            members: definition.enumeration().map(Members::new),
            key: definition.name.clone(),
            framed: frame.map(|form| self.shapes.add_form(form, definition.format(), Some(id))),
            bare: self.bare(id),
        }
    }

    fn bare(&mut self, id: DefinitionId) -> Option<ShapeId> {
        self.schema[id].durable()?;
        let element = match self.shapes.all[id.0].form {
            Form::List(element) => element,
            _ => ShapeId(id.0),
        };
        let size = self.shapes.all[element.0].size;
        let can_lie_bare = size.is_plain && size.least > 0;
        can_lie_bare.then(|| self.shapes.add_form(Form::Bare(element), Format::Durable, None))
    }

    fn slot(&mut self, owner: DefinitionId, field: &Field) -> Slot {
        let (definition, format) = (&self.schema[owner], self.schema[owner].format());
        let ty = if definition.is_message() { field.ty.required() } else { &field.ty };
        let shape = if definition.is_union() && *ty == Type::UNIT {
            self.shapes.add_form(Form::Empty, format, None)
        } else {
            self.shapes.of_field(ty, &field.rules, format)
        };
        let has_no_zero =
            definition.is_union() || *ty != field.ty || self.recursion.leads_back(owner, ty);
        let absence = match &field.presence {
            Presence::Required => Absence::Required,
            Presence::Default(value) => Absence::Default(self.preset(value, shape).into()),
            Presence::Implicit if has_no_zero => Absence::Nothing,
            Presence::Implicit => self.zero(&self.shapes.all[shape.0]),
        };
        Slot { name: field.name.as_str().into(), tag: field.tag.unwrap_or(0), shape, absence }
    }

    fn scalar_of(&self, shape: &Shape) -> Option<Scalar> {
        match shape.form {
            Form::Scalar(scalar) => Some(scalar),
            Form::Enum(id) => Some(self.schema[id].enumeration()?.base),
            _ => None,
        }
    }

    fn preset(&self, value: &Value, shape: ShapeId) -> Preset {
        let scalar = self.scalar_of(&self.shapes.all[shape.0]).unwrap_or(Scalar::Unit);
        let (atom, buffer) = (Atom::of_literal(value, scalar), &mut WriteBuffer::new());
        let end = atom.write_spec::<Spec>(buffer, 0);
        Preset { atom, bytes: buffer.finish(end).unwrap_or_default().to_vec() }
    }

    /// What the zero of `shape` is.
    fn zero(&self, shape: &Shape) -> Absence {
        let checked = match self.scalar_of(shape) {
            Some(scalar) => shape.check_atom(&Atom::zero(scalar), 0),
            None => shape.check_len(0, 0),
        };
        if checked.is_err() {
            return Absence::BrokenZero;
        }
        let (Form::Message(Some(id)) | Form::Struct(id)) = shape.form else { return Absence::Zero };
        let mut absence = Absence::Zero;
        for slot in self.facts[id.0].record.watched_slots() {
            match slot.absence {
                Absence::Required | Absence::BrokenZero => return Absence::BrokenZero,
                Absence::Default(_) | Absence::Defaults => absence = Absence::Defaults,
                Absence::Nothing | Absence::Zero => {}
            }
        }
        absence
    }
}
