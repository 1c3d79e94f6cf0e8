//! Scalars in Protocol Buffers.

use protox::prost_reflect::{FieldDescriptor, Kind, Syntax};
use specc_ir::{Integer, Scalar};
use specc_runtime::Result;

use super::leaf::Leaf;
use super::wire::{Cursor, Item, WireType, put_varint};
use crate::proto::Element;

/// How a field of a scalar type or an enum is written.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub scalar: Scalar,
    pub wire_type: WireType,
    is_zigzag: bool,
}

impl Encoding {
    pub const INT32: Self = Self::varint(Integer::I32);
    pub const INT64: Self = Self::varint(Integer::I64);

    const fn varint(integer: Integer) -> Self {
        Self { scalar: Scalar::Integer(integer), wire_type: WireType::Varint, is_zigzag: false }
    }

    pub fn of(field: &FieldDescriptor) -> Option<Self> {
        let scalar = match Element::of(field) {
            // proto2 lets a string hold any bytes.
            Element::Scalar(Scalar::String) if field.parent_file().syntax() == Syntax::Proto2 => {
                Scalar::Bytes
            }
            Element::Scalar(scalar) => scalar,
            Element::Enum(_) => return Some(Self::INT32),
            Element::Wrapper(_) | Element::Timestamp | Element::Message(_) => return None,
        };
        let wire_type = match field.kind() {
            Kind::Float | Kind::Fixed32 | Kind::Sfixed32 => WireType::Fixed32,
            Kind::Double | Kind::Fixed64 | Kind::Sfixed64 => WireType::Fixed64,
            Kind::String | Kind::Bytes => WireType::Delimited,
            _ => WireType::Varint,
        };
        Some(Self {
            scalar,
            wire_type,
            is_zigzag: matches!(field.kind(), Kind::Sint32 | Kind::Sint64),
        })
    }

    /// `item` has this wire type. A varint that is too wide is cut, as every implementation cuts it.
    pub fn read(self, input: &[u8], item: Item) -> Result<Leaf<'_>> {
        let bytes = &input[item.start..item.end];
        let mut bits = match self.wire_type {
            WireType::Varint => Cursor::new(input, item).varint()?,
            WireType::Fixed32 | WireType::Fixed64 => little_endian(bytes),
            _ => return Ok(Leaf::Bytes(bytes.into())),
        };
        if self.is_zigzag {
            if self.scalar == Scalar::Integer(Integer::I32) {
                bits &= u64::from(u32::MAX);
            }
            bits = (bits >> 1) ^ (bits & 1).wrapping_neg();
        }
        Ok(Leaf::of_bits(bits, self.scalar))
    }

    /// Writes `leaf`, which fits the type, with no key.
    pub fn write(self, leaf: &Leaf<'_>, out: &mut Vec<u8>) {
        let bits = leaf.bits();
        match (leaf, self.wire_type) {
            (Leaf::Bytes(bytes), _) => {
                put_varint(out, bytes.len() as u64);
                out.extend_from_slice(bytes);
            }
            (_, WireType::Fixed32) => out.extend_from_slice(&(bits as u32).to_le_bytes()),
            (_, WireType::Fixed64) => out.extend_from_slice(&bits.to_le_bytes()),
            _ if self.is_zigzag => put_varint(out, (bits << 1) ^ (bits >> 63).wrapping_neg()),
            _ => put_varint(out, bits),
        }
    }
}

/// `bytes` are eight at most.
pub fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte))
}
