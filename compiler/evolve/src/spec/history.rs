//! Two snapshots compared, and what the newer must remember of the older.

use std::collections::btree_map::Entry;

use specc_ir::Value;

use super::change::{Change, Packing, Pair};
use super::pairs::Pairs;
use super::renames::{self, Doubts};
use super::slots::Sides;
use crate::findings::Finding;
use crate::model::{Limits, Renames, Row, Slot, Snapshot, SpecKind, SpecType, State, Ty, renamed};

pub struct Comparison<'s> {
    pub(super) sides: Sides<'s>,
    pub(super) pairs: Pairs<'s>,
    pub(super) doubts: Doubts,
    /// Each old type with its successors: its namesake, and what it was renamed to.
    pub(super) successions: Vec<Pair<'s>>,
}

impl<'s> Comparison<'s> {
    pub fn new(old: &'s Snapshot, new: &'s Snapshot) -> Self {
        let mut sides = Sides::new(old, new);
        let doubts = renames::find(&mut sides);
        let (mut pairs, mut successions) = (Pairs::new(&sides), Vec::new());
        for name in old.types.keys() {
            if let Some((successor, _)) = new.types.get_key_value(renamed(name, &sides.renames)) {
                successions.push(Pair::coded(name, successor));
                pairs.explore(&sides, Pair::coded(name, successor));
            }
        }
        Self { sides, pairs, doubts, successions }
    }

    pub fn renames(&self) -> &Renames {
        &self.sides.renames
    }

    /// Why the new type of `pair` cannot read the old one's data, if it cannot. From now on it is
    /// taken to stand where that stood.
    pub fn cause(&mut self, pair: Pair<'s>) -> Option<&Finding> {
        self.pairs.explore(&self.sides, pair);
        self.pairs.cause(pair)
    }

    /// Whether the new type `name` can read an empty message.
    pub fn new_reads_empty(&self, name: &str) -> bool {
        self.sides.zeros.is_valid(&Ty::Named(name.to_owned()), Limits::default())
    }

    /// The same of the old type `name`.
    pub fn old_reads_empty(&self, name: &str) -> bool {
        self.sides.old_zeros().is_valid(&Ty::Named(name.to_owned()), Limits::default())
    }

    /// Adds to `next`, which has the new types, all that stored data may still hold.
    pub fn remember(&self, next: &mut Snapshot) {
        let old = self.sides.old;
        // Each slot of `next` that no schema declares any more, and what it was.
        let mut carried = Vec::new();
        for pair in self.pairs.all() {
            let before = &old.types[pair.old];
            let Some(heir) =
                next.types.get_mut(pair.new).filter(|heir| shares_numbers(before, heir))
            else {
                continue;
            };
            for &range in &before.reserved {
                heir.reserve(range);
            }
            for (key, row) in &before.rows {
                if inherit(heir, key, self.carried_row(row)) {
                    carried.extend(row.slot.as_ref().map(|slot| (pair.new, Some(key), slot)));
                }
            }
        }
        for (name, before) in &old.types {
            if next.types.contains_key(renamed(name, self.renames())) {
                continue;
            }
            next.types.insert(name.clone(), self.missed(before));
            carried.extend(before.kind.base().map(|base| (name.as_str(), None, base)));
            for (key, row) in &before.rows {
                carried.extend(row.slot.as_ref().map(|slot| (name.as_str(), Some(key), slot)));
            }
        }
        carried.retain(|(_, _, slot)| slot.ty.has_array());
        if !carried.is_empty() {
            self.burn_repacked(carried, next);
        }
    }

    /// A type that the inputs lack.
    fn missed(&self, entry: &SpecType) -> SpecType {
        let mut missed = SpecType { presence: entry.presence.missed(), ..entry.clone() };
        for row in missed.rows.values_mut() {
            *row = self.carried_row(row);
        }
        if let SpecKind::Named(base) = &mut missed.kind {
            base.ty = self.carried(&base.ty);
        }
        missed
    }

    fn carried_row(&self, row: &Row) -> Row {
        let mut row = row.clone();
        if let Some(slot) = &mut row.slot {
            slot.ty = self.carried(&slot.ty);
        }
        row
    }

    /// An old type, in the names that its parts have now.
    fn carried(&self, ty: &Ty) -> Ty {
        let Sides { old, new, renames, .. } = &self.sides;
        ty.with_leaves(&|leaf| match leaf {
            // Release 0.1 left the name from before a rename here, and another type has taken it.
            Ty::Named(name) if !old.types.contains_key(name) && new.types.contains_key(name) => {
                Ty::Lost
            }
            Ty::Named(name) => Ty::Named(renamed(name, renames).to_owned()),
            other => other.clone(),
        })
    }

    /// The element of a retired array is free to widen, and its name then stands for other bytes.
    fn burn_repacked(&self, mut carried: Vec<(&str, Option<&Value>, &Slot)>, next: &mut Snapshot) {
        let mut sides = Sides::new(self.sides.old, next);
        sides.renames.clone_from(self.renames());
        let (mut pairs, open) = (Pairs::new(&sides), Limits::default());
        carried.retain(|(_, _, slot)| {
            let change =
                sides.types((&slot.ty, open), (&self.carried(&slot.ty), open), Packing::Coded);
            !is_harmless(&change, &sides, &mut pairs)
        });
        for (name, key, _) in carried {
            let Some(entry) = next.types.get_mut(name) else { continue };
            match key.and_then(|key| entry.rows.get_mut(key)) {
                Some(row) => row.burn(),
                None => entry.kind = SpecKind::Named(Slot::plain(Ty::Lost)),
            }
        }
    }
}

/// Compares fields of one snapshot with one another.
pub struct Judge<'s> {
    sides: Sides<'s>,
    pairs: Pairs<'s>,
}

impl<'s> Judge<'s> {
    pub fn new(snapshot: &'s Snapshot) -> Self {
        let sides = Sides::new(snapshot, snapshot);
        Self { pairs: Pairs::new(&sides), sides }
    }

    /// Whether `new` reads all that `old` stored.
    pub fn reads(&mut self, old: &Slot, new: &Slot) -> bool {
        is_harmless(&self.sides.slots(old, new, Packing::Coded), &self.sides, &mut self.pairs)
    }
}

fn is_harmless<'s>(change: &Change<'s>, sides: &Sides<'s>, pairs: &mut Pairs<'s>) -> bool {
    for &pair in &change.pairs {
        pairs.explore(sides, pair);
    }
    change.harm.is_none() && change.pairs.iter().all(|&pair| pairs.cause(pair).is_none())
}

/// Whether a number of the one means something to the other.
fn shares_numbers(old: &SpecType, new: &SpecType) -> bool {
    const STRING: Ty = Ty::Scalar(specc_ir::Scalar::String);
    match (&old.kind, &new.kind) {
        (SpecKind::Enum(old), SpecKind::Enum(new)) => (*old == STRING) == (*new == STRING),
        (old, new) => old.has_tags() && new.has_tags(),
    }
}

/// Retires in `heir` a number that data of its predecessor has. It is false if `heir` uses that.
fn inherit(heir: &mut SpecType, key: &Value, mut retired: Row) -> bool {
    retired.presence.state = State::Removed;
    match heir.rows.entry(key.clone()) {
        Entry::Vacant(free) => _ = free.insert(retired),
        Entry::Occupied(taken) if taken.get().presence.is_live() => return false,
        Entry::Occupied(taken) if taken.get().says_the_same_as(&retired) => {}
        // Two predecessors stored different things there.
        Entry::Occupied(mut taken) => taken.get_mut().burn(),
    }
    true
}
