//! One field of a record, without its type.
//!
//! A record hands one out and returns before the field is walked. So the frame that names all of
//! its fields is never on the stack under the next level.

use core::any::Any;

use serde::{Deserializer, Serializer, de, ser};

use super::context::{Level, Reading};
use super::form::Json;
use crate::limits::Budget;
use crate::spec::input::Input;
use crate::spec::{Codec, Wire};

const OTHER_TYPE: &str = "the field has another type than its record declares";

type Write<S> = fn(&dyn Any, S, Level) -> Result<<S as Serializer>::Ok, <S as Serializer>::Error>;

/// A field to write.
pub struct FieldOut<'r, S: Serializer>(&'r dyn Any, Write<S>);

impl<'r, S: Serializer> FieldOut<'r, S> {
    pub fn of<T: Json<K>, K>(value: &'r T::Owned) -> Option<Self> {
        Some(Self(value, write_as::<T, K, S>))
    }

    pub(super) fn write(self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        self.1(self.0, to, level)
    }
}

fn write_as<T: Json<K>, K, S: Serializer>(
    value: &dyn Any,
    to: S,
    level: Level,
) -> Result<S::Ok, S::Error> {
    match value.downcast_ref() {
        Some(value) => T::write(value, to, level),
        None => Err(ser::Error::custom(OTHER_TYPE)),
    }
}

type Read<D, E> = fn(&mut dyn Any, D, Reading<'_>) -> Result<(), E>;

/// A field to read into.
pub struct FieldIn<'r, 'de, D: Deserializer<'de>>(&'r mut dyn Any, Read<D, D::Error>);

impl<'r, 'de, D: Deserializer<'de>> FieldIn<'r, 'de, D> {
    pub fn of<T: Json<K>, K>(place: &'r mut T::Owned) -> Option<Self> {
        Some(Self(place, read_as::<T, K, D>))
    }

    pub(super) fn read(self, from: D, reading: Reading<'_>) -> Result<(), D::Error> {
        self.1(self.0, from, reading)
    }
}

fn read_as<'de, T: Json<K>, K, D: Deserializer<'de>>(
    place: &mut dyn Any,
    from: D,
    reading: Reading<'_>,
) -> Result<(), D::Error> {
    match place.downcast_mut() {
        Some(place) => T::read(place, from, reading),
        None => Err(de::Error::custom(OTHER_TYPE)),
    }
}

/// Reads a message's field from the bytes of its value, as decoding the message would.
#[inline(never)]
pub fn decode_field<T: Codec<W>, W: Wire>(
    place: &mut T::Owned,
    bytes: &[u8],
    budget: &mut Budget,
) -> crate::Result<()> {
    T::read_into(Input::new(bytes), budget, place).map(drop)
}
