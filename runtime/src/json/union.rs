//! Unions, which have the form of a message with at most one key.

use alloc::string::String;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserializer, Serialize, Serializer};

use super::context::{Level, Reading};
use super::field::{FieldIn, FieldOut};
use super::form::InPlace;
use super::keys::{parse_tag, repeated_key, unknown_key};
use super::optional::OrNull;
use super::record::{CompactKey, Record, RecordKind};
use super::record_reader::read_record;
use super::record_writer::{write_record, write_unknown};
use crate::spec::union::cases::{Union, in_case};
use crate::spec::union::decode::read_payload;
use crate::spec::{Any, UnknownCase, UnknownFields, Wire};
use crate::{Encode, Type};

/// What a generated union tells serde.
pub trait Cases<K>: Union {
    /// The name and the tag of each case that has a payload.
    const CASES: &'static [(&'static str, u16)];
    const NIL_CASES: &'static [(&'static str, u16)];

    fn held(&self) -> Held<'_, Self>;
    fn payload<S: Serializer>(&self) -> Option<FieldOut<'_, S>>;
    /// Makes the union the case `tag`, and gives its payload.
    fn select<'de, D: Deserializer<'de>>(&mut self, tag: u16) -> Option<FieldIn<'_, 'de, D>>;
}

/// The case that a union is.
pub enum Held<'u, U> {
    Known(&'static str, u16),
    Unknown(&'u UnknownCase<U>),
}

/// The payload of a `nil` case: a message that knows no field.
#[derive(Default)]
struct Empty<W>(UnknownFields<W>);

impl<W: Wire> Record<()> for Empty<W> {
    type Wire = W;
    const KIND: RecordKind = RecordKind::Message;
    const FIELDS: &'static [(&'static str, u16)] = &[];

    fn field<S: Serializer>(&self, _: usize) -> Option<FieldOut<'_, S>> {
        None
    }

    fn field_mut<'de, D: Deserializer<'de>>(&mut self, _: usize) -> Option<FieldIn<'_, 'de, D>> {
        None
    }

    fn unknown_mut(&mut self) -> Option<&mut UnknownFields<W>> {
        Some(&mut self.0)
    }
}

struct PayloadOut<'u, U, K>(&'u U, Level, PhantomData<K>);

impl<U: Cases<K>, K> Serialize for PayloadOut<'_, U, K> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0.payload() {
            Some(payload) => payload.write(to, self.1),
            None => write_record(&Empty::<U::Wire>::default(), to, self.1),
        }
    }
}

pub fn write_union<U: Cases<K>, K, S: Serializer>(
    union: &U,
    to: S,
    level: Level,
) -> Result<S::Ok, S::Error> {
    let level = level.deeper()?;
    let mut map = to.serialize_map(level.is_compact().then(|| usize::from(!U::is_zero(union))))?;
    let payload = PayloadOut::<U, K>(union, level, PhantomData);
    match union.held() {
        Held::Known(_, tag) if level.is_compact() => {
            map.serialize_entry(&CompactKey::Known(tag).number(), &payload)?;
        }
        Held::Known(name, _) => map.serialize_entry(name, &payload)?,
        Held::Unknown(case) => {
            if let Some((tag, bytes)) = case.parts() {
                write_unknown(&mut map, tag, &Any::<U::Wire>::from_checked(bytes), level)?;
            }
        }
    }
    map.end()
}

pub fn read_union<'de, U: Cases<K>, K, D: Deserializer<'de>>(
    union: &mut U,
    from: D,
    reading: Reading<'_>,
) -> Result<(), D::Error> {
    from.deserialize_map(Entries { union, reading: reading.deeper()?, known: PhantomData })
}

/// What a key says of the value after it.
#[derive(Clone, Copy)]
enum Meaning {
    Payload(u16),
    Nil(u16),
    /// The value names its own type.
    Raw(u16),
    Ignored,
}

struct Entries<'p, U, K> {
    union: &'p mut U,
    reading: Reading<'p>,
    known: PhantomData<K>,
}

impl<U: Cases<K>, K> Entries<'_, U, K> {
    fn known(is_meant: impl Fn(&(&str, u16)) -> bool) -> Option<Meaning> {
        if let Some(case) = U::CASES.iter().find(|case| is_meant(case)) {
            return Some(Meaning::Payload(case.1));
        }
        U::NIL_CASES.iter().find(|case| is_meant(case)).map(|case| Meaning::Nil(case.1))
    }

    fn meaning_of_name<E: de::Error>(&self, key: &str) -> Result<Meaning, E> {
        let raw = || key.strip_prefix('#').and_then(parse_tag).map(Meaning::Raw);
        match Self::known(|case| case.0 == key).or_else(raw) {
            Some(meaning) => Ok(meaning),
            None if self.reading.ignores_unknown() => Ok(Meaning::Ignored),
            None => Err(unknown_key(key, U::CASES.iter().chain(U::NIL_CASES).map(|case| case.0))),
        }
    }

    fn meaning_of_number<E: de::Error>(&self, number: i32) -> Result<Meaning, E> {
        match CompactKey::of_number(number) {
            Some(CompactKey::Unknown(tag)) => Ok(Meaning::Raw(tag)),
            Some(CompactKey::Known(tag)) => match Self::known(|case| case.1 == tag) {
                Some(meaning) => Ok(meaning),
                None if self.reading.ignores_unknown() => Ok(Meaning::Ignored),
                None => Err(E::custom(format_args!("no case has the tag {tag}"))),
            },
            None => Err(E::custom(format_args!("{number} is not a tag up to 65535"))),
        }
    }

    fn next_key<'de, A: MapAccess<'de>>(&self, map: &mut A) -> Result<Option<Meaning>, A::Error> {
        if self.reading.is_compact() {
            return map.next_key()?.map(|number| self.meaning_of_number(number)).transpose();
        }
        map.next_key::<String>()?.map(|key| self.meaning_of_name(&key)).transpose()
    }

    fn read_bytes<E: de::Error>(&mut self, tag: u16, payload: &[u8]) -> Result<(), E> {
        self.reading.spend(|budget| read_payload(tag, payload, budget, self.union))
    }

    /// Reads a value, which may leave the union with no case.
    fn read_value<'de, A: MapAccess<'de>>(
        &mut self,
        meaning: Meaning,
        map: &mut A,
    ) -> Result<(), A::Error> {
        let (reading, known) = (self.reading, PhantomData::<K>);
        match meaning {
            Meaning::Payload(tag) => {
                let seed = PayloadIn { union: &mut *self.union, tag, reading, known };
                next_value(map, seed, reading)
                    .inspect_err(|_| reading.trace(|error| in_case::<U>(error, tag)))
            }
            Meaning::Nil(tag) => {
                let mut empty = Empty::<U::Wire>::default();
                next_value(map, EmptyIn(&mut empty, reading), reading)?;
                let bytes = empty.0.encode_to_vec().map_err(|error| reading.refuse(&error))?;
                self.read_bytes(tag, &bytes)
            }
            Meaning::Raw(tag) => {
                let mut value = Any::<U::Wire>::default();
                match map.next_value_seed(InPlace::<Any<U::Wire>>::new(&mut value, reading)) {
                    Err(_) if U::REDACTED.contains(&tag) => Err(reading.redacted()),
                    Err(error) => Err(error),
                    // A wire that has no nil has no bytes for it.
                    Ok(()) if Any::is_zero(&value) && value.as_bytes().is_empty() => Ok(()),
                    Ok(()) => self.read_bytes(tag, value.as_bytes()),
                }
            }
            Meaning::Ignored => map.next_value::<IgnoredAny>().map(drop),
        }
    }
}

/// Outside the compact form, `null` leaves the value as it is.
fn next_value<'de, A: MapAccess<'de>>(
    map: &mut A,
    seed: impl DeserializeSeed<'de, Value = ()>,
    reading: Reading<'_>,
) -> Result<(), A::Error> {
    if reading.is_compact() {
        map.next_value_seed(seed)
    } else {
        map.next_value_seed(OrNull(seed)).map(drop)
    }
}

#[cold]
fn second_case<U: Union, E: de::Error>(first: u16, second: u16) -> E {
    let name = |tag| U::case_name(tag).map_or_else(|| alloc::format!("#{tag}"), String::from);
    if first == second {
        return repeated_key(&name(first));
    }
    let (first, second) = (name(first), name(second));
    E::custom(format_args!("a union holds one case, but {second:?} follows {first:?}"))
}

impl<'de, U: Cases<K>, K> Visitor<'de> for Entries<'_, U, K> {
    crate::__visits!((), "an object whose one key names a case");

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        let mut first = None;
        while let Some(meaning) = self.next_key(&mut map)? {
            self.reading.count_value();
            match (first, meaning) {
                (_, Meaning::Ignored) => self.read_value(meaning, &mut map)?,
                (None, Meaning::Payload(tag) | Meaning::Nil(tag) | Meaning::Raw(tag)) => {
                    self.read_value(meaning, &mut map)?;
                    first = (!U::is_zero(self.union)).then_some(tag);
                }
                // A case that is `null` is absent, wherever it stands.
                (Some(first), Meaning::Payload(tag)) if !self.reading.is_compact() => {
                    if map.next_value::<Option<IgnoredAny>>()?.is_some() || tag == first {
                        return Err(second_case::<U, _>(first, tag));
                    }
                }
                (Some(first), Meaning::Payload(tag) | Meaning::Nil(tag) | Meaning::Raw(tag)) => {
                    return Err(second_case::<U, _>(first, tag));
                }
            }
        }
        Ok(())
    }
}

struct PayloadIn<'p, U, K> {
    union: &'p mut U,
    tag: u16,
    reading: Reading<'p>,
    known: PhantomData<K>,
}

impl<'de, U: Cases<K>, K> DeserializeSeed<'de> for PayloadIn<'_, U, K> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        match self.union.select(self.tag) {
            Some(payload) => payload.read(from, self.reading),
            None => Err(de::Error::custom("the union has no such case")),
        }
    }
}

struct EmptyIn<'p, W>(&'p mut Empty<W>, Reading<'p>);

impl<'de, W: Wire> DeserializeSeed<'de> for EmptyIn<'_, W> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        read_record(self.0, from, self.1)
    }
}
