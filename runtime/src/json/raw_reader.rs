//! Reading the raw form.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Unexpected, Visitor};

use super::context::{Options, Reading, Tally};
use super::form::{Json, Seed};
use super::keys::{Key, repeated_key, single_entry};
use super::raw_writer::scalar_of;
use crate::spec::output::end_struct;
use crate::spec::passes::finish_root;
use crate::spec::{Any, AnyMessage, Codec, Kind, Wire};
use crate::{Bytes, Limits, WriteBuffer};

/// Reads a whole document in the raw form.
#[derive(Clone, Copy)]
pub struct RawSeed<W>(Limits, PhantomData<W>);

impl<W: Wire> RawSeed<W> {
    pub fn new(limits: Limits) -> Self {
        Self(limits, PhantomData)
    }
}

impl<'de, W: Wire> DeserializeSeed<'de> for RawSeed<W> {
    type Value = Any<W>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Any<W>, D::Error> {
        read_raw(from, Reading::new(&Tally::new(self.0), Options::NONE))
    }
}

pub(super) fn read_raw<'de, W: Wire, D: Deserializer<'de>>(
    from: D,
    reading: Reading<'_>,
) -> Result<Any<W>, D::Error> {
    Value(reading, PhantomData).deserialize(from)
}

/// An object whose one key names a type.
#[derive(Clone, Copy)]
struct Value<'t, W>(Reading<'t>, PhantomData<W>);

impl<W: Wire> Value<'_, W> {
    fn encode<T: Codec<W>, E: de::Error>(self, value: &T::Owned) -> Result<Any<W>, E> {
        self.build(|buffer| T::write(T::arg(value), buffer, 0))
    }

    fn build<E: de::Error>(
        self,
        write: impl FnOnce(&mut WriteBuffer) -> usize,
    ) -> Result<Any<W>, E> {
        let buffer = &mut WriteBuffer::with_limits(self.0.limits());
        let end = write(buffer);
        finish_root(buffer, end).map(Any::from_checked).map_err(|error| self.0.refuse(&error))
    }

    fn scalar<'de, T: Json + Codec<W>, A: MapAccess<'de>>(
        self,
        map: &mut A,
    ) -> Result<Any<W>, A::Error> {
        self.encode::<T, _>(&map.next_value_seed(Seed::<T>::default())?)
    }

    fn payload<'de, A: MapAccess<'de>>(self, kind: Kind, map: &mut A) -> Result<Any<W>, A::Error> {
        macro_rules! read {
            ($ty:ty) => {
                self.scalar::<$ty, A>(map)
            };
        }
        scalar_of! { kind, read,
            Kind::Bytes => read!(Bytes),
            Kind::String => read!(String),
            Kind::Struct | Kind::List | Kind::Message => {
                map.next_value_seed(Children(Self(self.0.deeper()?, PhantomData), kind))
            }
            _ => Err(de::Error::custom(format_args!("{kind} has no raw form"))),
        }
    }
}

impl<'de, W: Wire> DeserializeSeed<'de> for Value<'_, W> {
    type Value = Any<W>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Any<W>, D::Error> {
        from.deserialize_map(self)
    }
}

impl<'de, W: Wire> Visitor<'de> for Value<'_, W> {
    crate::__visits!(Any<W>, r#"a value in the raw form, such as {"int32": 5}"#);

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Any<W>, A::Error> {
        single_entry(map, |key, map| match Kind::from_name(key) {
            // On a wire that has no nil, it is the absent value.
            Some(Kind::Nil) => map.next_value::<()>().map(|()| Any::default()),
            Some(kind) => self.payload(kind, map),
            None => Err(de::Error::custom(format_args!(
                "{key:?} is no type of the raw form, as \"int32\" and \"list\" are"
            ))),
        })
    }
}

/// The content of a list, struct or message.
struct Children<'t, W>(Value<'t, W>, Kind);

impl<'de, W: Wire> DeserializeSeed<'de> for Children<'_, W> {
    type Value = Any<W>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Any<W>, D::Error> {
        if self.1 == Kind::Message {
            from.deserialize_map(self)
        } else {
            from.deserialize_seq(self)
        }
    }
}

impl<'de, W: Wire> Visitor<'de> for Children<'_, W> {
    crate::__visits!(Any<W>, "an array for a list or a struct, or an object for a message");

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Any<W>, A::Error> {
        if self.1 == Kind::Message {
            return Err(de::Error::invalid_type(Unexpected::Seq, &self));
        }
        let mut values = Vec::new();
        while let Some(value) = seq.next_element_seed(self.0)? {
            values.push(value);
        }
        if self.1 == Kind::List {
            return self.0.encode::<Vec<Any<W>>, _>(&values);
        }
        self.0.build(|buffer| {
            let mut end = 0;
            for value in &values {
                end = <Any<W> as Codec<W>>::write(value, buffer, end);
            }
            end_struct(W::ID, buffer, 0, end)
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Any<W>, A::Error> {
        if self.1 != Kind::Message {
            return Err(de::Error::invalid_type(Unexpected::Map, &self));
        }
        // Sorted here, since a message is slow to take many tags out of order.
        let mut fields = BTreeMap::new();
        while let Some(key) = map.next_key::<Key>()? {
            let Some(tag) = key.tag() else {
                return Err(de::Error::custom(format_args!("{key:?} is not a tag up to 65535")));
            };
            if fields.insert(tag, map.next_value_seed(self.0)?).is_some() {
                return Err(repeated_key(&key));
            }
        }
        let mut message = AnyMessage::new();
        for (tag, value) in fields {
            message.insert(tag, value);
        }
        self.0.encode::<AnyMessage<W>, _>(&message)
    }
}
