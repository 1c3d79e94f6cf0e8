//! `any` and `message`: the raw form, in which values name their own types, or else their bytes.

use serde::ser::Error as _;
use serde::{Deserializer, Serialize, Serializer};

use super::bytes::read_bytes;
use super::context::{Level, Reading};
use super::form::{As, Json};
use super::raw_reader::read_raw;
use super::raw_writer::Raw;
use crate::spec::{Any, AnyMessage, Kind, Wire};
use crate::{Decode, Encode, Limits, Reader, Type};

impl<W: Wire, K> Json<K> for Any<W> {
    fn write<S: Serializer>(value: &Self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        value.reader().verify_with(Limits::DEFAULT).map_err(S::Error::custom)?;
        if !level.is_compact() {
            return Raw(value.reader(), level).serialize(to);
        }
        // Not every wire has a code for nil.
        to.serialize_bytes(if Self::is_zero(value) { &[] } else { value.as_bytes() })
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        if !reading.is_compact() {
            *place = read_raw(from, reading)?;
            return Ok(());
        }
        let bytes = read_bytes(from)?;
        if !bytes.is_empty() {
            let decoded = Self::decode_with(&bytes, reading.limits());
            *place = decoded.map_err(|error| reading.refuse(&error))?;
        }
        Ok(())
    }
}

struct Fields<'m, W>(&'m AnyMessage<W>, Level);

impl<W: Wire> Serialize for Fields<'_, W> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.iter().map(|(tag, value)| (tag, As::<Any<W>>::at(value, self.1))))
    }
}

impl<W: Wire, K> Json<K> for AnyMessage<W> {
    fn write<S: Serializer>(message: &Self, to: S, level: Level) -> Result<S::Ok, S::Error> {
        if level.is_compact() {
            return to.serialize_bytes(&message.encode_to_vec().map_err(S::Error::custom)?);
        }
        to.collect_map([(Kind::Message.name(), Fields(message, level.deeper()?))])
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        let mut any = Any::default();
        <Any<W> as Json>::read(&mut any, from, reading)?;
        let decoded = Self::decode_with(any.as_bytes(), reading.limits());
        *place = decoded.map_err(|error| reading.refuse(&error))?;
        Ok(())
    }
}
