//! The JSON forms, over serde. Generated code and the CLI both use them, so that they agree.

#![allow(missing_docs)]

mod atom;
#[cfg(feature = "bigdecimal")]
mod big;
mod choice;
mod collections;
mod durable;
mod keys;
mod macros;
mod optional;
mod raw;
mod record;
mod scalar;
mod time;

use core::marker::PhantomData;

#[cfg(feature = "bigdecimal")]
pub use big::{check_size, decimal_text, deserialize_decimal, deserialize_integer, integer_text};
pub use choice::{
    Choice, ChoiceSeed, deserialize_member, serialize_unrecognized, serialize_unrecognized_key,
};
pub use durable::{
    Known, deserialize_entry, deserialize_file, serialize_entry, serialize_file, unknown_definition,
};
pub use keys::{missing_key, repeated_key, single_entry, unknown_key};
pub use optional::{OrNull, PRESENT, Present};
pub use raw::{RawSeed, parse_tag, too_deep};
pub use record::{
    FieldWriter, Record, RecordKind, deserialize_record, read_field, serialize_record,
};
pub use scalar::serialize_bytes;
pub use serde::de::{DeserializeSeed, MapAccess, Visitor};
pub use serde::ser::SerializeMap;
pub use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Type;

pub type Outcome<T, E> = core::result::Result<T, E>;

/// The JSON form of a schema type. `K` knows the Durable definitions that a map may hold.
pub trait Json<K = ()>: Type {
    /// Whether `null` is one of its values, so that an optional around it must say `present`.
    const IS_OPTIONAL: bool = false;

    fn serialize<S: Serializer>(value: &Self::Owned, serializer: S) -> Outcome<S::Ok, S::Error>;

    fn serialize_key<S: Serializer>(
        value: &Self::Owned,
        serializer: S,
    ) -> Outcome<S::Ok, S::Error> {
        Self::serialize(value, serializer)
    }

    fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Outcome<Self::Owned, D::Error>;
}

/// A value, to be serialized as the schema type `T`.
pub struct As<'v, T: Type, K = ()>(&'v T::Owned, PhantomData<K>);

impl<'v, T: Type, K> As<'v, T, K> {
    pub fn new(value: &'v T::Owned) -> Self {
        Self(value, PhantomData)
    }
}

impl<T: Json<K>, K> Serialize for As<'_, T, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Outcome<S::Ok, S::Error> {
        T::serialize(self.0, serializer)
    }
}

/// Deserializes the schema type `T`.
pub struct Seed<T, K = ()>(PhantomData<(T, K)>);

impl<T, K> Default for Seed<T, K> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<'de, T: Json<K>, K> DeserializeSeed<'de> for Seed<T, K> {
    type Value = T::Owned;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Outcome<T::Owned, D::Error> {
        T::deserialize(deserializer)
    }
}

/// Implements [`Json`] for a type that holds no tagged values.
macro_rules! json_form {
    ($(where [$($generics:tt)*])? $ty:ty, |$value:ident, $serializer:ident| $serialize:expr, |$deserializer:ident| $deserialize:expr) => {
        impl<K, $($($generics)*)?> $crate::json::Json<K> for $ty {
            fn serialize<S: serde::Serializer>($value: &Self::Owned, $serializer: S) -> Result<S::Ok, S::Error> {
                $serialize
            }

            fn deserialize<'de, D: serde::Deserializer<'de>>($deserializer: D) -> Result<Self::Owned, D::Error> {
                $deserialize
            }
        }
    };
}
use json_form;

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
