//! Values that some version of a schema stored, and what later versions make of them.

use fastrand::Rng;
use specc_reflect::{Codec, Definition, DefinitionKind, Format, Framing, Schema, Uuid};

use super::carry::{Outcome, carry, lose_sight_of, retire};
use super::meaning::Meaning;
use super::values::Values;

/// How a program finds the type of what it has stored.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Name(String),
    Id(Uuid),
    Entity(Vec<u8>),
    /// One fingerprint has one encoding, whichever custom type has it.
    Custom(Vec<u8>),
}

impl Key {
    fn of(definition: &Definition) -> Option<Self> {
        definition.module()?;
        Some(match (definition.format(), definition.kind()) {
            (Format::Spec, _) => Self::Name(definition.name().to_owned()),
            (_, DefinitionKind::Entity) => Self::Entity(definition.fingerprint()?.to_vec()),
            (_, DefinitionKind::Custom) => Self::Custom(definition.fingerprint()?.to_vec()),
            _ => Self::Id(definition.id()?),
        })
    }
}

/// The types of one version of a schema.
#[derive(Clone)]
pub struct Types(Vec<(Key, Definition)>);

impl Types {
    pub fn of(schema: &Schema) -> Self {
        Self(
            schema
                .definitions()
                .filter_map(|definition| Some((Key::of(&definition)?, definition)))
                .collect(),
        )
    }

    fn with_key(&self, key: &Key) -> impl Iterator<Item = &Definition> {
        self.0.iter().filter(move |(other, _)| other == key).map(|(_, definition)| definition)
    }

    /// One value of each type. `writer` has the same types without their annotations, so that it can
    /// leave out a field with a default, as a version from before that field did.
    pub fn sample(&self, writer: &Self, rng: &mut Rng) -> Vec<Stored> {
        let mut stored = Vec::new();
        for ((key, definition), (_, plain)) in self.0.iter().zip(&writer.0) {
            if let Ok(bytes) = codec(plain).encode(&Values::of(definition, rng))
                && let Ok(meaning) = read(definition, &bytes)
            {
                stored.push(Stored {
                    key: key.clone(),
                    writer: definition.name().to_owned(),
                    bytes,
                    meaning,
                });
            }
        }
        stored
    }

    /// Whether two custom types have one fingerprint, and neither reads what the other writes.
    pub fn has_rival_customs(&self, rng: &mut Rng) -> bool {
        let customs =
            Self(self.0.iter().filter(|(key, _)| matches!(key, Key::Custom(_))).cloned().collect());
        let mut refusals = Vec::new();
        for stored in (0..50).flat_map(|_| customs.sample(&customs, rng)) {
            for reader in customs.with_key(&stored.key) {
                if stored.clone().read_with(reader).is_err() {
                    refusals.push((stored.writer.clone(), reader.name()));
                }
            }
        }
        refusals.iter().any(|(one, other)| refusals.contains(&((*other).to_owned(), one.as_str())))
    }
}

fn codec(definition: &Definition) -> Codec {
    let is_durable = definition.format() == Format::Durable;
    Codec::of(definition, if is_durable { Framing::Untagged } else { Framing::Usual }).unwrap()
}

fn read(definition: &Definition, bytes: &[u8]) -> Result<Meaning, String> {
    match codec(definition).decode(bytes) {
        Ok(specc_reflect::Value::Null) => Ok(Meaning::Nothing),
        Ok(value) => Ok(Meaning::of(definition, &value)),
        Err(error) => Err(error.to_string()),
    }
}

#[derive(Clone, Debug)]
pub struct Stored {
    pub key: Key,
    /// The name of the type that wrote it.
    writer: String,
    bytes: Vec<u8>,
    meaning: Meaning,
}

impl Stored {
    /// Reads it with the version `now`, which follows the version `before`.
    pub fn reread(&mut self, before: &Types, now: &Types) -> Outcome {
        let key = self.key.clone();
        let outcome = match (&key, now.with_key(&key).next()) {
            (Key::Custom(_), _) => {
                now.with_key(&key).try_for_each(|reader| self.reread_custom(reader, before))
            }
            (_, Some(reader)) => self.read_with(reader),
            (Key::Name(_), None) => {
                // The rows under a named type are those of its base, which lives on.
                if before.with_key(&key).any(|gone| gone.kind() == DefinitionKind::Named) {
                    lose_sight_of(&mut self.meaning);
                }
                retire(&mut self.meaning);
                Ok(())
            }
            (Key::Id(_) | Key::Entity(_), None) => Err("no type reads it".to_owned()),
        };
        outcome.map_err(|difference| {
            format!("a stored `{}`, {:02x?}: {difference}", self.writer, self.bytes)
        })
    }

    /// Another custom type that had the fingerprint already has never promised to read this value.
    fn reread_custom(&self, reader: &Definition, before: &Types) -> Outcome {
        let was_there = before.with_key(&self.key).any(|other| other.name() == reader.name());
        if was_there && reader.name() != self.writer {
            Ok(())
        } else {
            self.clone().read_with(reader)
        }
    }

    fn read_with(&mut self, reader: &Definition) -> Outcome {
        carry(&mut self.meaning, read(reader, &self.bytes)?)
    }

    /// Whether later versions are held to it too.
    pub fn lasts(&self) -> bool {
        !matches!(self.key, Key::Custom(_))
    }
}
