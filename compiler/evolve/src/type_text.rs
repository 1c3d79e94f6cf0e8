//! Types and names as the lock file spells them: one word, whatever they hold.

use std::fmt::{self, Write};

use specc_ir::MAX_NESTING;
use specc_ir::{Container, Definition, Scalar, Schema, Type};

#[derive(Clone, Debug, PartialEq)]
pub enum TypeText {
    /// A built-in type, `import/path.Name`, a Durable id, or a fingerprint.
    Word(String),
    List(Box<Self>),
    Optional(Box<Self>),
    Map(Box<Self>, Box<Self>),
}

impl TypeText {
    pub fn of(schema: &Schema, ty: &Type, owner: &Definition) -> Self {
        let inner = |ty| Box::new(Self::of(schema, ty, owner));
        Self::Word(match ty {
            Type::List(element) | Type::Array(element) => return Self::List(inner(element)),
            Type::Optional(required) => return Self::Optional(inner(required)),
            Type::Map(key, value) => return Self::Map(inner(key), inner(value)),
            Type::Scalar(scalar) if owner.layout().is_some() => {
                scalar.name_in(&Scalar::LAYOUT).to_owned()
            }
            Type::Scalar(Scalar::Bin(len)) => format!("bin{}", 8 * len),
            Type::Scalar(Scalar::Container(Container::Map { alignment })) => {
                format!("map{alignment}")
            }
            Type::Scalar(Scalar::Container(Container::NamedMap)) => "named-map".to_owned(),
            Type::Scalar(Scalar::Container(Container::GZipped)) => "gzipped".to_owned(),
            Type::Scalar(Scalar::Unknown) => "unknown".to_owned(),
            Type::Scalar(scalar) => scalar.name_in(&Scalar::SPEC).to_owned(),
            Type::Named(id) => {
                match (schema[*id].durable(), schema[*id].layout(), schema[*id].enumeration()) {
                    (Some(durable), ..) => durable.id.to_string(),
                    (_, Some(_), Some(_)) => "Integer".to_owned(),
                    (_, Some(layout), _) => hex(&layout.fingerprint),
                    _ => schema.full_name(*id),
                }
            }
        })
    }

    pub fn parse(mut text: &str) -> Option<Self> {
        Self::take(&mut text, 0).filter(|_| text.is_empty())
    }

    fn take(text: &mut &str, depth: usize) -> Option<Self> {
        let eat = |text: &mut &str, prefix| text.strip_prefix(prefix).map(|rest| *text = rest);
        let inner = |text: &mut &str| {
            (depth <= 2 * MAX_NESTING).then(|| Self::take(text, depth + 1).map(Box::new)).flatten()
        };
        if eat(text, "*").is_some() {
            inner(text).map(Self::Optional)
        } else if eat(text, "list<").is_some() {
            inner(text).zip(eat(text, ">")).map(|(element, ())| Self::List(element))
        } else if eat(text, "map<").is_some() {
            let (key, (), value, ()) =
                (inner(text)?, eat(text, ",")?, inner(text)?, eat(text, ">")?);
            Some(Self::Map(key, value))
        } else {
            let (word, rest) = text.split_at(text.find([',', '>']).unwrap_or(text.len()));
            *text = rest;
            unescaped(word).map(Self::Word)
        }
    }
}

impl fmt::Display for TypeText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => f.write_str(&escaped(word)),
            Self::List(element) => write!(f, "list<{element}>"),
            Self::Optional(required) => write!(f, "*{required}"),
            Self::Map(key, value) => write!(f, "map<{key},{value}>"),
        }
    }
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Spells spaces, punctuation of the file and all that is hard to see as `%XX`. The empty word is `%`.
pub fn escaped(word: &str) -> String {
    let mut out = if word.is_empty() { "%".to_owned() } else { String::new() };
    for c in word.chars() {
        if c.is_alphanumeric() || c.is_ascii_graphic() && !"%<>,*#\"".contains(c) {
            out.push(c);
        } else {
            c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(out, "%{byte:02X}"));
        }
    }
    out
}

pub fn unescaped(word: &str) -> Option<String> {
    let mut pieces = word.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces.filter(|_| word != "%") {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8(bytes).ok()
}
