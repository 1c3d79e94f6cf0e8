//! The raw form: Spec values that name their own types.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::Error as _;
use serde::{Deserializer, Serialize, Serializer};

use super::scalar::serialize_bytes;
use super::{As, Json, Seed, json_form, repeated_key, single_entry};
use crate::spec::codec::finish_root;
use crate::spec::output::end_struct;
use crate::spec::{Any, AnyMessage, AnyReader, Codec, Kind, Wire};
use crate::{Bytes, Decode, Limits, Reader, WriteBuffer};

/// Calls `$with!` with the schema type of `$kind`, for the kinds that hold no other.
macro_rules! scalar_of {
    ($kind:expr, $with:ident, $($others:tt)+) => {
        match $kind {
            Kind::Bool => $with!(bool),
            Kind::Byte => $with!(u8),
            Kind::Int16 => $with!(i16),
            Kind::Int32 => $with!(i32),
            Kind::Int64 => $with!(i64),
            Kind::Uint16 => $with!(u16),
            Kind::Uint32 => $with!(u32),
            Kind::Uint64 => $with!(u64),
            Kind::Bin64 => $with!([u8; 8]),
            Kind::Bin128 => $with!([u8; 16]),
            Kind::Bin192 => $with!([u8; 24]),
            Kind::Bin256 => $with!([u8; 32]),
            Kind::Float32 => $with!(f32),
            Kind::Float64 => $with!(f64),
            Kind::Nil => $with!(()),
            $($others)+
        }
    };
}

/// A checked value, with its type around it.
struct Raw<'a, W>(AnyReader<'a, W>);

struct Payload<'a, W>(AnyReader<'a, W>);

impl<W: Wire> Serialize for Raw<'_, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(self.0.kind().name(), Payload(self.0))])
    }
}

impl<W: Wire> Serialize for Payload<'_, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (value, failed) = (self.0, S::Error::custom);
        macro_rules! write {
            ($ty:ty) => {
                As::<$ty>::new(&value.get::<$ty>().map_err(failed)?).serialize(serializer)
            };
        }
        scalar_of! { value.kind(), write,
            Kind::Bytes => serialize_bytes(value.get::<Bytes>().map_err(failed)?, serializer),
            Kind::String => serializer.serialize_str(value.get::<String>().map_err(failed)?),
            Kind::Struct => serializer.collect_seq(value.members().map_err(failed)?.into_iter().map(Raw)),
            Kind::List => serializer.collect_seq(value.get::<Vec<Any<W>>>().map_err(failed)?.iter().flatten().map(Raw)),
            Kind::Message => {
                let fields = value.get::<AnyMessage<W>>().map_err(failed)?.iter().flatten();
                serializer.collect_map(fields.map(|(tag, value)| (tag, Raw(value))))
            }
        }
    }
}

/// A tag as the key of an object, in its one spelling.
pub fn parse_tag(key: &str) -> Option<u16> {
    key.parse().ok().filter(|_| key == "0" || !key.starts_with(['+', '0']))
}

pub fn too_deep<E: de::Error>(limits: Limits) -> E {
    E::custom(crate::limits::too_deep(0, limits.depth).message())
}

#[derive(Clone, Copy)]
pub struct RawSeed<W> {
    limits: Limits,
    depth: usize,
    wire: PhantomData<W>,
}

impl<W: Wire> RawSeed<W> {
    pub fn new(limits: Limits) -> Self {
        Self { limits, depth: 0, wire: PhantomData }
    }

    fn encode<T: Codec<W>, E: de::Error>(self, value: &T::Owned) -> Result<Any<W>, E> {
        self.build(|buffer| T::write(T::arg(value), buffer, 0))
    }

    fn build<E: de::Error>(
        self,
        write: impl FnOnce(&mut WriteBuffer) -> usize,
    ) -> Result<Any<W>, E> {
        let buffer = &mut WriteBuffer::with_limits(self.limits);
        let end = write(buffer);
        finish_root(buffer, end).map(Any::from_checked).map_err(|error| E::custom(error.message()))
    }

    fn payload<'de, A: MapAccess<'de>>(self, kind: Kind, map: &mut A) -> Result<Any<W>, A::Error> {
        let inner = Children(Self { depth: self.depth + 1, ..self }, kind);
        macro_rules! read {
            ($ty:ty) => {
                self.encode::<$ty, _>(&map.next_value_seed(Seed::<$ty>::default())?)
            };
        }
        scalar_of! { kind, read,
            Kind::Bytes => read!(Bytes),
            Kind::String => read!(String),
            _ if self.depth >= self.limits.depth => Err(too_deep(self.limits)),
            _ => map.next_value_seed(inner),
        }
    }
}

impl<'de, W: Wire> DeserializeSeed<'de> for RawSeed<W> {
    type Value = Any<W>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Any<W>, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, W: Wire> Visitor<'de> for RawSeed<W> {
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
struct Children<W>(RawSeed<W>, Kind);

impl<'de, W: Wire> DeserializeSeed<'de> for Children<W> {
    type Value = Any<W>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Any<W>, D::Error> {
        if self.1 == Kind::Message {
            deserializer.deserialize_map(self)
        } else {
            deserializer.deserialize_seq(self)
        }
    }
}

impl<'de, W: Wire> Visitor<'de> for Children<W> {
    crate::__visits!(Any<W>, "an array for a list or a struct, or an object for a message");

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Any<W>, A::Error> {
        let values = core::iter::from_fn(|| seq.next_element_seed(self.0).transpose())
            .collect::<Result<_, _>>()?;
        if self.1 == Kind::List {
            return self.0.encode::<Vec<Any<W>>, _>(&values);
        }
        self.0.build(|buffer| {
            let end = values.iter().fold(0, |at, value| Any::write(value, buffer, at));
            end_struct(W::ID, buffer, 0, end)
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Any<W>, A::Error> {
        let mut message = AnyMessage::new();
        while let Some(key) = map.next_key::<String>()? {
            let tag = parse_tag(&key).ok_or_else(|| {
                de::Error::custom(format_args!("{key:?} is not a tag up to 65535"))
            })?;
            if message.insert(tag, map.next_value_seed(self.0)?).is_some() {
                return Err(repeated_key(&key));
            }
        }
        self.0.encode::<AnyMessage<W>, _>(&message)
    }
}

json_form! {
    where [W: Wire] Any<W>,
    |value, serializer| {
        value.reader().verify_with(Limits::DEFAULT).map_err(S::Error::custom)?;
        Raw(value.reader()).serialize(serializer)
    },
    |from| RawSeed::new(Limits::DEFAULT).deserialize(from)
}

struct Fields<'m, W>(&'m AnyMessage<W>);

impl<W: Wire> Serialize for Fields<'_, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(tag, value)| (tag, As::<Any<W>>::new(value))))
    }
}

json_form! {
    where [W: Wire] AnyMessage<W>,
    |message, serializer| serializer.collect_map([(Kind::Message.name(), Fields(message))]),
    |from| {
        let any = <Any<W> as Json>::deserialize(from)?;
        AnyMessage::decode(any.as_bytes()).map_err(|error| de::Error::custom(error.message()))
    }
}
