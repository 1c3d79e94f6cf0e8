//! The model, and how to find things in it.

use std::collections::{BTreeMap, HashMap};
use std::ops::Index;

use specc_ir::{DefinitionId, Scalar, Schema, SpecWire};
use specc_runtime::Uuid;
use specc_runtime::spec::Kind;

use super::members::Members;
use super::record::Record;
use super::shape::{Form, Shape, ShapeId};
use crate::atom::Atom;

pub type Fingerprint = [u8; 20];

#[derive(Debug)]
pub struct Model {
    pub ir: Schema,
    /// Whether data that is well formed can still be invalid.
    pub has_rules: bool,
    pub has_redactions: bool,
    /// The first ones are those of the definitions, in their order.
    pub(super) shapes: Vec<Shape>,
    pub(super) facts: Vec<Facts>,
    pub(super) common: Common,
    pub(super) by_key: HashMap<String, DefinitionId>,
    pub(super) by_id: BTreeMap<u128, DefinitionId>,
    pub(super) entities_by_key: HashMap<String, DefinitionId>,
    pub(super) by_fingerprint: HashMap<Fingerprint, DefinitionId>,
}

/// What is known of one definition.
#[derive(Debug, Default)]
pub(super) struct Facts {
    pub record: Record,
    pub members: Option<Members>,
    /// How JSON names a Durable definition or an entity.
    pub key: String,
    /// It after its id or fingerprint.
    pub framed: Option<ShapeId>,
    pub bare: Option<ShapeId>,
}

/// The shapes that no definition declares.
#[derive(Debug)]
pub(super) struct Common {
    /// In the order of [`SpecWire::ALL`].
    pub any: [ShapeId; 3],
    pub raw: Vec<(Kind, ShapeId)>,
    pub tagged: ShapeId,
    pub versioned: ShapeId,
}

impl Index<ShapeId> for Model {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.0]
    }
}

impl Model {
    pub fn shape_of(&self, id: DefinitionId) -> ShapeId {
        ShapeId(id.0)
    }

    pub fn record(&self, id: DefinitionId) -> &Record {
        &self.facts[id.0].record
    }

    pub fn members(&self, id: DefinitionId) -> &Members {
        self.facts[id.0].members.as_ref().expect("only an enum has the form of one")
    }

    /// What the bytes of a scalar or an enum are.
    pub fn scalar_of(&self, shape: &Shape) -> Scalar {
        match shape.form {
            Form::Scalar(scalar) => scalar,
            Form::Enum(id) => self.members(id).base,
            _ => Scalar::Unit,
        }
    }

    /// Whether `shape` is a Layout enum, which has no values but its members, and `atom` is none.
    pub fn lacks_ordinal(&self, shape: &Shape, atom: &Atom<'_>) -> bool {
        match shape.form {
            Form::Enum(id) => shape.is_layout() && self.members(id).name_of(atom).is_none(),
            _ => false,
        }
    }

    /// A Durable definition after its id, or an entity after its fingerprint.
    pub fn framed(&self, id: DefinitionId) -> ShapeId {
        self.facts[id.0].framed.unwrap_or(self.shape_of(id))
    }

    /// Elements with no id and no count, if the definition is such an element or an array of them.
    pub fn bare(&self, id: DefinitionId) -> Option<ShapeId> {
        self.facts[id.0].bare
    }

    pub fn any(&self, wire: SpecWire) -> ShapeId {
        self.common.any[wire as usize]
    }

    /// A raw value inside another, or in a tree whose wire its writer knows.
    pub fn any_raw(&self) -> ShapeId {
        self.any(SpecWire::Spec)
    }

    /// What a raw value of `kind` holds.
    pub fn raw(&self, kind: Kind) -> ShapeId {
        let found = self.common.raw.iter().find(|entry| entry.0 == kind);
        found.expect("every kind has a shape").1
    }

    /// A value of any Durable definition, after its id.
    pub fn any_tagged(&self) -> ShapeId {
        self.common.tagged
    }

    /// Any entity, after its fingerprint.
    pub fn any_versioned(&self) -> ShapeId {
        self.common.versioned
    }

    pub fn key(&self, id: DefinitionId) -> &str {
        &self.facts[id.0].key
    }

    /// The Durable definition that has this key or id.
    pub fn by_key(&self, key: &str) -> Option<DefinitionId> {
        match self.by_key.get(key) {
            Some(&id) => Some(id),
            None => self.by_id(Uuid::try_parse(key).ok()?),
        }
    }

    pub fn durable_keys(&self) -> impl Iterator<Item = &str> {
        self.by_id.values().map(|&id| self.key(id))
    }

    pub fn by_id(&self, id: Uuid) -> Option<DefinitionId> {
        self.by_id.get(&id.as_u128()).copied()
    }

    pub fn entities(&self) -> impl Iterator<Item = DefinitionId> {
        self.ir.iter().filter(|(_, definition)| definition.is_entity()).map(|(id, _)| id)
    }

    pub fn entity_by_key(&self, key: &str) -> Option<DefinitionId> {
        self.entities_by_key.get(key).copied()
    }

    pub fn by_fingerprint(&self, fingerprint: &Fingerprint) -> Option<DefinitionId> {
        self.by_fingerprint.get(fingerprint).copied()
    }

    pub fn fingerprint(&self, id: DefinitionId) -> Option<&Fingerprint> {
        self.ir[id].layout()?.fingerprint.first_chunk()
    }

    /// Whether a value of `shape` counts against the depth limit.
    pub fn is_level(&self, shape: &Shape) -> bool {
        match shape.form {
            Form::List(element) => shape.format.is_spec() || !self[element].size.is_plain,
            Form::Struct(_) => !shape.format.is_spec() && !shape.size.is_fixed,
            Form::Message(_)
            | Form::Union(_)
            | Form::Empty
            | Form::Map(..)
            | Form::Tuple
            | Form::Entries(_)
            | Form::GZipped => true,
            Form::Scalar(_)
            | Form::Enum(_)
            | Form::Optional(_)
            | Form::Array(_)
            | Form::Any
            | Form::AnyMessage
            | Form::Embedded(_)
            | Form::Tagged(_)
            | Form::Bare(_)
            | Form::Versioned(_)
            | Form::Pair(..) => false,
        }
    }
}
