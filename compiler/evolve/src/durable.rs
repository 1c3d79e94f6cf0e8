//! Changes of Durable definitions.

use std::collections::{HashMap, HashSet};

use specc_front::primitive_name;
use uuid::Uuid;

use crate::findings::{Finding, Places};
use crate::model::{Durable, Renames, Role, Snapshot, Ty};

/// The old snapshot and the new one.
type Sides<'s> = (&'s Snapshot, &'s Snapshot);

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Vec<Finding>) {
    let mut newly_named = HashMap::new();
    for (id, now) in &new.definitions {
        if old.definitions.get(id).is_none_or(|before| before.name != now.name) {
            newly_named.insert(&now.name, (id, now));
        }
    }
    for (id, before) in old.definitions.iter().filter(|(_, before)| !before.is_built_in) {
        let (name, heir) = (&before.name, newly_named.get(&before.name));
        let Some(now) = new.definitions.get(id) else {
            if before.presence.is_live() {
                let places = Places {
                    now: heir.map(|(_, heir)| heir.presence.span),
                    ..Places::gone(before.presence)
                };
                findings.push(
                    Finding::data(format!("the id {id} of `{name}` was removed"), places)
                        .note("an entry has no length, so a file that holds this id cannot be read at all")
                        .help("keep the definition, and mark it `obsolete`"),
                );
            }
            continue;
        };
        let places = Places::of(before.presence, now.presence);
        if let Some(difference) = difference(before, now, (old, new)) {
            findings.push(
                Finding::data(format!("the id {id} of `{name}` has another shape"), places)
                    .note(difference)
                    .note("old files would be misread from this value on, and so would new files by old readers")
                    .help("keep the old definition as it was, and give the new shape a new GUID"),
            );
            continue;
        }
        parts_respelled(before, now, new, findings);
        match heir {
            _ if *name == now.name => {}
            None => findings.push(Finding::renamed("definition", name, &now.name, places)),
            Some((new_id, heir)) => findings.push(
                Finding::source(
                    format!("the name `{name}` moved from the id {id} to {new_id}"),
                    Places::of(before.presence, heir.presence),
                )
                .note(format!(
                    "old files still read, as `{}`, but code and JSON that say `{name}` no longer find their values",
                    now.name
                ))
                .help("leave each name with its id"),
            ),
        }
    }
}

/// Adds to `next` the ids that it lacks.
pub fn remember(old: &Snapshot, next: &mut Snapshot) {
    for (id, before) in old.definitions.iter().filter(|(_, before)| !before.is_built_in) {
        let presence = before.presence.missed();
        next.definitions
            .entry(*id)
            .or_insert_with(|| Durable { presence, ..before.clone() })
            .is_built_in = false;
    }
}

/// What makes the bytes of `now` mean something else than those of `before`, if anything does.
fn difference(before: &Durable, now: &Durable, sides: Sides<'_>) -> Option<String> {
    if before.role != now.role {
        return Some(format!("it was {}, and is now {}", before.role.name(), now.role.name()));
    }
    if before.parts.len() != now.parts.len() {
        return Some(format!(
            "it had {} fields, and now has {}",
            before.parts.len(),
            now.parts.len()
        ));
    }
    let now_named: HashSet<_> = now.field_names.iter().collect();
    for (old_name, new_name) in before.field_names.iter().zip(&now.field_names) {
        if old_name != new_name && now_named.contains(old_name) {
            return Some(format!("`{old_name}` is in another position"));
        }
    }
    let mut parts = before.parts.iter().zip(&now.parts).enumerate();
    let (slot, (old, new_part)) = parts.find(|(_, (old, now))| !mean_the_same(old, now, sides))?;
    Some(retyped(before, slot, old, new_part, sides.1))
}

/// A structure's id is not in the bytes of a field, so its twin may take its place.
fn mean_the_same<'s>(old: &'s Ty, now: &'s Ty, sides: Sides<'s>) -> bool {
    let (mut waiting, mut seen) = (vec![(old, now)], HashSet::new());
    while let Some(types) = waiting.pop() {
        match types {
            (old, now) if old.is_written_as(now, &Renames::new()) => {}
            (Ty::List(old), Ty::List(now)) => waiting.push((old, now)),
            (Ty::Durable(old), Ty::Durable(now)) => match twins(old, now, sides) {
                Some((one, other)) if seen.insert((old, now)) => {
                    waiting.extend(one.iter().zip(other))
                }
                Some(_) => {}
                None => return false,
            },
            _ => return false,
        }
    }
    true
}

/// The types of the fields of two structures that are otherwise alike. With other names, such as
/// X, Y, Z and R, G, B, two ids mean two things.
fn twins<'s>(one: &Uuid, other: &Uuid, (old, new): Sides<'s>) -> Option<(&'s [Ty], &'s [Ty])> {
    // The old id has to be in `new`, where only its names may have changed.
    let old_names = &old.definitions.get(one).or(new.definitions.get(one))?.field_names;
    let (one, other) = (new.definitions.get(one)?, new.definitions.get(other)?);
    let are_structures = one.role == Role::Structure && other.role == Role::Structure;
    let are_alike = *old_names == other.field_names && one.padding == other.padding;
    (are_structures && are_alike).then_some((&one.parts, &other.parts))
}

/// The new names and twins of a definition whose bytes are as they were.
fn parts_respelled(before: &Durable, now: &Durable, new: &Snapshot, findings: &mut Vec<Finding>) {
    let places = Places::of(before.presence, now.presence);
    for (old, new) in
        before.field_names.iter().zip(&now.field_names).filter(|(old, new)| old != new)
    {
        findings.push(Finding::renamed("field", &format!("{}.{old}", before.name), new, places));
    }
    for (slot, (old, new_part)) in before.parts.iter().zip(&now.parts).enumerate() {
        if !old.is_written_as(new_part, &Renames::new()) {
            findings.push(
                Finding::source(retyped(before, slot, old, new_part, new), places)
                    .note("the bytes are the same, but the Rust type changes")
                    .help("update the code that uses it, or keep the old type"),
            );
        }
    }
}

fn retyped(owner: &Durable, slot: usize, old: &Ty, now: &Ty, new: &Snapshot) -> String {
    let field = owner.field_names.get(slot).map_or(String::new(), |name| format!(".{name}"));
    format!("`{}{field}` changed from `{}` to `{}`", owner.name, shown(old, new), shown(now, new))
}

fn shown(ty: &Ty, new: &Snapshot) -> String {
    match ty {
        Ty::List(element) => format!("{}[]", shown(element, new)),
        Ty::Durable(id) | Ty::Opaque(_, id) => {
            new.definitions.get(id).map_or(id.to_string(), |definition| definition.name.clone())
        }
        Ty::Scalar(scalar) => primitive_name(*scalar).map_or(ty.to_string(), str::to_owned),
        other => other.to_string(),
    }
}
