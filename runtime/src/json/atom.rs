//! Reading whatever JSON spells as one number or one string.

use alloc::string::{String, ToString};
use core::fmt;

use serde::Deserializer;
use serde::de::{self, MapAccess, Unexpected, Visitor};

/// With its feature `arbitrary_precision`, serde_json hands over a number as its text, in a map of
/// this one key. Any crate in a build can turn that feature on.
pub(super) const NUMBER_KEY: &str = "$serde_json::private::Number";

/// A number or a string, as JSON has them.
pub(super) enum Atom<'t> {
    Integer(i128),
    /// A number whose digits have been rounded to the nearest float.
    Float(f64),
    /// A number as it was written.
    Digits(&'t str),
    Text(&'t str),
}

impl<'t> Atom<'t> {
    pub(super) fn text(&self) -> Result<&'t str, Refusal> {
        if let Self::Text(text) = self { Ok(text) } else { Err(Refusal::Unexpected) }
    }
}

/// Why an [`Atom`] is refused.
#[derive(Debug, PartialEq)]
pub(super) enum Refusal {
    /// Something else was expected.
    Unexpected,
    Because(String),
}

/// What is expected, and the function that reads it.
pub(super) struct AtomVisitor<F>(pub &'static str, pub F);

impl<T, F: FnOnce(&Atom<'_>) -> Result<T, Refusal>> AtomVisitor<F> {
    pub(super) fn read<'de, D: Deserializer<'de>>(self, from: D) -> Result<T, D::Error> {
        from.deserialize_any(self)
    }

    fn visit<E: de::Error>(self, atom: &Atom<'_>, found: Unexpected<'_>) -> Result<T, E> {
        match self.1(atom) {
            Ok(value) => Ok(value),
            Err(Refusal::Unexpected) => Err(E::invalid_value(found, &self.0)),
            Err(Refusal::Because(reason)) => Err(E::custom(reason)),
        }
    }

    fn visit_digits<E: de::Error>(self, digits: &str) -> Result<T, E> {
        let found = if digits.len() > LONGEST_QUOTE { "a long number" } else { digits };
        self.visit(&Atom::Digits(digits), Unexpected::Other(found))
    }
}

pub(super) const LONGEST_QUOTE: usize = 80;

impl<'de, T, F: FnOnce(&Atom<'_>) -> Result<T, Refusal>> Visitor<'de> for AtomVisitor<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<T, E> {
        self.visit(&Atom::Integer(number.into()), Unexpected::Signed(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<T, E> {
        self.visit(&Atom::Integer(number.into()), Unexpected::Unsigned(number))
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<T, E> {
        self.visit_digits(&number.to_string())
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<T, E> {
        self.visit_digits(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<T, E> {
        self.visit(&Atom::Float(number), Unexpected::Float(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        if text.len() > LONGEST_QUOTE {
            return self.visit(&Atom::Text(text), Unexpected::Other("a long string"));
        }
        self.visit(&Atom::Text(text), Unexpected::Str(text))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        if map.next_key::<String>()?.as_deref() != Some(NUMBER_KEY) {
            return Err(de::Error::invalid_type(Unexpected::Map, &self));
        }
        self.visit_digits(&map.next_value::<String>()?)
    }
}
