//! Finding what has each locked fingerprint now, and comparing the two.

use std::collections::HashMap;

use super::encoding::{Encodings, INTEGER, properties, shown};
use super::{enums, rivals};
use crate::findings::{Finding, Places};
use crate::model::{Layout, LayoutKind, Snapshot, State, Ty, Version, module_of, short};

/// A name, a fingerprint, and what has them.
type Keyed<'s> = (&'s (String, String), &'s Layout);

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Vec<Finding>) {
    let mut holders = HashMap::<&str, Vec<Keyed<'_>>>::new();
    for (key, now) in &new.layouts {
        holders.entry(&key.1).or_default().push((key, now));
    }
    let mut checker = Checker { old, new, encodings: Encodings::new(old, new), findings };
    for (key, before) in old.layouts.iter().filter(|(_, before)| before.presence.is_live()) {
        let same = new.layouts.get_key_value(key);
        match same.or_else(|| checker.successor((key, before), holders.get(key.1.as_str())?)) {
            Some(now) => checker.kept((key, before), now),
            None => checker.gone((key, before)),
        }
    }
    for (key, now) in &new.layouts {
        if !old.layouts.get(key).is_some_and(|before| before.presence.is_live()) {
            checker.added((key, now));
        }
    }
    rivals::check(old, new, findings);
    enums::check(old, new, findings);
}

/// Adds to `next` the fingerprints that it lacks, and the enums that are not among the inputs.
pub fn remember(old: &Snapshot, next: &mut Snapshot) {
    for (key, before) in &old.layouts {
        let mut missed = Layout { presence: before.presence.missed(), ..before.clone() };
        if let (LayoutKind::Entity(properties), true) =
            (&mut missed.kind, missed.presence.is_removed())
        {
            // They name types that are now free to change.
            *properties = None;
        }
        if let (LayoutKind::Custom(base), Version::One) = (&mut missed.kind, old.version) {
            *base = base.with_leaves(&|leaf| {
                if *leaf == INTEGER { Ty::IntegerOrEnum } else { leaf.clone() }
            });
        }
        next.layouts.entry(key.clone()).or_insert(missed);
    }
    for (name, before) in &old.layout_enums {
        if before.presence.state == State::Outside {
            next.layout_enums.insert(name.clone(), before.clone());
        }
    }
}

struct Checker<'c, 's> {
    old: &'s Snapshot,
    new: &'s Snapshot,
    encodings: Encodings<'s>,
    findings: &'c mut Vec<Finding>,
}

impl<'s> Checker<'_, 's> {
    /// The likeliest of the `holders` of a fingerprint to read the data of `before`.
    fn successor(
        &self,
        ((name, _), before): Keyed<'s>,
        holders: &[Keyed<'s>],
    ) -> Option<Keyed<'s>> {
        let alike = holders.iter().filter(|(_, now)| is_entity(now) == is_entity(before));
        let fitting =
            alike.filter(|(_, now)| is_entity(now) || self.difference(before, now).is_none());
        fitting.copied().min_by_key(|(key, now)| {
            (
                module_of(&key.0) != module_of(name),
                now.wire != before.wire,
                self.old.layouts.contains_key(key),
            )
        })
    }

    fn gone(&mut self, ((name, fingerprint), before): Keyed<'s>) {
        let now = self.new.layout_named(name).map(|(_, now)| now);
        let places =
            Places { now: now.map(|now| now.presence.span), ..Places::gone(before.presence) };
        // The fingerprint of each entity that held a custom type has changed with it.
        let finding = match (&before.kind, now) {
            (LayoutKind::Entity(_), _) => {
                Finding::data(format!("no entity has the fingerprint {fingerprint} of `{name}` any more"), places)
                    .note("stored events of that version would be refused as unknown")
                    .help("keep the old version under another identifier, with the same hashed name in quotes")
            }
            (LayoutKind::Custom(_), None) => Finding::removed("custom type", name, before.presence),
            (LayoutKind::Custom(_), Some(now)) if now.kind == before.kind => return,
            (LayoutKind::Custom(base), Some(_)) => retyped(&format!("`{name}` no longer holds `{}`", shown(base)), places),
        };
        self.findings.push(finding);
    }

    fn kept(&mut self, ((name, _), before): Keyed<'s>, ((new_name, _), now): Keyed<'s>) {
        let places = Places::of(before.presence, now.presence);
        if before.wire != now.wire {
            let harm = "the wires differ in the bytes of BigDecimal and the fingerprints of enums, so old data may be misread";
            self.findings.push(
                Finding::moved_wire(name, before.wire.name(), now.wire.name(), places).note(harm),
            );
        } else if let Some(difference) = self.difference(before, now) {
            self.findings.push(other_bytes(name, now, difference, places));
        } else {
            if name != new_name {
                self.findings.push(Finding::renamed(word(now), name, new_name, places));
            }
            self.respelled(short(new_name), before, now);
        }
    }

    /// One fingerprint has one encoding, so a new custom type must agree with any that has had it.
    fn added(&mut self, ((name, fingerprint), now): Keyed<'s>) {
        for before in self.encodings.locked(fingerprint).iter().filter(|before| !is_entity(before))
        {
            if let Some(difference) = self.difference(before, now) {
                let places = Places::of(before.presence, now.presence);
                return self.findings.push(other_bytes(name, now, difference, places));
            }
        }
    }

    /// What `now` would make of the bytes of `before`, if not the same.
    fn difference(&self, before: &'s Layout, now: &'s Layout) -> Option<String> {
        match (&before.kind, &now.kind) {
            (LayoutKind::Custom(old), LayoutKind::Custom(new)) => {
                self.encodings.difference(vec![(old, new)])
            }
            (LayoutKind::Entity(Some(old)), LayoutKind::Entity(Some(new))) => {
                match properties(old, new) {
                    Ok(types) => self.encodings.difference(types),
                    Err(difference) => Some(difference),
                }
            }
            (LayoutKind::Entity(None), LayoutKind::Entity(Some(new))) => {
                self.encodings.impostor(new)
            }
            (LayoutKind::Entity(_), LayoutKind::Entity(None)) => None,
            (LayoutKind::Entity(_), LayoutKind::Custom(_))
            | (LayoutKind::Custom(_), LayoutKind::Entity(_)) => {
                Some("one is an entity, and the other a custom type".to_owned())
            }
        }
    }

    /// The names and Rust types that differ, where the bytes do not.
    fn respelled(&mut self, name: &str, before: &'s Layout, now: &'s Layout) {
        let places = Places::of(before.presence, now.presence);
        let mut types = Vec::new();
        match (&before.kind, &now.kind) {
            (LayoutKind::Custom(old), LayoutKind::Custom(new))
                if self.old.version == Version::Two =>
            {
                types.push((name.to_owned(), old, new));
            }
            (LayoutKind::Entity(Some(old)), LayoutKind::Entity(Some(new))) => {
                for ((old_name, old), (new_name, new)) in old.iter().zip(new) {
                    let full = format!("{name}.{old_name}");
                    if old_name != new_name {
                        self.findings.push(Finding::renamed("property", &full, new_name, places));
                    }
                    types.push((full, old, new));
                }
            }
            (LayoutKind::Custom(_) | LayoutKind::Entity(_), _) => {}
        }
        for (what, old, new) in types {
            if old != new && !old.parts().into_iter().any(|part| self.is_reported(part)) {
                let (old, new) = (shown(old), shown(new));
                self.findings
                    .push(retyped(&format!("`{what}` changed from `{old}` to `{new}`"), places));
            }
        }
    }

    /// Whether it names a type that was renamed or removed, which has a finding of its own.
    fn is_reported(&self, part: &Ty) -> bool {
        let Ty::Named(name) = part else {
            return matches!(part, Ty::Fingerprint(..) | Ty::IntegerOrEnum);
        };
        let (before, now) = (self.old.layout_named(name), self.new.layout_named(name));
        let has_moved_on =
            before.map(|(fingerprint, _)| fingerprint) != now.map(|(fingerprint, _)| fingerprint);
        has_moved_on || now.is_none() && !self.new.layout_enums.contains_key(name)
    }
}

fn is_entity(entry: &Layout) -> bool {
    matches!(entry.kind, LayoutKind::Entity(_))
}

fn word(entry: &Layout) -> &'static str {
    if is_entity(entry) { "entity" } else { "custom type" }
}

fn other_bytes(name: &str, now: &Layout, difference: String, places: Places) -> Finding {
    Finding::data(
        format!("the {} `{name}` has other bytes under the same fingerprint", word(now)),
        places,
    )
    .note(difference)
    .note("a reader goes by the fingerprint alone, so old events would be misread")
    .help("keep the old bytes, and give the new ones a custom type with another fingerprint")
}

fn retyped(message: &str, places: Places) -> Finding {
    Finding::source(message.to_owned(), places)
        .note("stored events read as before, but the Rust type changes")
        .help("update the code that uses it, or keep the old type")
}
