//! Durable's tagged values: entries whose key names a definition.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, MapAccess, Visitor};
use serde::ser::{self, SerializeMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::bytes::{Blob, exactly};
use super::context::{Level, Reading};
use super::form::{As, InPlace, Json};
use super::keys::{only_entry, single_entry, unknown_key};
use crate::Uuid;
use crate::durable::{Definition, Tagged};

pub type EntryWriter<M> = fn(&Tagged, &mut M, Level) -> Result<(), <M as SerializeMap>::Error>;
pub type EntryReader<A, E> = fn(&mut A, Reading<'_>) -> Result<Tagged, E>;

/// The Durable definitions of one compilation.
pub trait Known: Sized {
    /// Each one's id and key, sorted by id.
    const KEYS: &'static [(u128, &'static str)];

    fn writer<M: SerializeMap>(index: usize) -> Option<EntryWriter<M>>;
    fn reader<'de, A: MapAccess<'de>>(index: usize) -> Option<EntryReader<A, A::Error>>;
}

/// What Spec and Layout types know.
impl Known for () {
    const KEYS: &'static [(u128, &'static str)] = &[];

    fn writer<M: SerializeMap>(_: usize) -> Option<EntryWriter<M>> {
        None
    }

    fn reader<'de, A: MapAccess<'de>>(_: usize) -> Option<EntryReader<A, A::Error>> {
        None
    }
}

fn foreign<E: ser::Error>(value: &Tagged) -> E {
    let name = value.name();
    E::custom(format_args!("{name:?} was not compiled together with the type that holds it"))
}

pub fn unknown_definition<E: de::Error>(key: &str) -> E {
    E::custom(format_args!("no definition is named {key:?}"))
}

fn index_of<K: Known>(id: Uuid) -> Option<usize> {
    K::KEYS.binary_search_by_key(&id.as_u128(), |key| key.0).ok()
}

/// A key as it was read.
pub(super) struct Named {
    /// Its place among the known definitions.
    pub index: Option<usize>,
    pub text: String,
}

impl Named {
    /// `text` is a definition's name or its id.
    fn by_text<K: Known>(text: String) -> Self {
        let mut index = K::KEYS.iter().position(|known| known.1 == text);
        if index.is_none()
            && let Ok(id) = Uuid::try_parse(&text)
        {
            index = index_of::<K>(id);
        }
        Self { index, text }
    }

    fn by_id<K: Known>(Id(id): Id) -> Self {
        Self { index: index_of::<K>(id), text: id.to_string() }
    }

    pub(super) fn next<'de, K: Known, A: MapAccess<'de>>(
        map: &mut A,
        reading: Reading<'_>,
    ) -> Result<Option<Self>, A::Error> {
        if reading.is_compact() {
            Ok(map.next_key()?.map(Self::by_id::<K>))
        } else {
            Ok(map.next_key()?.map(Self::by_text::<K>))
        }
    }

    /// Reads a map that has exactly one key.
    pub(super) fn only<'de, K: Known, A: MapAccess<'de>, T>(
        map: A,
        reading: Reading<'_>,
        read: impl FnOnce(&Self, &mut A) -> Result<T, A::Error>,
    ) -> Result<T, A::Error> {
        if reading.is_compact() {
            only_entry(map, |&id, map| read(&Self::by_id::<K>(id), map))
        } else {
            single_entry(map, |text, map| read(&Self::by_text::<K>(text.into()), map))
        }
    }

    /// Reads the value after this key.
    pub(super) fn read_value<'de, K: Known, A: MapAccess<'de>>(
        &self,
        map: &mut A,
        reading: Reading<'_>,
    ) -> Result<Tagged, A::Error> {
        match self.index.and_then(K::reader) {
            Some(read) => read(map, reading),
            None => Err(unknown_definition(&self.text)),
        }
    }
}

/// A key in the compact form.
#[derive(Clone, Copy)]
struct Id(Uuid);

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<'de> Deserialize<'de> for Id {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Blob(bytes) = Blob::<Vec<u8>>::deserialize(from)?;
        Ok(Self(Uuid::from_bytes(exactly(&bytes)?)))
    }
}

/// A key to write: the name, or in the compact form the id.
struct Key(Uuid, &'static str, Level);

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Self(id, name, level) = self;
        if level.is_compact() { to.serialize_bytes(id.as_bytes()) } else { to.serialize_str(name) }
    }
}

pub(super) fn write_entry<K: Known, M: SerializeMap>(
    value: &Tagged,
    map: &mut M,
    level: Level,
) -> Result<(), M::Error> {
    let index = index_of::<K>(value.id()).ok_or_else(|| foreign(value))?;
    let write = K::writer(index).ok_or_else(|| foreign(value))?;
    map.serialize_key(&Key(value.id(), K::KEYS[index].1, level))?;
    write(value, map, level)
}

pub fn write_content<D: Definition<Content: Json<K>>, K, M: SerializeMap>(
    value: &Tagged,
    map: &mut M,
    level: Level,
) -> Result<(), M::Error> {
    let content = value.get::<D>().ok_or_else(|| foreign(value))?;
    map.serialize_value(&As::<D::Content, K>::at(content, level))
}

/// Not inlined, so that the content is off the stack before the levels below are read.
#[inline(never)]
fn tagged_default<D: Definition>() -> Tagged {
    Tagged::new::<D>(Default::default())
}

pub fn read_content<'de, D: Definition<Content: Json<K>>, K, A: MapAccess<'de>>(
    map: &mut A,
    reading: Reading<'_>,
) -> Result<Tagged, A::Error> {
    reading.count_value();
    reading.hold(size_of::<D>())?;
    let mut value = tagged_default::<D>();
    if let Some(place) = value.get_mut::<D>() {
        map.next_value_seed(InPlace::<D::Content, K>::new(place, reading))?;
    }
    Ok(value)
}

pub fn write_file<D: Definition + Json<K>, K: Known, S: Serializer>(
    value: &D,
    to: S,
    level: Level,
) -> Result<S::Ok, S::Error> {
    let name = index_of::<K>(D::ID).map_or(D::NAME, |index| K::KEYS[index].1);
    to.collect_map([(Key(D::ID, name, level), As::<D, K>::at(value, level))])
}

struct File<'p, D, K>(&'p mut D, Reading<'p>, PhantomData<K>);

impl<'de, D: Definition + Json<K>, K: Known> Visitor<'de> for File<'_, D, K> {
    crate::__visits!((), "an object whose one key names the definition");

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        Named::only::<K, A, ()>(map, self.1, |key, map| match key.index {
            Some(index) if K::KEYS[index].0 == D::ID.as_u128() => {
                map.next_value_seed(InPlace::<D, K>::new(self.0, self.1))
            }
            _ => Err(unknown_key(&key.text, [D::NAME])),
        })
    }
}

pub fn read_file<'de, D: Definition + Json<K>, K: Known, F: Deserializer<'de>>(
    place: &mut D,
    from: F,
    reading: Reading<'_>,
) -> Result<(), F::Error> {
    from.deserialize_map(File::<D, K>(place, reading, PhantomData))
}
