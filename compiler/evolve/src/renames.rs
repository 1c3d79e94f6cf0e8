//! Telling a renamed Spec type from one that was removed.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use specc_ir::Schema;

use crate::snapshot::{Snapshot, SpecType};
use crate::type_text::TypeText;

/// From old names to new.
pub type Renames = BTreeMap<String, String>;

pub fn short(full_name: &str) -> &str {
    full_name.rsplit('.').next().unwrap_or(full_name)
}

/// A module at the top of the inputs is named after its directory, which two copies cannot share.
/// So where each side has one module that the other lacks, they are the same.
pub fn adopt_module_path(old: &mut Schema, new: &Schema) {
    let lacking = |of: &Schema, other: &Schema| -> Vec<usize> {
        let paths: BTreeSet<_> = other.modules.iter().map(|module| &module.path).collect();
        (0..of.modules.len()).filter(|&index| !paths.contains(&of.modules[index].path)).collect()
    };
    if let ([before], [now]) = (&lacking(old, new)[..], &lacking(new, old)[..]) {
        old.modules[*before].path.clone_from(&new.modules[*now].path);
    }
}

/// A type that is gone became a new one that has its name in another module, or has all its rows, or
/// stands where it stood.
pub fn find(old: &Snapshot, new: &Snapshot) -> Renames {
    let mut matcher = Matcher {
        old,
        new,
        renames: Renames::new(),
        taken: BTreeSet::new(),
        unvisited: Vec::new(),
    };
    matcher.unvisited.extend(
        old.types.keys().filter(|name| new.types.contains_key(*name)).map(|name| (name, name)),
    );
    matcher.pair_by(|name, _| short(name).to_owned(), |_, _| true);
    matcher.follow_fields();
    let marks = |entry: &SpecType| {
        let rows = entry.rows.iter().filter(|(_, row)| !row.presence.is_removed);
        rows.map(|(key, row)| format!("{key} {} ", row.name)).collect::<Vec<_>>()
    };
    matcher.pair_by(|_, entry| marks(entry).concat(), |_, _| true);
    matcher.pair_by(
        |_, entry| marks(entry).into_iter().take(1).collect(),
        |before, now| {
            BTreeSet::from_iter(marks(before)).is_subset(&BTreeSet::from_iter(marks(now)))
        },
    );
    matcher.follow_fields();
    matcher.renames
}

struct Matcher<'s> {
    old: &'s Snapshot,
    new: &'s Snapshot,
    renames: Renames,
    taken: BTreeSet<&'s String>,
    unvisited: Vec<(&'s String, &'s String)>,
}

impl<'s> Matcher<'s> {
    fn is_gone(&self, name: &String) -> bool {
        let was_there = self.old.types.get(name).is_some_and(|entry| !entry.presence.is_removed);
        was_there && !self.new.types.contains_key(name) && !self.renames.contains_key(name)
    }

    fn is_added(&self, name: &String) -> bool {
        self.new.types.contains_key(name)
            && !self.old.types.contains_key(name)
            && !self.taken.contains(name)
    }

    fn pair(&mut self, before: &'s String, now: &'s String) {
        if self.is_gone(before)
            && self.is_added(now)
            && discriminant(&self.old.types[before].kind) == discriminant(&self.new.types[now].kind)
        {
            self.renames.insert(before.clone(), now.clone());
            self.taken.insert(now);
            self.unvisited.push((before, now));
        }
    }

    /// Pairs a gone type and an added one where they alone have some `mark`.
    fn pair_by(
        &mut self,
        mark: impl Fn(&str, &SpecType) -> String,
        fits: impl Fn(&SpecType, &SpecType) -> bool,
    ) {
        let mut groups = BTreeMap::<String, [Vec<&String>; 2]>::new();
        let gone =
            self.old.types.iter().filter(|(name, _)| self.is_gone(name)).map(|entry| (0, entry));
        let added =
            self.new.types.iter().filter(|(name, _)| self.is_added(name)).map(|entry| (1, entry));
        gone.chain(added).for_each(|(side, (name, entry))| {
            groups.entry(mark(name, entry)).or_default()[side].push(name)
        });
        for [gone, added] in groups.values() {
            if let ([before], [now]) = (&gone[..], &added[..])
                && fits(&self.old.types[*before], &self.new.types[*now])
            {
                self.pair(before, now);
            }
        }
    }

    fn follow_fields(&mut self) {
        while let Some((before, now)) = self.unvisited.pop() {
            for (key, row) in &self.old.types[before].rows {
                if let (Some(before), Some(now)) =
                    (&row.ty, self.new.types[now].rows.get(key).and_then(|row| row.ty.as_ref()))
                {
                    self.follow(before, now);
                }
            }
        }
    }

    fn follow(&mut self, before: &'s TypeText, now: &'s TypeText) {
        match (before, now) {
            (TypeText::Word(before), TypeText::Word(now)) => self.pair(before, now),
            (TypeText::List(before), TypeText::List(now))
            | (TypeText::Optional(before), TypeText::Optional(now)) => self.follow(before, now),
            (TypeText::Map(old_key, before), TypeText::Map(new_key, now)) => {
                self.follow(old_key, new_key);
                self.follow(before, now);
            }
            _ => {}
        }
    }
}
