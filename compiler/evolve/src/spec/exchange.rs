//! Whether two versions that run side by side read all that the other one sends.

use super::change::Pair;
use super::pairs::Pairs;
use super::slots::{Purpose, Sides};
use crate::model::{Renames, Snapshot};

/// Which side cannot read the other's messages, and why.
pub enum Refusal {
    ByNew(String),
    ByOld(String),
}

pub struct Exchange<'s> {
    forward: Way<'s>,
    backward: Way<'s>,
}

impl<'s> Exchange<'s> {
    /// `old_reader` is what [`as_reader`] makes of `old`.
    pub fn new(
        (old, new): (&'s Snapshot, &'s Snapshot),
        old_reader: &'s Snapshot,
        renames: &Renames,
    ) -> Self {
        let reversed = renames.iter().map(|(old, new)| (new.clone(), old.clone())).collect();
        Self {
            forward: Way::new(Sides::new(old, new), renames.clone(), Purpose::NewReader),
            backward: Way::new(Sides::new(new, old_reader), reversed, Purpose::OldReader),
        }
    }

    /// It follows every type that the two hold.
    pub fn refusal(&mut self, old: &'s str, new: &'s str) -> Option<Refusal> {
        match self.forward.cause(Pair::coded(old, new)) {
            Some(cause) => Some(Refusal::ByNew(cause)),
            None => self.backward.cause(Pair::coded(new, old)).map(Refusal::ByOld),
        }
    }
}

/// The Spec types as a program knows them, without what only the lock file remembers.
pub fn as_reader(snapshot: &Snapshot) -> Snapshot {
    let mut types = snapshot.types.clone();
    for entry in types.values_mut() {
        entry.rows.retain(|_, row| !row.presence.is_removed());
        entry.reserved.clear();
    }
    Snapshot { types, ..Snapshot::default() }
}

struct Way<'s> {
    sides: Sides<'s>,
    pairs: Pairs<'s>,
}

impl<'s> Way<'s> {
    fn new(mut sides: Sides<'s>, renames: Renames, purpose: Purpose) -> Self {
        (sides.renames, sides.purpose) = (renames, purpose);
        Self { pairs: Pairs::new(&sides), sides }
    }

    fn cause(&mut self, pair: Pair<'s>) -> Option<String> {
        let Sides { old, new, .. } = self.sides;
        if !old.types.contains_key(pair.old) || !new.types.contains_key(pair.new) {
            return None;
        }
        self.pairs.explore(&self.sides, pair);
        Some(self.pairs.cause(pair)?.message.clone())
    }
}
