//! Random types and annotations of Spec.

use fastrand::Rng;

use super::draft::{Draft, Ty, pick};

const SCALARS: &str = "bool int8 byte int16 int32 int32 int64 uint16 uint32 uint64 float32 float64 string \
    string bytes bin128 uuid timestamp timestamptz any message nil";
const FIXED: &str = "bool int8 byte int16 int32 uint16 uint32 float32 float64 bin128 uuid";
const KEYS: &str = "int16 int32 uint32 string uuid bin128";
pub const ENUM_BASES: &str = "byte int16 int32 int64 uint32 string";

/// Types that are easily taken for one another.
pub const GROUPS: [&str; 8] = [
    "int16 int32 int64",
    "uint16 uint32 uint64",
    "int8 byte int16 uint16 int32 uint32",
    "float32 float64",
    "bin128 uuid",
    "string bytes",
    "timestamp timestamptz",
    "any message nil",
];

pub fn plain(draft: &Draft, rng: &mut Rng) -> Ty {
    draft.word(if rng.bool() { FIXED } else { SCALARS }, rng)
}

pub fn any(draft: &Draft, rng: &mut Rng) -> Ty {
    match rng.u8(..12) {
        0 => Ty::List(any(draft, rng).into()),
        1 => Ty::Array(draft.word(FIXED, rng).into()),
        2 => Ty::Map(draft.word(KEYS, rng).into(), any(draft, rng).into()),
        3 | 4 => Ty::Optional(draft.word(SCALARS, rng).into()),
        _ => draft.word(SCALARS, rng),
    }
}

/// A bound that a value of `ty` may have, or none.
pub fn bound(ty: &Ty, rng: &mut Rng) -> String {
    const LENS: &str = "@len(1..) @len(..=2) @len(..=4) @len(1..=3) @len(0..)";
    match ty {
        Ty::Optional(required) => bound(required, rng),
        Ty::List(_) | Ty::Array(_) | Ty::Map(..) => pick(LENS, rng),
        Ty::Word(word) if word == "string" || word == "bytes" => pick(LENS, rng),
        Ty::Word(word) if word.starts_with("float") => {
            pick("@range(0.0..) @range(0.0..=0.1) @range(0.5..=9.5) @range(..=9.5)", rng)
        }
        Ty::Word(word) if word.contains("int") || word == "byte" => pick(
            "@range(0..) @range(1..) @range(0..=9) @range(0..=100) @range(2..=9) @range(..=100)",
            rng,
        ),
        Ty::Word(_) => String::new(),
    }
}

/// What a message's field of the type `ty` may say of its absence.
pub fn presence(ty: &Ty, rng: &mut Rng) -> String {
    let defaults = match ty {
        Ty::Optional(_) => return String::new(),
        Ty::Word(word) if word == "bool" => "true false",
        Ty::Word(word) if word == "string" => r#""x" "y" """#,
        Ty::Word(word) if word.starts_with("float") => "0.0 0.1 2.5",
        Ty::Word(word) if word.contains("int") || word == "byte" => "0 3 4",
        Ty::Word(word) if word.len() == 1 => "3 a b",
        Ty::Word(_) | Ty::List(_) | Ty::Array(_) | Ty::Map(..) => return "@required".to_owned(),
    };
    if rng.u8(..3) == 0 {
        "@required".to_owned()
    } else {
        format!("@default({})", pick(defaults, rng))
    }
}

pub fn spelled(ty: &Ty) -> String {
    match ty {
        Ty::Word(word) => word.clone(),
        Ty::List(element) => format!("list<{}>", spelled(element)),
        Ty::Array(element) => format!("array<{}>", spelled(element)),
        Ty::Optional(required) => format!("*{}", spelled(required)),
        Ty::Map(key, value) => format!("map<{}, {}>", spelled(key), spelled(value)),
    }
}
