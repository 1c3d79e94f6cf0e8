//! Random values of any message, which favour zeros and extremes.

use fastrand::Rng;
use protox::prost_reflect::{DynamicMessage, FieldDescriptor, Kind, MessageDescriptor, Value};

/// Below `depth` more levels it has only what is required.
pub fn message(descriptor: &MessageDescriptor, depth: usize, rng: &mut Rng) -> DynamicMessage {
    let mut message = DynamicMessage::new(descriptor.clone());
    for field in descriptor.fields() {
        if field.full_name() == "google.protobuf.Timestamp.nanos" {
            message.set_field(&field, Value::I32(rng.i32(0..1_000_000_000) * rng.i32(0..2)));
        } else if field.is_required() || depth > 0 && rng.bool() {
            message.set_field(&field, of_field(&field, depth.saturating_sub(1), rng));
        }
    }
    message
}

fn of_field(field: &FieldDescriptor, depth: usize, rng: &mut Rng) -> Value {
    let count = if field.is_packed() && rng.u8(..8) == 0 { 300 } else { rng.usize(..4) };
    match field.kind() {
        Kind::Message(entry) if field.is_map() => {
            let (key, held) =
                (entry.map_entry_key_field().kind(), entry.map_entry_value_field().kind());
            let entry = |_| (one(&key, 0, rng).into_map_key().unwrap(), one(&held, depth, rng));
            Value::Map((0..count).map(entry).collect())
        }
        kind if field.is_list() => {
            Value::List((0..count).map(|_| one(&kind, depth, rng)).collect())
        }
        kind => one(&kind, depth, rng),
    }
}

fn one(kind: &Kind, depth: usize, rng: &mut Rng) -> Value {
    let choices = [0, 0, 1, u64::MAX, 1 << 31, 1 << 63, rng.u64(..), rng.u64(..300)];
    let bits = choices[rng.usize(..choices.len())];
    let text = || "aé\0😀".repeat(bits as usize % 23);
    match kind {
        // A NaN would not equal itself.
        Kind::Double => Value::F64(f64::from_bits(bits).max(f64::NEG_INFINITY)),
        Kind::Float => Value::F32(f32::from_bits(bits as u32).max(f32::NEG_INFINITY)),
        Kind::Int32 | Kind::Sint32 | Kind::Sfixed32 => Value::I32(bits as i32),
        Kind::Int64 | Kind::Sint64 | Kind::Sfixed64 => Value::I64(bits as i64),
        Kind::Uint32 | Kind::Fixed32 => Value::U32(bits as u32),
        Kind::Uint64 | Kind::Fixed64 => Value::U64(bits),
        Kind::Bool => Value::Bool(bits & 1 == 1),
        Kind::String => Value::String(text()),
        Kind::Bytes => Value::Bytes(text().bytes().rev().collect()),
        // Most of these are numbers that the enum does not have.
        Kind::Enum(_) => Value::EnumNumber(bits as i32),
        Kind::Message(held) => Value::Message(message(held, depth, rng)),
    }
}
