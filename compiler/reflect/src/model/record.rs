//! The fields of a message, union, value, structure or entity.

use std::collections::HashMap;
use std::sync::Arc;

use specc_runtime::Error;

use super::shape::ShapeId;
use crate::atom::Atom;

#[derive(Debug, Default)]
pub struct Record {
    pub name: String,
    /// In the order of their tags, or else of their bytes.
    pub slots: Vec<Slot>,
    /// The slots whose absence is an error or gives more than a plain zero, in order.
    pub watched: Vec<usize>,
    pub padding: usize,
    by_name: HashMap<Arc<str>, usize>,
}

#[derive(Debug)]
pub struct Slot {
    pub name: Arc<str>,
    /// Zero where fields have no tags.
    pub tag: u16,
    /// For the `*T` of a message this is `T`, since `None` is an absent field.
    pub shape: ShapeId,
    pub absence: Absence,
}

/// What it means that a field has no bytes.
#[derive(Clone, Debug, PartialEq)]
pub enum Absence {
    /// It has no value: it is optional, a union's case, or leads back to its own message.
    Nothing,
    /// It is zero.
    Zero,
    /// It is an empty message, and so has the defaults of its own fields.
    Defaults,
    Default(Box<Preset>),
    /// It is zero, which breaks a rule.
    BrokenZero,
    Required,
}

/// The value of a `@default`.
#[derive(Clone, Debug, PartialEq)]
pub struct Preset {
    pub atom: Atom<'static>,
    /// It on the `spec` wire, so that it can be read as any other value is.
    pub bytes: Vec<u8>,
}

impl Record {
    pub(super) fn new(name: String, slots: Vec<Slot>, padding: usize) -> Self {
        let (mut by_name, mut watched) = (HashMap::new(), Vec::new());
        for (index, slot) in slots.iter().enumerate() {
            by_name.insert(slot.name.clone(), index);
            if !matches!(slot.absence, Absence::Nothing | Absence::Zero) {
                watched.push(index);
            }
        }
        Self { name, slots, watched, padding, by_name }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.slots.iter().map(|slot| &*slot.name)
    }

    pub fn watched_slots(&self) -> impl DoubleEndedIterator<Item = &Slot> {
        self.watched.iter().map(|&index| &self.slots[index])
    }

    /// Adds the field to the path of an error that lies in it.
    pub fn blame(&self, slot: &Slot, error: Error) -> Error {
        error.in_field(&self.name, &slot.name)
    }

    /// Says that a union was given the cases with these two tags.
    pub fn several_cases(&self, first: usize, second: usize) -> String {
        let [first, second] = [first, second].map(|tag| match self.tagged(tag as u16) {
            Some(slot) => slot.name.to_string(),
            None => format!("#{tag}"),
        });
        format!("a union has one case, but both {first:?} and {second:?} are given")
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    pub fn named(&self, name: &str) -> Option<&Slot> {
        Some(&self.slots[self.index_of(name)?])
    }

    pub fn tagged(&self, tag: u16) -> Option<&Slot> {
        let index = self.slots.binary_search_by_key(&tag, |slot| slot.tag).ok()?;
        Some(&self.slots[index])
    }
}
