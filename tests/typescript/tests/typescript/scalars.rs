//! Random JSON for the built-in types, with many values at their edges.

use std::ops::RangeInclusive;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fastrand::Rng;
use serde_json::json;
use specc_reflect::Scalar;

const CHARACTERS: [char; 12] =
    ['a', 'b', '0', '#', '"', '\\', '\0', '\u{7f}', 'é', '\u{feff}', '\u{ffff}', '𝒜'];

/// Those of the raw form that every wire has.
const RAW: [(&str, Scalar); 11] = [
    ("bool", Scalar::Bool),
    ("byte", Scalar::Uint8),
    ("int16", Scalar::Int16),
    ("int64", Scalar::Int64),
    ("uint32", Scalar::Uint32),
    ("uint64", Scalar::Uint64),
    ("bin128", Scalar::Bin(16)),
    ("float32", Scalar::Float32),
    ("float64", Scalar::Float64),
    ("bytes", Scalar::Bytes),
    ("string", Scalar::String),
];

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// `len` is that of a string or of `bytes`.
pub fn scalar(rng: &mut Rng, scalar: Scalar, len: usize) -> String {
    match scalar {
        Scalar::Nil => "null".to_owned(),
        Scalar::Bool => rng.bool().to_string(),
        Scalar::Int8 => integer(rng, signed(8)),
        Scalar::Int16 => integer(rng, signed(16)),
        Scalar::Int32 => integer(rng, signed(32)),
        Scalar::Int64 => integer(rng, signed(64)),
        Scalar::Uint8 => integer(rng, 0..=u8::MAX.into()),
        Scalar::Uint16 => integer(rng, 0..=u16::MAX.into()),
        Scalar::Uint32 => integer(rng, 0..=u32::MAX.into()),
        Scalar::Uint64 => integer(rng, 0..=u64::MAX.into()),
        Scalar::Float32 => float(f32::from_bits(rng.u32(..)).into(), rng),
        Scalar::Float64 => float(f64::from_bits(rng.u64(..)), rng),
        Scalar::String => json!(text(rng, len)).to_string(),
        Scalar::Bytes => json!(STANDARD.encode(bytes(rng, len))).to_string(),
        Scalar::Bin(width) => json!(hex::encode(bytes(rng, width))).to_string(),
        Scalar::Uuid => json!(hex::encode_upper(bytes(rng, 16))).to_string(),
        Scalar::Timestamp => time(rng, 0),
        Scalar::TimestampTz => {
            let offset = pick(rng, &[0, 3600, -34_200, 86_340, 86_400, 1]);
            time(rng, offset)
        }
        Scalar::Any => raw(rng),
        Scalar::AnyMessage => raw_message(rng),
        other => panic!("{other:?} is no type of Spec"),
    }
}

fn signed(bits: u32) -> RangeInclusive<i128> {
    -(1 << (bits - 1))..=(1 << (bits - 1)) - 1
}

/// Mostly next to a power of two, where a varint changes its length.
fn integer(rng: &mut Rng, range: RangeInclusive<i128>) -> String {
    let edge = (pick(rng, &[1, -1]) << rng.u32(..=64)) + rng.i128(-4..=1);
    let anywhere = rng.i128(range.clone());
    pick(rng, &[0, edge, edge, anywhere]).clamp(*range.start(), *range.end()).to_string()
}

fn float(anywhere: f64, rng: &mut Rng) -> String {
    let (decimal, power) = (10f64.powi(rng.i32(-9..23)), 2f64.powi(rng.i32(-149..128)));
    let short = f64::from(rng.i16(..)) / 100.0;
    match pick(rng, &[0.0, -0.0, f64::NAN, decimal, power, short, anywhere, anywhere]) {
        number if number.is_finite() => format!("{number:e}"),
        _ => pick(rng, &[r#""NaN""#, r#""Infinity""#, r#""-Infinity""#]).to_owned(),
    }
}

/// Text of exactly `len` bytes.
fn text(rng: &mut Rng, len: usize) -> String {
    let choices = &CHARACTERS[..pick(rng, &[2, CHARACTERS.len()])];
    let mut text = String::new();
    while text.len() < len {
        let character = pick(rng, choices);
        text.push(if text.len() + character.len_utf8() <= len { character } else { 'z' });
    }
    text
}

fn bytes(rng: &mut Rng, len: usize) -> Vec<u8> {
    let highest = pick(rng, &[0, 0xff, 0xff]);
    (0..len).map(|_| rng.u8(..=highest)).collect()
}

fn time(rng: &mut Rng, offset: i32) -> String {
    let (usual, anywhere) = (rng.i64(-(1 << 36)..1 << 38), rng.i64(..));
    let seconds = pick(rng, &[0, -62_167_219_200, 253_402_300_799, usual, usual, anywhere]);
    let nanos = pick(rng, &[0, 0, 1, 120_000_000, 999_999_999]);
    json!({ "seconds": seconds, "nanos": nanos, "offset": offset }).to_string()
}

/// A value in the raw form, which is not nil.
pub fn raw(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 => format!(r#"{{"list":[{},{}]}}"#, raw(rng), raw(rng)),
        1 => format!(r#"{{"struct":[{},{}]}}"#, raw(rng), raw(rng)),
        2 => raw_message(rng),
        _ => {
            let (name, kind) = pick(rng, &RAW);
            format!(r#"{{"{name}":{}}}"#, scalar(rng, kind, 3))
        }
    }
}

fn raw_message(rng: &mut Rng) -> String {
    let mut fields = Vec::new();
    for tag in [300, 1] {
        if rng.bool() {
            fields.push(format!(r#""{tag}":{}"#, raw(rng)));
        }
    }
    format!(r#"{{"message":{{{}}}}}"#, fields.join(","))
}
