//! Reading JSON into a value of a given type.

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use serde::Deserializer;
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use specc_ir::{DefinitionId, Format, Scalar, SpecWire, Type};
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::json::{Choice, ChoiceSeed, OrNull, Present, RawSeed};
use specc_runtime::__private::json::{
    missing_key, parse_tag, repeated_key, single_entry, too_deep, unknown_definition, unknown_key,
};
use specc_runtime::Limits;
use specc_runtime::spec::Kind;

use super::DataError;
use super::atom::Atom;
use super::model::{ANY, Form, Model, with_spec_wire};
use super::root::Root;
use super::value::Value;

pub fn read<'m>(model: &'m Model<'m>, root: Root, json: &str) -> super::Result<Value<'m>> {
    let seed = Seed { model, format: Format::Durable, depth: 0, wanted: Wanted::Tagged(None) };
    let seed = match root {
        Root::Raw(wire) => Seed { format: Format::Spec(wire), ..seed }.of(ANY),
        Root::Plain(id) => seed.named(id),
        Root::File(id) => seed.wanting(Wanted::Tagged(id)),
        Root::Versioned(Some(id)) => seed.wanting(Wanted::Form(Form::Embedded(id))),
        Root::Versioned(None) => seed.wanting(Wanted::Entity),
    };
    let (mut parser, mut track) =
        (serde_json::Deserializer::from_str(json), serde_path_to_error::Track::new());
    parser.disable_recursion_limit();
    let value = seed.deserialize(serde_path_to_error::Deserializer::new(&mut parser, &mut track));
    value.and_then(|value| parser.end().map(|()| value)).map_err(|error| {
        let path = track.path().to_string();
        let (path, cause) = (path.trim_end_matches(['?', '.']), error.to_string());
        DataError::of_cause(
            &cause,
            if path.is_empty() { cause.clone() } else { format!("{path}: {cause}") },
        )
    })
}

#[derive(Clone, Copy)]
enum Wanted<'m> {
    Form(Form<'m>),
    Pair(&'m Type, &'m Type),
    /// An object whose one key names a Durable definition, which may be prescribed.
    Tagged(Option<DefinitionId>),
    /// An object whose one key names an entity.
    Entity,
}

#[derive(Clone, Copy)]
struct Seed<'m> {
    model: &'m Model<'m>,
    format: Format,
    /// Counted as the encoder counts it, so that the limit bounds the stack here too.
    depth: usize,
    wanted: Wanted<'m>,
}

struct AtomSeed(Scalar, Limits);

impl<'de> DeserializeSeed<'de> for AtomSeed {
    type Value = Atom<'static>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Self::Value, D::Error> {
        Atom::from_json(self.0, self.1, from)
    }
}

impl<'de, 'm> DeserializeSeed<'de> for Seed<'m> {
    type Value = Value<'m>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Value<'m>, D::Error> {
        let (model, Wanted::Form(form)) = (self.model, self.wanted) else {
            return if let Wanted::Pair(..) = self.wanted {
                from.deserialize_seq(self)
            } else {
                from.deserialize_map(self)
            };
        };
        match (form, self.format) {
            (Form::Scalar(scalar @ (Scalar::Any | Scalar::AnyMessage)), Format::Spec(wire)) => {
                raw(scalar, wire, model.limits, from)
            }
            (Form::Scalar(scalar), _) => {
                AtomSeed(scalar, model.limits).deserialize(from).map(Value::Atom)
            }
            (Form::Enum(shape), format) => {
                let members = shape.members.iter().map(|member| member.name.as_str());
                let other = (!matches!(format, Format::Layout(_)))
                    .then_some(AtomSeed(shape.base, model.limits));
                Ok(Value::Atom(match (ChoiceSeed { members, other }).deserialize(from)? {
                    Choice::Member(index) => {
                        Atom::of_member(&shape.members[index].value, shape.base)
                    }
                    Choice::Other(atom) => atom,
                }))
            }
            (Form::Optional(required), format) => {
                let inner = self.of(required);
                let value = if model.is_optional(required, format) {
                    OrNull(Present(inner)).deserialize(from)
                } else {
                    OrNull(inner).deserialize(from)
                };
                Ok(Value::Items(value?.into_iter().collect()))
            }
            (Form::Embedded(id), _) if model.schema[id].is_entity() => {
                Ok(Value::Tagged(id, self.named(id).deserialize(from)?.into()))
            }
            (Form::Embedded(id), _) => self.wanting(Wanted::Tagged(Some(id))).deserialize(from),
            (Form::GZipped, _) => self.deeper()?.wanting(Wanted::Tagged(None)).deserialize(from),
            (Form::List(element), format) if !format.is_spec() && model.size(element).is_plain => {
                from.deserialize_seq(self)
            }
            (Form::List(_), _) | (Form::Map(..), Format::Layout(_)) => {
                from.deserialize_seq(self.deeper()?)
            }
            (Form::Struct(id), format)
                if format.is_spec() || model.size(model.named(id)).is_fixed =>
            {
                from.deserialize_map(self)
            }
            (Form::Message(_) | Form::Entries(_) | Form::Map(..) | Form::Struct(_), _) => {
                from.deserialize_map(self.deeper()?)
            }
        }
    }
}

fn raw<'de, D: Deserializer<'de>>(
    scalar: Scalar,
    wire: SpecWire,
    limits: Limits,
    from: D,
) -> Result<Value<'static>, D::Error> {
    with_spec_wire!(wire, W => {
        let any = RawSeed::<W>::new(limits).deserialize(from)?;
        match any.reader().kind() {
            kind if scalar == Scalar::AnyMessage && kind != Kind::Message => Err(de::Error::custom(format_args!("expected message, found {kind}"))),
            _ => Ok(Value::Raw(any.as_bytes().to_vec())),
        }
    })
}

impl<'de, 'm> Visitor<'de> for Seed<'m> {
    type Value = Value<'m>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.wanted, self.format) {
            (Wanted::Form(Form::List(_)), _) | (Wanted::Form(Form::Map(..)), Format::Layout(_)) => {
                "an array"
            }
            (Wanted::Form(_), _) => "an object",
            (Wanted::Pair(..), _) => "a pair of a key and a value",
            (Wanted::Tagged(_), _) => "an object whose one key names a definition",
            (Wanted::Entity, _) => "an object whose one key names an entity",
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value<'m>, A::Error> {
        let element = match self.wanted {
            Wanted::Form(Form::List(element)) => self.of(element),
            Wanted::Form(Form::Map(key, value)) => self.wanting(Wanted::Pair(key, value)),
            Wanted::Pair(key, value) => {
                let mut item = |index, ty| {
                    seq.next_element_seed(self.of(ty))?
                        .ok_or_else(|| de::Error::invalid_length(index, &self))
                };
                let pair = Value::Items(vec![item(0, key)?, item(1, value)?]);
                return seq
                    .next_element::<IgnoredAny>()?
                    .map_or(Ok(pair), |_| Err(de::Error::invalid_length(3, &self)));
            }
            _ => return Err(de::Error::invalid_type(de::Unexpected::Seq, &self)),
        };
        std::iter::from_fn(|| seq.next_element_seed(element).transpose())
            .collect::<Result<_, _>>()
            .map(Value::Items)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Value<'m>, A::Error> {
        let model = self.model;
        match self.wanted {
            Wanted::Form(Form::Message(id)) => self.message(id, map),
            Wanted::Form(Form::Struct(id)) => self.structure(id, map),
            Wanted::Form(Form::Map(key, value)) => self.map(key, value, map),
            Wanted::Form(Form::Entries(arrangement)) => self.entries(arrangement, map),
            Wanted::Tagged(required) => {
                single_entry(map, |key, map| match (model.by_key(key), required) {
                    (found, Some(required)) if found != Some(required) => {
                        Err(unknown_key(key, [model.key(required)]))
                    }
                    (found, _) => self.tagged(found.ok_or_else(|| unknown_definition(key))?, map),
                })
            }
            Wanted::Entity => single_entry(map, |key, map| {
                let found = model.entities().find(|&id| model.key(id) == key);
                self.tagged(
                    found.ok_or_else(|| {
                        unknown_key(key, model.entities().map(|id| model.key(id)))
                    })?,
                    map,
                )
            }),
            _ => Err(de::Error::invalid_type(de::Unexpected::Map, &self)),
        }
    }
}

impl<'m> Seed<'m> {
    fn wanting(self, wanted: Wanted<'m>) -> Self {
        Self { wanted, ..self }
    }

    fn of(self, ty: &'m Type) -> Self {
        self.wanting(Wanted::Form(self.model.form(ty, self.format)))
    }

    fn named(self, id: DefinitionId) -> Self {
        Self { format: self.model.schema[id].format(), ..self }.of(self.model.named(id))
    }

    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        if self.depth < self.model.limits.depth {
            Ok(Self { depth: self.depth + 1, ..self })
        } else {
            Err(too_deep(self.model.limits))
        }
    }

    fn tagged<'de, A: MapAccess<'de>>(
        self,
        id: DefinitionId,
        map: &mut A,
    ) -> Result<Value<'m>, A::Error> {
        Ok(Value::Tagged(id, map.next_value_seed(self.named(id))?.into()))
    }

    fn message<'de, A: MapAccess<'de>>(
        self,
        id: DefinitionId,
        mut map: A,
    ) -> Result<Value<'m>, A::Error> {
        let (definition, mut given) = (&self.model.schema[id], BTreeMap::new());
        while let Some(key) = map.next_key::<String>()? {
            let unknown = key
                .strip_prefix('#')
                .and_then(parse_tag)
                .filter(|&tag| definition.field_tagged(tag).is_none());
            let (tag, value) =
                match (definition.fields().iter().find(|field| field.name == key), unknown) {
                    (Some(field), _) if field.ty == Type::UNIT => {
                        (field.tag, Some(map.next_value_seed(self.of(&field.ty))?))
                    }
                    (Some(field), _) => {
                        (field.tag, map.next_value_seed(OrNull(self.of(field.ty.required())))?)
                    }
                    (None, Some(_)) => (unknown, Some(map.next_value_seed(self.of(ANY))?)),
                    (None, None) => {
                        return Err(unknown_key(
                            &key,
                            definition.fields().iter().map(|field| field.name.as_str()),
                        ));
                    }
                };
            if given.insert(tag, value).is_some() {
                return Err(repeated_key(&key));
            }
        }
        Ok(Value::Fields(given.into_iter().filter_map(|(tag, value)| tag.zip(value)).collect()))
    }

    fn structure<'de, A: MapAccess<'de>>(
        self,
        id: DefinitionId,
        mut map: A,
    ) -> Result<Value<'m>, A::Error> {
        let (fields, has_defaults) =
            (self.model.schema[id].fields(), matches!(self.format, Format::Layout(_)));
        let mut given: Vec<_> = fields.iter().map(|_| None).collect();
        while let Some(key) = map.next_key::<String>()? {
            let slot = fields.iter().position(|field| field.name == key);
            let slot = slot
                .ok_or_else(|| unknown_key(&key, fields.iter().map(|field| field.name.as_str())))?;
            let seed = self.of(&fields[slot].ty);
            let value = if has_defaults {
                map.next_value_seed(OrNull(seed))?.unwrap_or(Value::Default)
            } else {
                map.next_value_seed(seed)?
            };
            if given[slot].replace(value).is_some() {
                return Err(repeated_key(&key));
            }
        }
        let values = given.into_iter().zip(fields).map(|(value, field)| {
            value.or(has_defaults.then_some(Value::Default)).ok_or_else(|| missing_key(&field.name))
        });
        values.collect::<Result<_, _>>().map(Value::Items)
    }

    fn map<'de, A: MapAccess<'de>>(
        self,
        key: &'m Type,
        value: &'m Type,
        mut map: A,
    ) -> Result<Value<'m>, A::Error> {
        let (mut entries, mut seen) = (Vec::new(), HashSet::new());
        while let Some(text) = map.next_key::<String>()? {
            let Value::Atom(key) =
                self.of(key).deserialize(StrDeserializer::<A::Error>::new(&text))?
            else {
                continue;
            };
            if !seen.insert(super::blob::write(&key, self.format)) {
                return Err(repeated_key(&text));
            }
            entries.push((key, map.next_value_seed(self.of(value))?));
        }
        entries.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
        Ok(Value::Map(entries))
    }

    fn entries<'de, A: MapAccess<'de>>(
        self,
        arrangement: Arrangement,
        mut map: A,
    ) -> Result<Value<'m>, A::Error> {
        let (mut entries, mut seen) = (Vec::new(), HashSet::new());
        while let Some(key) = map.next_key::<String>()? {
            let is_named = arrangement == Arrangement::Named;
            let id = (!is_named)
                .then(|| self.model.by_key(&key).ok_or_else(|| unknown_definition(&key)))
                .transpose()?;
            let name = if is_named { key.clone() } else { String::new() };
            if !seen.insert((id, name.clone())) {
                return Err(repeated_key(&key));
            }
            let value = match id {
                Some(id) => self.tagged(id, &mut map)?,
                None => map.next_value_seed(self.wanting(Wanted::Tagged(None)))?,
            };
            entries.push((name, value));
        }
        Ok(Value::Entries(entries))
    }
}
