//! Byte strings, bins and UUIDs: text in JSON, and bytes in the compact form.

use alloc::format;
use alloc::vec::Vec;

use base64::Engine;
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::atom::{Atom, AtomVisitor, Refusal};
use super::form::leaf;
use crate::{Bytes, Uuid};

/// Bytes that serde passes on whole, and not as a list of numbers.
pub(super) struct Blob<B>(pub B);

impl<B: AsRef<[u8]>> Serialize for Blob<B> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_bytes(self.0.as_ref())
    }
}

impl<'de> Deserialize<'de> for Blob<Vec<u8>> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        read_bytes(from).map(Self)
    }
}

struct BytesVisitor;

impl Visitor<'_> for BytesVisitor {
    crate::__visits!(Vec<u8>, "bytes");

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
        Ok(bytes.to_vec())
    }

    fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Vec<u8>, E> {
        Ok(bytes)
    }
}

pub(super) fn read_bytes<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<u8>, D::Error> {
    from.deserialize_byte_buf(BytesVisitor)
}

pub(super) fn exactly<const N: usize, E: de::Error>(bytes: &[u8]) -> Result<[u8; N], E> {
    let found = bytes.len();
    bytes.try_into().map_err(|_| E::custom(format_args!("expected {N} bytes, found {found}")))
}

fn read_array<'de, const N: usize, D: Deserializer<'de>>(from: D) -> Result<[u8; N], D::Error> {
    exactly(&read_bytes(from)?)
}

pub fn serialize_bytes<S: Serializer>(bytes: &[u8], to: S) -> Result<S::Ok, S::Error> {
    to.collect_str(&Base64Display::new(bytes, &STANDARD))
}

fn base64(atom: &Atom<'_>) -> Result<Vec<u8>, Refusal> {
    let decoded = STANDARD.decode(atom.text()?);
    decoded.map_err(|error| Refusal::Because(format!("the string is not Base64: {error}")))
}

fn hex<const N: usize>(atom: &Atom<'_>) -> Result<[u8; N], Refusal> {
    let mut bytes = [0; N];
    match hex::decode_to_slice(atom.text()?, &mut bytes) {
        Ok(()) => Ok(bytes),
        Err(_) => Err(Refusal::Because(format!("expected {} hex digits", 2 * N))),
    }
}

fn uuid(atom: &Atom<'_>) -> Result<Uuid, Refusal> {
    Uuid::try_parse(atom.text()?).map_err(|_| Refusal::Unexpected)
}

leaf! {
    Bytes, |value, to, from|
    text: serialize_bytes(value, to), AtomVisitor("a Base64 string", base64).read(from);
    compact: to.serialize_bytes(value), read_bytes(from);
}

leaf! {
    Uuid, |value, to, from|
    text: to.collect_str(value), AtomVisitor("a UUID", uuid).read(from);
    compact: to.serialize_bytes(value.as_bytes()), read_array(from).map(Uuid::from_bytes);
}

macro_rules! bins {
    ($($len:literal),+) => {$(
        leaf! {
            [u8; $len], |value, to, from|
            text: to.serialize_str(&hex::encode(value)),
                AtomVisitor("a string of hex digits", hex::<$len>).read(from);
            compact: to.serialize_bytes(value), read_array(from);
        }
    )+};
}

bins!(2, 4, 8, 16, 24, 32);
