//! What TypeScript allows as a name.

use specc_ir::Spelling;
use unicode_ident::{is_xid_continue, is_xid_start};

/// The words that cannot name a variable, a type or a namespace, or be read as the name of one.
#[rustfmt::skip]
const KEYWORDS: [&str; 66] = [
    "abstract", "any", "arguments", "as", "asserts", "await", "bigint", "boolean", "break", "case",
    "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else", "enum",
    "eval", "export", "extends", "false", "finally", "for", "function", "if", "implements",
    "import", "in", "infer", "instanceof", "interface", "intrinsic", "keyof", "let", "never", "new",
    "null", "number", "object", "package", "private", "protected", "public", "readonly", "return",
    "static", "string", "super", "switch", "symbol", "this", "throw", "true", "try", "typeof",
    "undefined", "unique", "unknown", "var", "void", "while", "with", "yield",
];

/// What the output names itself, or what a compiler adds when it turns that into CommonJS.
const GLOBALS: [&str; 6] = ["globalThis", "Object", "exports", "module", "require", "__esModule"];

/// The functions of every type, which an enum has beside its members.
const FUNCTIONS: [&str; 7] =
    ["create", "encode", "decode", "verify", "reader", "toJSON", "fromJSON"];

/// Where a name stands. The names that the runtime adds begin with `$`, which none of these can.
#[derive(Clone, Copy)]
pub enum Place {
    Module,
    /// A type or a constant.
    Item,
    Member,
    Field,
}

impl Spelling for Place {
    fn legal(&mut self, text: &str) -> String {
        let mut name = text.replace(|c| !is_xid_continue(c), "_");
        if !name.starts_with(|c| c == '_' || is_xid_start(c)) {
            name.insert(0, '_');
        }
        name
    }

    fn is_reserved(&self, name: &str) -> bool {
        // As a property, it would set the prototype of its object.
        name == "__proto__"
            || match self {
                Self::Module => KEYWORDS.contains(&name) || GLOBALS.contains(&name),
                Self::Item => KEYWORDS.contains(&name),
                Self::Member => FUNCTIONS.contains(&name),
                Self::Field => false,
            }
    }
}
