//! The trait of every type that has a serde form, and its adapters to serde's own traits.

use core::marker::PhantomData;

use serde::de::DeserializeSeed;
use serde::{Deserializer, Serialize, Serializer, de, ser};

use super::context::{Described, Level, Options, Reading, Tally};
use crate::{Encode, ErrorKind, Limits, Reader, Type};

/// The serde forms of a schema type. `K` knows the Durable definitions that a map may hold.
pub trait Json<K = ()>: Type {
    /// Whether `null` is one of its values, so that an optional around it must say `present`.
    const IS_OPTIONAL: bool = false;

    fn write<S: Serializer>(value: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error>;

    fn write_key<S: Serializer>(
        value: &Self::Owned,
        to: S,
        level: Level,
    ) -> Result<S::Ok, S::Error> {
        Self::write(value, to, level)
    }

    /// Reads into a default value. It is built where it will stay, so that the stack that a level
    /// takes does not grow with the size of its type.
    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error>;

    /// Reads a whole document, in JSON's form.
    fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Owned, D::Error> {
        let tally = Tally::new(Limits::DEFAULT);
        let mut value = Self::Owned::default();
        Self::read(&mut value, from, Reading::new(&tally, Options::NONE))?;
        Ok(value)
    }
}

/// A generated type in the form that it has alone, which for a Durable one names its definition.
pub trait Root: Default {
    fn write_root<S: Serializer>(&self, to: S, level: Level) -> Result<S::Ok, S::Error>;

    fn read_root<'de, D: Deserializer<'de>>(
        &mut self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error>;
}

pub fn serialize_root<T: Root, S: Serializer>(
    value: &T,
    to: S,
    options: Options,
) -> Result<S::Ok, S::Error> {
    let level = Level::root(options.for_format(to.is_human_readable()));
    value.write_root(to, level)
}

/// [`serialize_root`], for a type that has rules. Encoding it finds the path of one that is broken.
pub fn serialize_ruled<T: Root + Encode, S: Serializer>(
    value: &T,
    to: S,
    options: Options,
) -> Result<S::Ok, S::Error> {
    serialize_root(value, to, options).map_err(|error| match value.encode_to_vec() {
        Err(broken) if broken.kind() == ErrorKind::Invalid => {
            ser::Error::custom(Described(&broken.in_type("")))
        }
        _ => error,
    })
}

/// A reader has the form of its owned value.
pub fn serialize_reader<R: Reader<Owned: Serialize>, S: Serializer>(
    reader: &R,
    to: S,
) -> Result<S::Ok, S::Error> {
    reader.decode().map_err(ser::Error::custom)?.serialize(to)
}

pub fn deserialize_root<'de, T: Root, D: Deserializer<'de>>(
    from: D,
    options: Options,
) -> Result<T, D::Error> {
    let tally = Tally::new(Limits::DEFAULT);
    let reading = Reading::new(&tally, options.for_format(from.is_human_readable()));
    let mut value = T::default();
    match value.read_root(from, reading) {
        Ok(()) => Ok(value),
        Err(error) => Err(match tally.broken.take() {
            Some(broken) => de::Error::custom(Described(&broken.in_type(""))),
            None => error,
        }),
    }
}

/// A value, to be serialized as the schema type `T`.
pub struct As<'v, T: Type, K = ()>(&'v T::Owned, Level, PhantomData<K>);

impl<'v, T: Type, K> As<'v, T, K> {
    /// A whole document, in JSON's form.
    pub fn new(value: &'v T::Owned) -> Self {
        Self::at(value, Level::root(Options::NONE))
    }

    pub fn at(value: &'v T::Owned, level: Level) -> Self {
        Self(value, level, PhantomData)
    }
}

impl<T: Json<K>, K> Serialize for As<'_, T, K> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        T::write(self.0, to, self.1)
    }
}

/// Deserializes a whole document of the schema type `T`, in JSON's form.
pub struct Seed<T, K = ()>(PhantomData<(T, K)>);

impl<T, K> Default for Seed<T, K> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<'de, T: Json<K>, K> DeserializeSeed<'de> for Seed<T, K> {
    type Value = T::Owned;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<T::Owned, D::Error> {
        T::deserialize(from)
    }
}

/// Deserializes the schema type `T` into a default value.
pub(super) struct InPlace<'p, T: Type, K = ()>(&'p mut T::Owned, Reading<'p>, PhantomData<K>);

impl<'p, T: Type, K> InPlace<'p, T, K> {
    pub(super) fn new(place: &'p mut T::Owned, reading: Reading<'p>) -> Self {
        Self(place, reading, PhantomData)
    }
}

impl<'de, T: Json<K>, K> DeserializeSeed<'de> for InPlace<'_, T, K> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        T::read(self.0, from, self.1)
    }
}

/// Implements [`Json`] for a type that holds no other, from how each form is written and read.
macro_rules! leaf {
    (
        $ty:ty, |$value:ident, $to:ident, $from:ident|
        text: $write:expr, $read:expr;
        compact: $write_compact:expr, $read_compact:expr;
    ) => {
        impl<K> $crate::json::form::Json<K> for $ty {
            fn write<S: serde::Serializer>(
                $value: &Self::Owned,
                $to: S,
                level: $crate::json::context::Level,
            ) -> Result<S::Ok, S::Error> {
                match level.is_compact() {
                    true => $write_compact,
                    false => $write,
                }
            }

            fn read<'de, D: serde::Deserializer<'de>>(
                place: &mut Self::Owned,
                $from: D,
                reading: $crate::json::context::Reading<'_>,
            ) -> Result<(), D::Error> {
                let value: Result<_, D::Error> = match reading.is_compact() {
                    true => $read_compact,
                    false => $read,
                };
                *place = value?;
                Ok(())
            }
        }
    };
}
pub(super) use leaf;

/// Begins an implementation of `Visitor`.
#[doc(hidden)]
#[macro_export]
macro_rules! __visits {
    ($value:ty, $expecting:expr) => {
        type Value = $value;

        fn expecting(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            f.write_str($expecting)
        }
    };
}
