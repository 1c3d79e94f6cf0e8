//! Reading arrays, and the objects whose keys are data.

use std::collections::HashSet;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess};
use specc_ir::DefinitionId;
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::json::{repeated_key, single_entry, unknown_definition, unknown_key};

use super::seed::{Parsed, Seed};
use crate::model::ShapeId;
use crate::trail::{index_step, name_step};
use crate::write::Node;

impl Seed<'_> {
    pub fn elements<'de, A: SeqAccess<'de>>(
        self,
        element: ShapeId,
        mut seq: A,
    ) -> Parsed<A::Error> {
        let mut items = Vec::new();
        loop {
            let next = seq.next_element_seed(self.of(element));
            match self.trace.within(next, || index_step(items.len()))? {
                Some(item) => items.push(item),
                None => return Ok(Node::Items(items)),
            }
        }
    }

    pub fn pair<'de, A: SeqAccess<'de>>(
        self,
        shapes: [ShapeId; 2],
        mut seq: A,
    ) -> Parsed<A::Error> {
        let mut items = Vec::with_capacity(2);
        for (index, shape) in shapes.into_iter().enumerate() {
            let next = seq.next_element_seed(self.of(shape));
            match self.trace.within(next, || index_step(index))? {
                Some(item) => items.push(item),
                None => return Err(de::Error::invalid_length(index, &self)),
            }
        }
        match seq.next_element::<IgnoredAny>()? {
            Some(_) => Err(de::Error::invalid_length(3, &self)),
            None => Ok(Node::Items(items)),
        }
    }

    pub fn map<'de, A: MapAccess<'de>>(
        self,
        key: ShapeId,
        value: ShapeId,
        mut map: A,
    ) -> Parsed<A::Error> {
        let format = self.model[self.shape].format;
        let (mut entries, mut seen) = (Vec::new(), HashSet::new());
        while let Some(text) = map.next_key::<String>()? {
            let key = self.of(key).leaf().deserialize(StrDeserializer::<A::Error>::new(&text))?;
            if !seen.insert(key.to_blob(format)) {
                return Err(repeated_key(&text));
            }
            let node = map.next_value_seed(self.of(value));
            entries.push((key, self.trace.within(node, || name_step(&text))?));
        }
        entries.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
        Ok(Node::Map(entries))
    }

    /// The value after the key that names the definition `id`.
    fn value_of<'de, A: MapAccess<'de>>(self, id: DefinitionId, map: &mut A) -> Parsed<A::Error> {
        let node = map.next_value_seed(self.of(self.model.shape_of(id)));
        Ok(Node::Tagged(id, self.trace.within(node, || self.model.key(id).to_owned())?.into()))
    }

    pub fn tagged<'de, A: MapAccess<'de>>(
        self,
        required: Option<DefinitionId>,
        map: A,
    ) -> Parsed<A::Error> {
        single_entry(map, |key, map| match (self.model.by_key(key), required) {
            (found, Some(required)) if found != Some(required) => {
                Err(unknown_key(key, [self.model.key(required)]))
            }
            (Some(id), _) => self.value_of(id, map),
            (None, _) => Err(unknown_definition(key)),
        })
    }

    pub fn entity<'de, A: MapAccess<'de>>(self, map: A) -> Parsed<A::Error> {
        let model = self.model;
        single_entry(map, |key, map| match model.entity_by_key(key) {
            Some(id) => self.value_of(id, map),
            None => Err(unknown_key(key, model.entities().map(|id| model.key(id)))),
        })
    }

    pub fn entries<'de, A: MapAccess<'de>>(
        self,
        arrangement: Arrangement,
        map: A,
    ) -> Parsed<A::Error> {
        match arrangement {
            Arrangement::Named => self.named_entries(map),
            Arrangement::Tagged(_) => self.tagged_entries(map),
        }
    }

    fn named_entries<'de, A: MapAccess<'de>>(self, mut map: A) -> Parsed<A::Error> {
        let (mut entries, mut seen) = (Vec::new(), HashSet::new());
        while let Some(name) = map.next_key::<String>()? {
            if !seen.insert(name.clone()) {
                return Err(repeated_key(&name));
            }
            let node = map.next_value_seed(self.of(self.model.any_tagged()));
            let node = self.trace.within(node, || name_step(&name))?;
            entries.push((name, node));
        }
        Ok(Node::Entries(entries))
    }

    fn tagged_entries<'de, A: MapAccess<'de>>(self, mut map: A) -> Parsed<A::Error> {
        let (mut entries, mut seen) = (Vec::new(), HashSet::new());
        while let Some(key) = map.next_key::<String>()? {
            match self.model.by_key(&key) {
                Some(id) if seen.insert(id) => {
                    entries.push((String::new(), self.value_of(id, &mut map)?));
                }
                Some(_) => return Err(repeated_key(&key)),
                None if self.reading.ignores_unknown() => _ = map.next_value::<IgnoredAny>()?,
                None => {
                    self.trace.note_unknown(&key, self.model.durable_keys());
                    return Err(unknown_definition(&key));
                }
            }
        }
        Ok(Node::Entries(entries))
    }
}
