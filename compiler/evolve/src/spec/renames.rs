//! Telling a renamed Spec type from one that was removed.
//!
//! A rename is only ever a guess, so one is accepted only if the new type reads all the old one's
//! data. Otherwise it is a removal and an addition.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::mem::discriminant;

use specc_ir::Value;

use super::change::Pair;
use super::pairs::Pairs;
use super::slots::Sides;
use crate::findings::Impact;
use crate::model::{Renames, SpecKind, SpecType, Ty, short};

/// More types than this with one row in common are too alike to choose among.
const MOST_LOOKALIKES: usize = 32;

/// For a type that is gone: a new one that looks like it, and why that cannot read its data.
pub type Doubts = BTreeMap<String, (String, String)>;

/// Fills in the renames of `sides`. A type that is gone became a new one that has its name in another
/// module, or stands under the tag where it stood, or has all its rows.
pub fn find(sides: &mut Sides<'_>) -> Doubts {
    let (old, new) = (sides.old, sides.new);
    let mut matcher =
        Matcher { gone: BTreeMap::new(), added: BTreeMap::new(), doubts: Doubts::new() };
    let mut kept = Vec::new();
    for (name, entry) in old.types.iter().filter(|(_, entry)| entry.presence.is_live()) {
        if new.types.contains_key(name) {
            kept.push(Pair::coded(name, name));
        } else {
            matcher.gone.insert(name, entry);
        }
    }
    for (name, entry) in &new.types {
        if old.types.get(name).is_none_or(|before| before.presence.is_removed()) {
            matcher.added.insert(name, entry);
        }
    }
    if matcher.gone.is_empty() || matcher.added.is_empty() {
        return matcher.doubts;
    }
    kept.extend(matcher.accept(matcher.namesakes(), sides));
    matcher.accept(in_the_same_places(kept, sides), sides);
    let mut guessed = matcher.accept(matcher.alone_with(|_, entry| marks(entry)), sides);
    guessed.extend(matcher.accept(matcher.supersets(), sides));
    matcher.accept(in_the_same_places(guessed, sides), sides);
    matcher.doubts
}

/// Whether having this row in common says anything. Most enums have a member for zero.
fn is_evidence(key: &Value) -> bool {
    *key != Value::Integer(0) && *key != Value::String(String::new())
}

struct Matcher<'s> {
    gone: BTreeMap<&'s str, &'s SpecType>,
    added: BTreeMap<&'s str, &'s SpecType>,
    doubts: Doubts,
}

impl<'s> Matcher<'s> {
    /// Takes those of `guesses` that hold, and gives them.
    fn accept(&mut self, guesses: Vec<Pair<'s>>, sides: &mut Sides<'s>) -> Vec<Pair<'s>> {
        let (mut pairs, mut accepted) = (Pairs::new(sides), Vec::new());
        for guess in guesses {
            let (Some(before), Some(now)) = (self.gone.get(guess.old), self.added.get(guess.new))
            else {
                continue;
            };
            if discriminant(&before.kind) != discriminant(&now.kind) {
                continue;
            }
            pairs.explore(sides, guess);
            match pairs.cause(guess) {
                None => {
                    self.gone.remove(guess.old);
                    self.added.remove(guess.new);
                    accepted.push(guess);
                }
                Some(cause)
                    if cause.impact == Impact::Reuse || short(guess.old) == short(guess.new) =>
                {
                    self.doubts.insert(
                        guess.old.to_owned(),
                        (guess.new.to_owned(), cause.message.clone()),
                    );
                }
                Some(_) => {}
            }
        }
        let names = accepted.iter().map(|pair| (pair.old.to_owned(), pair.new.to_owned()));
        sides.renames.append(&mut Renames::from_iter(names));
        accepted
    }

    fn namesakes(&self) -> Vec<Pair<'s>> {
        let mut guesses = self.alone_with(|name, entry| (short(name), marks(entry)));
        for guess in self.alone_with(|name, _| short(name)) {
            let (before, now) = (self.gone[guess.old], self.added[guess.new]);
            let mut shared = before.live_rows().filter(|(key, row)| now.has_row(key, &row.name));
            if shared.any(|(key, _)| is_evidence(key)) || before.live_rows().next().is_none() {
                guesses.push(guess);
            }
        }
        guesses
    }

    /// Each gone type and added one that alone have some `mark`.
    fn alone_with<Mark: Ord>(&self, mark: impl Fn(&'s str, &'s SpecType) -> Mark) -> Vec<Pair<'s>> {
        let mut groups = BTreeMap::<Mark, [Vec<&str>; 2]>::new();
        for (side, types) in [&self.gone, &self.added].into_iter().enumerate() {
            for (name, entry) in types {
                groups.entry(mark(name, entry)).or_default()[side].push(name);
            }
        }
        let mut guesses = Vec::new();
        for [gone, added] in groups.values() {
            if let ([before], [now]) = (&gone[..], &added[..]) {
                guesses.push(Pair::coded(before, now));
            }
        }
        guesses
    }

    /// Each gone type with the one added type that has all its rows, and more.
    fn supersets(&self) -> Vec<Pair<'s>> {
        let mut holders = HashMap::<_, Vec<&str>>::new();
        for (name, entry) in &self.added {
            for (key, row) in entry.live_rows() {
                holders.entry((key, &row.name)).or_default().push(name);
            }
        }
        let mut guesses = Vec::new();
        for (name, before) in &self.gone {
            let rows = before.live_rows().filter(|(key, _)| is_evidence(key));
            let lookalikes = rows
                .map(|(key, row)| holders.get(&(key, &row.name)).map_or(&[][..], Vec::as_slice));
            let Some(fewest) = lookalikes.min_by_key(|names| names.len()) else { continue };
            if fewest.len() > MOST_LOOKALIKES {
                continue;
            }
            let mut fitting = fewest.to_vec();
            fitting.retain(|now| {
                before.live_rows().all(|(key, row)| self.added[now].has_row(key, &row.name))
            });
            if let [now] = fitting[..] {
                guesses.push(Pair::coded(name, now));
            }
        }
        // Where two fit one new type, the one with more rows has more in common with it.
        guesses.sort_by_key(|guess| std::cmp::Reverse(self.gone[guess.old].rows.len()));
        guesses
    }
}

/// What a type keeps when only its name changes.
fn marks(entry: &SpecType) -> (String, Vec<(&Value, &str)>) {
    let kind = match &entry.kind {
        SpecKind::Named(base) => format!("{}{}", base.ty, base.rules),
        other @ (SpecKind::Message | SpecKind::Union | SpecKind::Value | SpecKind::Enum(_)) => {
            format!("{:?}", discriminant(other))
        }
    };
    (kind, entry.live_rows().map(|(key, row)| (key, row.name.as_str())).collect())
}

/// The gone and new types that stand under the same tags of `roots`, and so on from those.
fn in_the_same_places<'s>(mut roots: Vec<Pair<'s>>, sides: &Sides<'s>) -> Vec<Pair<'s>> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    while let Some(pair) = roots.pop() {
        let (before, now) = (&sides.old.types[pair.old], &sides.new.types[pair.new]);
        let mut slots = Vec::from_iter(before.kind.base().zip(now.kind.base()));
        for (key, row) in before.live_rows() {
            slots
                .extend(row.slot.as_ref().zip(now.rows.get(key).and_then(|row| row.slot.as_ref())));
        }
        let mut types: Vec<_> = slots.into_iter().map(|(old, new)| (&old.ty, &new.ty)).collect();
        while let Some((old, new)) = types.pop() {
            let (old, new) = (old.required(), new.required());
            if let (Ty::Named(old), Ty::Named(new)) = (old, new) {
                let is_gone =
                    sides.old.types.contains_key(old) && !sides.new.types.contains_key(old);
                let guess = Pair::coded(old, new);
                if is_gone && sides.new.types.contains_key(new) {
                    found.push(guess);
                    roots.extend(seen.insert(old).then_some(guess));
                }
            }
            types.extend(old.children().into_iter().zip(new.children()));
        }
    }
    found
}
