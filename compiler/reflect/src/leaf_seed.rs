//! Reading a scalar or an enum from JSON, or from the text of a key.

use std::fmt;

use serde::Deserializer;
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use specc_runtime::__private::json::{Choice, ChoiceSeed, Options, Reading, Tally};
use specc_runtime::Limits;

use crate::atom::{Atom, AtomSeed};
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Form, Members, Model, Shape};

#[derive(Clone, Copy)]
pub struct LeafSeed<'m> {
    pub model: &'m Model,
    pub shape: &'m Shape,
    pub reading: Reading<'m>,
}

/// The value of `shape` that JSON would spell as the string `text`.
pub fn leaf_of_text(
    model: &Model,
    shape: &Shape,
    text: &str,
    limits: Limits,
) -> Result<Atom<'static>> {
    let tally = Tally::new(limits);
    let seed = LeafSeed { model, shape, reading: Reading::new(&tally, Options::NONE) };
    match seed.deserialize(StrDeserializer::<de::value::Error>::new(text)) {
        Ok(atom) => Ok(atom),
        Err(error) => Err(match tally.passed_limit() {
            Some(limit) => Error::new(ErrorKind::Limit, error).past(Some(limit)),
            None => Error::mismatch(error),
        }),
    }
}

impl<'de> DeserializeSeed<'de> for LeafSeed<'_> {
    type Value = Atom<'static>;

    fn deserialize<D: Deserializer<'de>>(
        self,
        from: D,
    ) -> std::result::Result<Self::Value, D::Error> {
        let base = AtomSeed(self.model.scalar_of(self.shape), self.reading);
        let Form::Enum(id) = self.shape.form else { return base.deserialize(from) };
        // A Layout enum has no values but its members.
        let other = if self.shape.is_layout() { None } else { Some(base) };
        from.deserialize_any(MemberVisitor { members: self.model.members(id), other })
    }
}

struct MemberVisitor<'m> {
    members: &'m Members,
    other: Option<AtomSeed<'m>>,
}

impl<'m> MemberVisitor<'m> {
    /// Reads what is no member's name. It searches the names one by one, so it gets only those
    /// that an error shows.
    fn fallback(
        &self,
    ) -> ChoiceSeed<impl Iterator<Item = &'m str> + Clone + use<'m>, AtomSeed<'m>> {
        const SHOWN: usize = 12;
        ChoiceSeed { members: self.members.names().take(SHOWN), other: self.other }
    }

    fn value(&self, choice: Choice<Atom<'static>>) -> Atom<'static> {
        match choice {
            Choice::Member(index) => self.members.value_at(index).clone(),
            Choice::Other(atom) => atom,
        }
    }
}

impl<'de> Visitor<'de> for MemberVisitor<'_> {
    type Value = Atom<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a member")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> std::result::Result<Self::Value, E> {
        match self.members.value_of(name) {
            Some(value) => Ok(value.clone()),
            None => Ok(self.value(self.fallback().visit_str(name)?)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<Self::Value, A::Error> {
        Ok(self.value(self.fallback().visit_map(map)?))
    }
}
