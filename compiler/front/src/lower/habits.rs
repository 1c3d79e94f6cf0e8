//! The names that types have in other languages.

use crate::syntax::Language;

/// What people who come from Rust, Go or Protocol Buffers mean.
pub fn foreign_spelling(name: &str, language: Language) -> Option<&'static str> {
    let (spec, layout) = match name.to_lowercase().as_str() {
        "int" | "i64" | "long" => ("int64", "Long"),
        "i32" | "integer" | "sint32" => ("int32", "Integer"),
        "u32" | "fixed32" => ("uint32", "Long"),
        "u64" | "uint" | "fixed64" => ("uint64", "BigInteger"),
        "f32" | "float" => ("float32", "Float"),
        "f64" | "double" => ("float64", "Double"),
        "boolean" | "bool" => ("bool", "Boolean"),
        "str" | "text" => ("string", "String"),
        "list" | "vec" => ("list<T>", "List[T]"),
        "map" => ("map<K, V>", "Map[K][V]"),
        "optional" | "option" => ("*T", "Optional[T]"),
        _ => return None,
    };
    Some(if language == Language::Layout { layout } else { spec })
}
