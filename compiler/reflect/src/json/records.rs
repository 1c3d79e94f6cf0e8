//! Reading the objects whose keys a schema declares.

use std::collections::BTreeMap;

use serde::de::{self, IgnoredAny, MapAccess};
use specc_ir::Scalar;
use specc_runtime::__private::json::{OrNull, missing_key, parse_tag, repeated_key, unknown_key};

use super::seed::{Parsed, Seed};
use crate::model::{Form, Record, Slot};
use crate::trail::name_step;
use crate::value;
use crate::write::Node;

/// A field's value, or `None` where `null` says that it is absent.
type Given<E> = Result<Option<Node<'static>>, E>;

fn present(given: BTreeMap<usize, Option<Node<'static>>>) -> Vec<(usize, Node<'static>)> {
    let mut fields = Vec::with_capacity(given.len());
    for (number, node) in given {
        if let Some(node) = node {
            fields.push((number, node));
        }
    }
    fields
}

impl Seed<'_> {
    /// Passes over the value of a key that is no field of `record`, if that is allowed.
    fn unknown<'de, A: MapAccess<'de>>(
        self,
        key: &str,
        record: &Record,
        map: &mut A,
    ) -> Result<(), A::Error> {
        if !self.reading.ignores_unknown() {
            self.trace.note_unknown(key, record.names());
            return Err(unknown_key(key, record.names()));
        }
        map.next_value::<IgnoredAny>().map(drop)
    }

    pub fn message<'de, A: MapAccess<'de>>(self, record: &Record, mut map: A) -> Parsed<A::Error> {
        let mut given = BTreeMap::new();
        while let Some(key) = map.next_key::<String>()? {
            let (tag, node) = match (record.named(&key), key.strip_prefix('#').and_then(parse_tag))
            {
                (Some(slot), _) => (slot.tag, self.field(slot, &mut map)),
                (None, Some(tag)) => (tag, self.raw_field(record.tagged(tag), &mut map)),
                (None, None) => {
                    self.unknown(&key, record, &mut map)?;
                    continue;
                }
            };
            if given.insert(tag.into(), self.trace.within(node, || name_step(&key))?).is_some() {
                let name = record.tagged(tag).map_or(&key[..], |slot| &slot.name);
                return Err(repeated_key(&name));
            }
        }
        Ok(Node::Fields(present(given)))
    }

    fn field<'de, A: MapAccess<'de>>(self, slot: &Slot, map: &mut A) -> Given<A::Error> {
        let seed = self.of(slot.shape);
        match self.model[slot.shape].form {
            Form::Scalar(Scalar::Unit) => map.next_value_seed(seed).map(Some),
            Form::Empty => Ok(map.next_value_seed(OrNull(seed))?.or(Some(Node::Default))),
            _ => map.next_value_seed(OrNull(seed)),
        }
    }

    /// A field in the raw form, as a schema that lacked it wrote it. This one may have it.
    fn raw_field<'de, A: MapAccess<'de>>(
        self,
        slot: Option<&Slot>,
        map: &mut A,
    ) -> Given<A::Error> {
        let raw = map.next_value_seed(self.of(self.model.any(self.wire())));
        let Some(slot) = slot else { return raw.map(Some) };
        let typed = raw.and_then(|raw| self.retyped(slot, raw));
        self.trace.guarding(&self.model[slot.shape], typed)
    }

    fn retyped<E: de::Error>(self, slot: &Slot, raw: Node<'static>) -> Given<E> {
        let (model, limits) = (self.model, self.reading.limits());
        let bytes = match &raw {
            Node::Raw(bytes) if !bytes.is_empty() => bytes,
            _ => return Ok(None),
        };
        value::retype(model, slot.shape, bytes, self.wire(), limits).map(Some).or_else(|error| {
            self.trace.set_kind(error.kind());
            self.trace.within(Err(E::custom(error.cause())), || error.path().to_owned())
        })
    }

    pub fn union<'de, A: MapAccess<'de>>(self, record: &Record, map: A) -> Parsed<A::Error> {
        match self.message(record, map)? {
            Node::Fields(cases) if cases.len() > 1 => {
                Err(de::Error::custom(record.several_cases(cases[0].0, cases[1].0)))
            }
            node => Ok(node),
        }
    }

    pub fn structure<'de, A: MapAccess<'de>>(
        self,
        record: &Record,
        mut map: A,
    ) -> Parsed<A::Error> {
        let has_defaults = self.model[self.shape].is_layout();
        let mut given = BTreeMap::new();
        while let Some(key) = map.next_key::<String>()? {
            let Some(index) = record.index_of(&key) else {
                self.unknown(&key, record, &mut map)?;
                continue;
            };
            let seed = self.of(record.slots[index].shape);
            let node = if has_defaults {
                map.next_value_seed(OrNull(seed))
            } else {
                map.next_value_seed(seed).map(Some)
            };
            if given.insert(index, self.trace.within(node, || name_step(&key))?).is_some() {
                return Err(repeated_key(&key));
            }
        }
        if !has_defaults
            && let Some(missing) = (0..record.slots.len()).find(|index| !given.contains_key(index))
        {
            return Err(missing_key(&record.slots[missing].name));
        }
        Ok(Node::Fields(present(given)))
    }
}
