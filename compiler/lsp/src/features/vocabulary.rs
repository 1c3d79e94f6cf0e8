//! The words of the languages themselves.

use specc_front::Language;
use specc_ir::Scalar;

/// Those that begin an item.
pub fn keywords(language: Language) -> &'static [&'static str] {
    match language {
        Language::Spec => &[
            "type",
            "enum",
            "const",
            "service",
            "subservice",
            "import",
            "module",
            "options",
            "message",
            "struct",
        ],
        Language::Layout => &["entity", "enum", "custom", "import", "module", "options"],
        Language::Durable => &[],
    }
}

/// Those that follow `type Name`.
pub const RECORD_KINDS: [&str; 3] = ["message", "value", "union"];

/// The keys of an entry of a definitions file.
pub const ENTRY_KEYS: [&str; 5] = ["name", "description", "type", "layout", "obsolete"];

pub fn scalars(language: Language) -> &'static [(&'static str, Scalar)] {
    match language {
        Language::Spec => &Scalar::SPEC,
        Language::Layout => &Scalar::LAYOUT,
        Language::Durable => &[],
    }
}

/// Each name, and how it is used.
pub fn containers(language: Language) -> &'static [(&'static str, &'static str)] {
    match language {
        Language::Spec => &[("list", "list<T>"), ("map", "map<K, V>"), ("array", "array<T>")],
        Language::Layout => {
            &[("List", "List[T]"), ("Map", "Map[K][V]"), ("Optional", "Optional[T]")]
        }
        Language::Durable => &[],
    }
}

pub fn meaning_of_annotation(name: &str) -> Option<&'static str> {
    Some(match name {
        "required" => "The field is always written, and it is an error if it is absent.",
        "default" => "An absent field reads as this value. The field is always written.",
        "range" => "The number must lie within these bounds. Either may be left out.",
        "len" => "The length, in bytes or elements, must lie within these bounds.",
        "deprecated" => "Code that uses this gets a warning, with the reason if there is one.",
        "redact" => "`Debug` and error messages never show the value. JSON does.",
        "allow" => "Silences these lints here. After the `module` line, it holds for the file.",
        _ => return None,
    })
}
