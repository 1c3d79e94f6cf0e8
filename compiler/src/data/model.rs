//! What the codecs need to know of a schema, worked out once.

use std::collections::HashMap;

use specc_runtime::__private::durable::{Arrangement, ID_LEN};
use specc_runtime::__private::packed::Size;
use specc_runtime::spec::Kind;
use specc_runtime::{Limits, Uuid};

use crate::ir::{Container, DefinitionId, Enum, Format, Scalar, Schema, Shape, Type};

#[derive(Debug)]
pub struct Model<'s> {
    pub schema: &'s Schema,
    pub limits: Limits,
    sizes: Vec<Size>,
    /// How JSON names a Durable definition or an entity.
    keys: HashMap<DefinitionId, String>,
    by_key: HashMap<String, DefinitionId>,
    by_id: HashMap<Uuid, DefinitionId>,
    /// `Type::Named` of each definition, to lend out.
    named: Vec<Type>,
}

/// A type, with its definition looked up.
#[derive(Clone, Copy)]
pub enum Form<'s> {
    Scalar(Scalar),
    Enum(&'s Enum),
    List(&'s Type),
    Map(&'s Type, &'s Type),
    Optional(&'s Type),
    Message(DefinitionId),
    /// A Spec value, a Durable structure or a Layout entity.
    Struct(DefinitionId),
    Newtype(DefinitionId, &'s Type),
    /// A Durable definition or an entity in a Spec field.
    Embedded(DefinitionId),
    Entries(Arrangement),
    GZipped,
}

impl<'s> Model<'s> {
    pub fn new(schema: &'s Schema, limits: Limits) -> Self {
        let mut keys: HashMap<_, _> = schema.durable_keys().into_iter().collect();
        let mut by_key: HashMap<_, _> = keys.iter().map(|(&id, key)| (key.clone(), id)).collect();
        let entities = || schema.iter().filter(|(_, definition)| definition.is_entity());
        let mut counts = HashMap::<_, usize>::new();
        entities().for_each(|(_, entity)| *counts.entry(&entity.name).or_default() += 1);
        keys.extend(entities().map(|(id, entity)| {
            (id, if counts[&entity.name] > 1 { schema.full_name(id) } else { entity.name.clone() })
        }));
        let by_id: HashMap<_, _> = schema
            .iter()
            .filter_map(|(id, definition)| Some((definition.durable()?.id, id)))
            .collect();
        by_key.extend(by_id.iter().map(|(uuid, &id)| (uuid.to_string(), id)));

        let (sizes, named) = schema.iter().map(|(id, _)| (Size::COUNTED, Type::Named(id))).unzip();
        let mut model = Self { schema, limits, sizes, keys, by_key, by_id, named };
        for index in schema.graph(|ty| ty.as_named().into_iter().collect()).postorder() {
            let definition = &schema.definitions[index];
            let own = match definition.shape {
                Shape::Enum(_) => Size::checked(4),
                _ if definition.is_semantic() => Size::checked(ID_LEN),
                _ => Size::plain(definition.padding()),
            };
            model.sizes[index] = definition.types().map(|ty| model.size(ty)).fold(own, Size::then);
        }
        model
    }

    pub fn named(&self, id: DefinitionId) -> &Type {
        &self.named[id.0]
    }

    pub fn form<'t>(&'t self, ty: &'t Type, format: Format) -> Form<'t> {
        match ty {
            Type::Scalar(Scalar::Container(Container::Map { alignment })) => {
                Form::Entries(Arrangement::Tagged(*alignment))
            }
            Type::Scalar(Scalar::Container(Container::NamedMap)) => {
                Form::Entries(Arrangement::Named)
            }
            Type::Scalar(Scalar::Container(Container::GZipped)) => Form::GZipped,
            Type::Scalar(scalar) => Form::Scalar(*scalar),
            Type::List(element) => Form::List(element),
            Type::Map(key, value) => Form::Map(key, value),
            Type::Optional(required) => Form::Optional(required),
            &Type::Named(id) => match &self.schema[id].shape {
                _ if format.is_spec() && self.schema[id].spec_wire().is_none() => {
                    Form::Embedded(id)
                }
                Shape::Enum(shape) => Form::Enum(shape),
                Shape::Newtype(inner) => Form::Newtype(id, inner),
                _ if self.schema[id].is_message() => Form::Message(id),
                _ => Form::Struct(id),
            },
        }
    }

    /// Whether `null` is one of the type's values in JSON.
    pub fn is_optional(&self, ty: &Type, format: Format) -> bool {
        match self.form(ty, format) {
            Form::Newtype(_, inner) => self.is_optional(inner, format),
            form => matches!(form, Form::Optional(_)),
        }
    }

    /// The size of a type in Durable or Layout.
    pub fn size(&self, ty: &Type) -> Size {
        match ty {
            Type::Named(id) => self.sizes[id.0],
            Type::List(_) | Type::Map(..) => Size::COUNTED,
            Type::Optional(_) => Size::at_least(1),
            Type::Scalar(scalar) => super::atom::packed_size(*scalar),
        }
    }

    /// The size of one pair of a Layout map.
    pub fn pair_size(&self, key: &Type, value: &Type) -> Size {
        Size { is_plain: false, ..self.size(key).then(self.size(value)) }
    }

    pub fn key(&self, id: DefinitionId) -> &str {
        self.keys.get(&id).unwrap_or(&self.schema[id].name)
    }

    /// The Durable definition that `key` names.
    pub fn by_key(&self, key: &str) -> Option<DefinitionId> {
        self.by_key.get(key).copied().or_else(|| self.by_id(Uuid::try_parse(key).ok()?))
    }

    pub fn by_id(&self, id: Uuid) -> Option<DefinitionId> {
        self.by_id.get(&id).copied()
    }

    pub fn entities(&self) -> impl Iterator<Item = DefinitionId> {
        self.schema.iter().filter(|(_, definition)| definition.is_entity()).map(|(id, _)| id)
    }

    /// The UUID of a type in UDXF.
    pub fn constructor(&self, id: DefinitionId) -> Uuid {
        let definition = &self.schema[id];
        let fingerprint = definition
            .layout()
            .filter(|_| definition.is_entity())
            .and_then(|layout| layout.fingerprint.first_chunk());
        match (definition.durable(), fingerprint) {
            (Some(durable), _) => durable.id,
            (_, Some(&bytes)) => uuid::Builder::from_sha1_bytes(bytes).into_uuid(),
            _ => Uuid::new_v5(&Uuid::NAMESPACE_URL, self.schema.full_name(id).as_bytes()),
        }
    }
}

/// The UUID, in UDXF, of a Spec value that has no declared type.
pub fn raw_constructor(kind: Kind) -> Uuid {
    Uuid::new_v5(&Uuid::NAMESPACE_URL, kind.name().as_bytes())
}

/// The label, in UDXF, of a message's field.
pub fn field_label(message: Uuid, tag: u16) -> Uuid {
    Uuid::new_v5(&message, tag.to_string().as_bytes())
}

/// Runs `$body` with `$wire` as the type of the Spec wire `$id`.
macro_rules! with_spec_wire {
    ($id:expr, $wire:ident => $body:expr) => {
        match $id {
            $crate::ir::SpecWire::Spec => {
                type $wire = specc_runtime::spec::Spec;
                $body
            }
            $crate::ir::SpecWire::Go => {
                type $wire = specc_runtime::spec::Go;
                $body
            }
            $crate::ir::SpecWire::Baseproto => {
                type $wire = specc_runtime::spec::Baseproto;
                $body
            }
        }
    };
}
pub(super) use with_spec_wire;
