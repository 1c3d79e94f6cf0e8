//! What the codecs need to know of a schema, worked out once.

use std::collections::HashMap;

use specc_ir::{Container, DefinitionId, Enum, Format, Scalar, Schema, Type};
use specc_runtime::__private::durable::{Arrangement, ID_LEN};
use specc_runtime::__private::packed::Size;
use specc_runtime::{Limits, Uuid};

pub const ANY: &Type = &Type::Scalar(Scalar::Any);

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

/// A type, with its definition looked up and its newtypes taken off.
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
    /// A Durable definition or an entity in a Spec field.
    Embedded(DefinitionId),
    Entries(Arrangement),
    GZipped,
}

impl<'s> Model<'s> {
    pub fn new(schema: &'s Schema, limits: Limits) -> Self {
        let mut keys: HashMap<_, _> = schema.durable_keys().into_iter().collect();
        let by_key: HashMap<_, _> = keys.iter().map(|(&id, key)| (key.clone(), id)).collect();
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

        let (sizes, named) = schema.iter().map(|(id, _)| (Size::COUNTED, Type::Named(id))).unzip();
        let mut model = Self { schema, limits, sizes, keys, by_key, by_id, named };
        for index in schema.graph(|ty| ty.as_named().into_iter().collect()).postorder() {
            let definition = &schema.definitions[index];
            let own = match definition.enumeration() {
                Some(_) => Size::checked(4),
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

    /// `ty`, and then what each newtype holds. A loop over these takes no stack, however many
    /// newtypes lie between two levels of the data.
    fn layers<'t>(&'t self, ty: &'t Type) -> impl Iterator<Item = &'t Type> {
        std::iter::successors(Some(ty), |ty| self.schema[ty.as_named()?].base())
    }

    /// `ty` without its newtypes.
    pub fn content<'t>(&'t self, ty: &'t Type) -> &'t Type {
        self.layers(ty).last().unwrap_or(ty)
    }

    /// The definitions whose ids come before the content of `ty`.
    pub fn semantics<'t>(&'t self, ty: &'t Type) -> impl Iterator<Item = DefinitionId> {
        self.layers(ty).filter_map(Type::as_named).filter(|&id| self.schema[id].is_semantic())
    }

    pub fn form<'t>(&'t self, ty: &'t Type, format: Format) -> Form<'t> {
        // In a Spec field, a newtype is an embedded value.
        match if format.is_spec() { ty } else { self.content(ty) } {
            Type::Scalar(Scalar::Container(Container::Map { alignment })) => {
                Form::Entries(Arrangement::Tagged(*alignment))
            }
            Type::Scalar(Scalar::Container(Container::NamedMap)) => {
                Form::Entries(Arrangement::Named)
            }
            Type::Scalar(Scalar::Container(Container::GZipped)) => Form::GZipped,
            Type::Scalar(scalar) => Form::Scalar(*scalar),
            Type::List(element) | Type::Array(element) => Form::List(element),
            Type::Map(key, value) => Form::Map(key, value),
            Type::Optional(required) => Form::Optional(required),
            &Type::Named(id) => match self.schema[id].enumeration() {
                _ if format.is_spec() && self.schema[id].spec_wire().is_none() => {
                    Form::Embedded(id)
                }
                Some(shape) => Form::Enum(shape),
                _ if self.schema[id].is_message() => Form::Message(id),
                _ => Form::Struct(id),
            },
        }
    }

    /// Whether `null` is one of the type's values in JSON.
    pub fn is_optional(&self, ty: &Type, format: Format) -> bool {
        matches!(self.form(ty, format), Form::Optional(_))
    }

    /// The size of a type in Durable or Layout.
    pub fn size(&self, ty: &Type) -> Size {
        match ty {
            Type::Named(id) => self.sizes[id.0],
            Type::List(_) | Type::Array(_) | Type::Map(..) => Size::COUNTED,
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

    /// The Durable definition that has this key or id.
    pub fn by_key(&self, key: &str) -> Option<DefinitionId> {
        self.by_key.get(key).copied().or_else(|| self.by_id(Uuid::try_parse(key).ok()?))
    }

    pub fn by_id(&self, id: Uuid) -> Option<DefinitionId> {
        self.by_id.get(&id).copied()
    }

    pub fn entities(&self) -> impl Iterator<Item = DefinitionId> {
        self.schema.iter().filter(|(_, definition)| definition.is_entity()).map(|(id, _)| id)
    }
}

/// Runs `$body` with `$wire` as the type of the Spec wire `$id`.
macro_rules! with_spec_wire {
    ($id:expr, $wire:ident => $body:expr) => {
        match $id {
            specc_ir::SpecWire::Spec => {
                type $wire = specc_runtime::spec::Spec;
                $body
            }
            specc_ir::SpecWire::Go => {
                type $wire = specc_runtime::spec::Go;
                $body
            }
            specc_ir::SpecWire::Baseproto => {
                type $wire = specc_runtime::spec::Baseproto;
                $body
            }
        }
    };
}
pub(super) use with_spec_wire;
