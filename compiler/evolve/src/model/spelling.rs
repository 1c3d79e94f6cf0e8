//! Types, rules and names as the lock file spells them: one word, whatever they hold.

use std::fmt::{self, Write};

use specc_ir::{Container, LayoutWire, MAX_NESTING, Scalar, quoted};
use uuid::Uuid;

use super::rules::{Bounds, Literal, Number, Rules};
use super::ty::Ty;

/// Whose words a type is spelled in.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Durable's primitives are spelled as Spec's.
    Spec,
    Layout,
}

const DURABLE_ONLY: [(&str, Scalar); 8] = [
    ("bin16", Scalar::Bin(2)),
    ("bin32", Scalar::Bin(4)),
    ("map1", Scalar::Container(Container::Map { alignment: 1 })),
    ("map8", Scalar::Container(Container::Map { alignment: 8 })),
    ("map16", Scalar::Container(Container::Map { alignment: 16 })),
    ("named-map", Scalar::Container(Container::NamedMap)),
    ("gzipped", Scalar::Container(Container::GZipped)),
    ("unknown", Scalar::Unknown),
];

impl Dialect {
    fn scalars(self) -> impl Iterator<Item = &'static (&'static str, Scalar)> {
        let tables: [&'static [_]; 2] = match self {
            Self::Spec => [&Scalar::SPEC, &DURABLE_ONLY],
            Self::Layout => [&Scalar::LAYOUT, &[]],
        };
        tables.into_iter().flatten()
    }

    pub fn name(self, scalar: Scalar) -> &'static str {
        self.scalars().find(|row| row.1 == scalar).map_or("?", |row| row.0)
    }

    fn scalar(self, name: &str) -> Option<Scalar> {
        self.scalars().find(|row| row.0 == name).map(|row| row.1)
    }

    pub fn spell(self, ty: &Ty) -> String {
        match ty {
            Ty::Scalar(scalar) => self.name(*scalar).to_owned(),
            Ty::Opaque(scalar, id) => format!("{}:{id}", self.name(*scalar)),
            Ty::Named(word) | Ty::Fingerprint(word, None) => escaped(word),
            Ty::Fingerprint(hex, Some(wire)) => format!("{hex}:{}", wire.name()),
            Ty::Durable(id) => id.to_string(),
            Ty::Empty => "{}".to_owned(),
            Ty::Lost => "?".to_owned(),
            Ty::IntegerOrEnum => "Integer?".to_owned(),
            Ty::List(element) => format!("list<{}>", self.spell(element)),
            Ty::Array(element) => format!("array<{}>", self.spell(element)),
            Ty::Optional(required) => format!("*{}", self.spell(required)),
            Ty::Map(key, value) => format!("map<{},{}>", self.spell(key), self.spell(value)),
        }
    }

    pub fn parse(self, mut text: &str) -> Option<Ty> {
        self.take(&mut text, 0).filter(|_| text.is_empty())
    }

    /// Types with commas between them.
    pub fn parse_list(self, mut text: &str) -> Option<Vec<Ty>> {
        let mut types = Vec::new();
        while !text.is_empty() {
            if !types.is_empty() {
                text = text.strip_prefix(',')?;
            }
            types.push(self.take(&mut text, 0)?);
        }
        Some(types)
    }

    fn take(self, text: &mut &str, depth: usize) -> Option<Ty> {
        if depth > 2 * MAX_NESTING {
            return None;
        }
        if eat(text, "*") {
            return Some(Ty::Optional(self.take(text, depth + 1)?.into()));
        }
        let (word, rest) = text.split_at(text.find([',', '<', '>']).unwrap_or(text.len()));
        *text = rest;
        if !eat(text, "<") {
            return self.leaf(&unescaped(word).filter(|_| !word.is_empty())?);
        }
        let first = Box::new(self.take(text, depth + 1)?);
        let ty = match word {
            "list" => Ty::List(first),
            "array" => Ty::Array(first),
            "map" if eat(text, ",") => Ty::Map(first, self.take(text, depth + 1)?.into()),
            _ => return None,
        };
        eat(text, ">").then_some(ty)
    }

    fn leaf(self, word: &str) -> Option<Ty> {
        if word.contains('.') {
            return Some(Ty::Named(word.to_owned()));
        }
        if let Some(scalar) = self.scalar(word) {
            return Some(Ty::Scalar(scalar));
        }
        Some(match word.split_once(':') {
            None if word == "{}" => Ty::Empty,
            None if word == "?" => Ty::Lost,
            None if word == "Integer?" => Ty::IntegerOrEnum,
            None if is_hex(word) => Ty::Fingerprint(word.to_owned(), None),
            None => Ty::Durable(Uuid::try_parse(word).ok()?),
            Some((hex, name)) if is_hex(hex) => {
                let wire = LayoutWire::ALL.into_iter().find(|wire| wire.name() == name)?;
                Ty::Fingerprint(hex.to_owned(), Some(wire))
            }
            Some((width, id)) => Ty::Opaque(self.scalar(width)?, Uuid::try_parse(id).ok()?),
        })
    }
}

/// Takes `prefix` from the front of `text`, if it is there.
pub fn eat(text: &mut &str, prefix: &str) -> bool {
    let Some(rest) = text.strip_prefix(prefix) else { return false };
    *text = rest;
    true
}

pub fn to_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn is_hex(word: &str) -> bool {
    word.len().is_multiple_of(2)
        && word.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
}

/// As a Spec schema would write it, for messages.
impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("nil"),
            other => f.write_str(&Dialect::Spec.spell(other)),
        }
    }
}

/// Each annotation, with a space before it. `{:#}` is for messages, and spells text as a schema does.
impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_required {
            f.write_str(" @required")?;
        }
        if let Some(default) = &self.default {
            match default {
                Literal::String(text) if f.alternate() => write!(f, " @default({})", quoted(text))?,
                _ => write!(f, " @default({default})")?,
            }
        }
        for (name, bounds) in [("range", self.limits.range), ("len", self.limits.len)] {
            if !bounds.is_open() {
                write!(f, " @{name}({bounds})")?;
            }
        }
        Ok(())
    }
}

impl Rules {
    pub fn parse(words: &[&str]) -> Option<Self> {
        let mut rules = Self::default();
        for word in words {
            match word.strip_suffix(')').and_then(|call| call.split_once('(')) {
                None if *word == "@required" => rules.is_required = true,
                None if *word == "@recursive" => rules.is_recursive = true,
                Some(("@default", value)) => rules.default = Some(Literal::parse(value)?),
                Some(("@range", bounds)) => rules.limits.range = Bounds::parse(bounds)?,
                Some(("@len", bounds)) => rules.limits.len = Bounds::parse(bounds)?,
                _ => return None,
            }
        }
        Some(rules)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(min) = self.min {
            min.fmt(f)?;
        }
        match self.max {
            Some(max) => write!(f, "..={max}"),
            None => f.write_str(".."),
        }
    }
}

impl Bounds {
    fn parse(text: &str) -> Option<Self> {
        let (min, max) = text.split_once("..")?;
        let mut bounds = Self::default();
        if !min.is_empty() {
            bounds.min = Some(Number::parse(min)?);
        }
        if !max.is_empty() {
            bounds.max = Some(Number::parse(max.strip_prefix('=')?)?);
        }
        Some(bounds)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(f, "{number}"),
            Self::Float(number) => write!(f, "{number:?}"),
        }
    }
}

impl Number {
    fn parse(text: &str) -> Option<Self> {
        match text.parse() {
            Ok(integer) => Some(Self::Integer(integer)),
            Err(_) => text.parse().ok().filter(|float: &f64| !float.is_nan()).map(Self::Float),
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::String(text) => write!(f, "\"{}\"", escaped(text)),
        }
    }
}

impl Literal {
    pub fn parse(text: &str) -> Option<Self> {
        if let Some(quoted) = text.strip_prefix('"') {
            return unescaped(quoted.strip_suffix('"')?).map(Self::String);
        }
        text.parse().map(Self::Bool).ok().or_else(|| Number::parse(text).map(Self::Number))
    }
}

/// Spells spaces, punctuation of the file and all that is hard to see as `%XX`. The empty word is `%`.
pub fn escaped(word: &str) -> String {
    let mut out = if word.is_empty() { "%".to_owned() } else { String::with_capacity(word.len()) };
    for c in word.chars() {
        let is_punctuation = matches!(c, '%' | '<' | '>' | ',' | '*' | '#' | '"');
        if c.is_ascii_graphic() && !is_punctuation || c.is_alphanumeric() {
            out.push(c);
            continue;
        }
        for byte in c.encode_utf8(&mut [0; 4]).bytes() {
            _ = write!(out, "%{byte:02X}");
        }
    }
    out
}

pub fn unescaped(word: &str) -> Option<String> {
    if word == "%" {
        return Some(String::new());
    }
    let mut pieces = word.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8(bytes).ok()
}
