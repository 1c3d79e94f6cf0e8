//! Comparing two definitions, row by row.

use std::collections::HashMap;

use specc_ir::Value;

use super::change::{Change, Harm, Pair};
use super::slots::{Purpose, Sides};
use super::wording::{Subject, described};
use crate::findings::{Finding, Places};
use crate::model::{Limits, Row, Slot, SpecKind, SpecType, Ty, short};

/// What two definitions come to, apart from the other pairs that their rows lead to.
#[derive(Default)]
pub struct Verdict<'s> {
    pub findings: Vec<Finding>,
    pub links: Vec<Link<'s>>,
    /// The work that it took.
    pub steps: usize,
}

/// A row that is harmless only if some other pairs are.
pub struct Link<'s> {
    pub pairs: Vec<Pair<'s>>,
    /// What to say if one is not.
    pub failure: Finding,
    /// What to say if all are.
    pub warning: Option<Finding>,
}

pub fn compare<'s>(sides: &Sides<'s>, pair: Pair<'s>) -> Verdict<'s> {
    let (before, now) = (&sides.old.types[pair.old], &sides.new.types[pair.new]);
    let verdict = Verdict { steps: 1 + before.rows.len() + now.rows.len(), ..Verdict::default() };
    let mut records = Records { sides, pair, before, now, name: short(pair.new), verdict };
    records.run();
    records.verdict
}

struct Records<'r, 's> {
    sides: &'r Sides<'s>,
    pair: Pair<'s>,
    before: &'s SpecType,
    now: &'s SpecType,
    name: &'s str,
    verdict: Verdict<'s>,
}

impl<'s> Records<'_, 's> {
    fn run(&mut self) {
        let Self { before, now, name, .. } = *self;
        if before.wire != now.wire {
            let harm = "the wires have other type codes, so neither side can read the other's data";
            self.add(
                Finding::moved_wire(name, before.wire.name(), now.wire.name(), self.places())
                    .note(harm),
            );
        }
        match (&before.kind, &now.kind) {
            (SpecKind::Message, SpecKind::Message) | (SpecKind::Union, SpecKind::Union) => {
                self.rows()
            }
            (SpecKind::Union, SpecKind::Message) => {
                let finding = Finding::source(self.kinds_differ(), self.places())
                    .note("old data reads as before, but old readers refuse a message with two fields")
                    .help("update all readers before setting more than one field");
                self.add(finding);
                self.rows();
            }
            (SpecKind::Value, SpecKind::Value) => self.value(),
            (SpecKind::Enum(old), SpecKind::Enum(new)) => self.enums(old, new),
            (SpecKind::Named(old), SpecKind::Named(new)) => {
                let change = self.sides.slots(old, new, self.pair.packing);
                self.changed(&self.subject(None, self.places()), change, old, new);
            }
            (SpecKind::Named(_), _) | (_, SpecKind::Named(_)) => self.named_and_other(),
            (SpecKind::Message | SpecKind::Union | SpecKind::Value | SpecKind::Enum(_), _) => {
                self.add(self.other_kind());
            }
        }
    }

    fn add(&mut self, finding: Finding) {
        self.verdict.findings.push(finding);
    }

    fn places(&self) -> Places {
        Places::of(self.before.presence, self.now.presence)
    }

    fn subject(&self, row: Option<(&'s Value, &'s str)>, places: Places) -> Subject<'s> {
        Subject { owner: self.name, kind: &self.now.kind, row, places }
    }

    fn kinds_differ(&self) -> String {
        let (mut before, mut now) = (kind_of(self.before), kind_of(self.now));
        if self.sides.purpose == Purpose::OldReader {
            std::mem::swap(&mut before, &mut now);
        }
        format!("`{}` was {before}, and is now {now}", self.name)
    }

    fn other_kind(&self) -> Finding {
        Finding::data(self.kinds_differ(), self.places())
            .note("each side can meet data of the other that is of the wrong type, or does not fit")
            .help("declare a new type, and hold it under a new tag")
    }

    /// The warning for a change of kind or base under which old data still reads.
    fn harmless_kind(&self, change: &Change<'_>) -> Finding {
        let mut finding = Finding::source(self.kinds_differ(), self.places())
            .note("old data reads as before, but the Rust type changes")
            .help("update the code that uses it, and all readers before writing new values");
        finding.notes.extend(change.effects.iter().map(|effect| described(*effect).to_owned()));
        finding
    }

    fn named_and_other(&mut self) {
        let change = self.sides.definitions(self.pair);
        if change.harm.is_some() {
            return self.add(self.other_kind());
        }
        let (failure, warning) = (self.other_kind(), Some(self.harmless_kind(&change)));
        self.verdict.links.push(Link { pairs: change.pairs, failure, warning });
    }

    fn enums(&mut self, old: &'s Ty, new: &'s Ty) {
        if old != new {
            let limits = Limits::default();
            let change = self.sides.types((old, limits), (new, limits), self.pair.packing);
            if change.harm.is_some() {
                return self.add(self.other_kind());
            }
            self.add(self.harmless_kind(&change));
        }
        self.rows();
    }

    fn value(&mut self) {
        let Self { before, now, .. } = *self;
        let failure = Finding::data(
            format!("the fields of the value `{}` changed", self.name),
            self.places(),
        )
        .note("its fields are known by position, so old data would be refused or misread")
        .help("declare a new value, and hold it under a new tag; a message can change later");
        if before.rows.len() != now.rows.len() {
            return self.add(failure);
        }
        let now_named = by_name(now);
        let mut changes = Vec::new();
        for ((key, old), new) in before.rows.iter().zip(now.rows.values()) {
            let change = self.change(old, new);
            let is_another = old.name != new.name
                && (now_named.contains_key(old.name.as_str()) || before.presence.is_removed());
            if is_another || change.harm == Some(Harm::OtherType) {
                return self
                    .add(Finding { places: Places::of(old.presence, new.presence), ..failure });
            }
            changes.push((key, old, new, change));
        }
        for (key, old, new, change) in changes {
            self.kept(key, old, new, change);
        }
    }

    /// The fields of a message, the cases of a union, or the members of an enum.
    fn rows(&mut self) {
        let Self { before, now, .. } = *self;
        let now_named = by_name(now);
        for (key, old) in &before.rows {
            let row = Some((key, old.name.as_str()));
            let namesake = now_named.get(old.name.as_str()).filter(|_| !old.presence.is_removed());
            match (now.rows.get(key), namesake) {
                (_, Some(&(new_key, new))) if new_key != key => {
                    let places = Places::of(old.presence, new.presence);
                    self.add(self.subject(row, places).moved(key, new_key));
                }
                (Some(new), _) if old.presence.is_removed() || before.presence.is_removed() => {
                    self.returned(key, old, new);
                }
                (Some(new), _) => self.kept(key, old, new, self.change(old, new)),
                (None, _) if old.presence.is_removed() || before.presence.is_removed() => {
                    if let Some(&(new_key, new)) = now_named.get(old.name.as_str())
                        && !before.has_row(new_key, &old.name)
                    {
                        let places = Places::of(old.presence, new.presence);
                        self.add(self.subject(row, places).returned_elsewhere(key, new_key));
                    }
                }
                (None, _) => {
                    let subject = self.subject(row, Places::of(old.presence, now.presence));
                    self.add(subject.removed(old.slot.as_ref().filter(|old| self.was_needed(old))));
                }
            }
        }
        for (key, new) in &now.rows {
            if before.rows.get(key).is_none_or(|old| old.presence.is_removed()) {
                self.added(key, new);
            }
        }
    }

    /// Whether old readers refuse a message that lacks their field `old`.
    fn was_needed(&self, old: &Slot) -> bool {
        self.before.kind == SpecKind::Message && !self.sides.old_zeros().may_be_absent(old)
    }

    fn change(&self, old: &'s Row, new: &'s Row) -> Change<'s> {
        let (Some(before), Some(now)) = (&old.slot, &new.slot) else { return Change::default() };
        let mut change = self.sides.slots(before, now, self.pair.packing);
        let was_a_case = self.before.kind == SpecKind::Union && self.now.kind == SpecKind::Message;
        if was_a_case && !now.ty.is_optional() {
            change.harm(Harm::CaseNotOptional);
        }
        change
    }

    /// A number that was retired, alone or with its type, may only come back as what it was.
    fn returned(&mut self, key: &'s Value, old: &'s Row, new: &'s Row) {
        let change = self.change(old, new);
        let subject = self.subject(Some((key, &old.name)), Places::of(old.presence, new.presence));
        let holds_another = change.pairs.iter().any(|&pair| !self.sides.keeps_rows(pair));
        if old.name != new.name || change.harm == Some(Harm::OtherType) || holds_another {
            return self.add(subject.reused(old));
        }
        self.verdict.steps += change.steps;
        if let (Some(harm), Some(before), Some(now)) = (change.harm, &old.slot, &new.slot) {
            self.add(subject.harmed(harm, before, now));
        } else if !change.pairs.is_empty() {
            let failure = subject.reused(old);
            self.verdict.links.push(Link { pairs: change.pairs, failure, warning: None });
        }
    }

    fn kept(&mut self, key: &'s Value, old: &'s Row, new: &'s Row, change: Change<'s>) {
        let subject = self.subject(Some((key, &old.name)), Places::of(old.presence, new.presence));
        if old.name != new.name && change.harm.is_none() {
            let what = self.now.kind.words().0;
            self.add(Finding::renamed(what, &subject.name(), &new.name, subject.places));
        }
        if let (Some(before), Some(now)) = (&old.slot, &new.slot) {
            self.changed(&subject, change, before, now);
        }
    }

    fn changed(&mut self, subject: &Subject<'_>, change: Change<'s>, old: &Slot, new: &Slot) {
        self.verdict.steps += change.steps;
        if let Some(harm) = change.harm {
            return self.add(match self.sides.purpose {
                Purpose::Storage | Purpose::NewReader => subject.harmed(harm, old, new),
                Purpose::OldReader => subject.too_strict(new, old),
            });
        }
        let mut warning = subject.affected(&change, old, new, &self.sides.renames);
        if new.may_be_none() && !old.may_be_none() && !old.rules.is_required && self.was_needed(old)
        {
            let note = "its zero value broke a rule, so old readers refuse `None`";
            warning = warning.map(|warning| warning.note(note));
        }
        if change.pairs.is_empty() {
            self.verdict.findings.extend(warning);
        } else {
            let failure = subject.retyped(old, new);
            self.verdict.links.push(Link { pairs: change.pairs, failure, warning });
        }
    }

    /// A row that some stored data lacks.
    fn added(&mut self, key: &'s Value, new: &'s Row) {
        let subject = self.subject(Some((key, &new.name)), Places::at(new.presence.span));
        if let Value::Integer(number) = key
            && !self.before.rows.contains_key(key)
            && self.before.is_reserved(*number)
        {
            self.add(subject.reserved());
        }
        if let (SpecKind::Message, Some(field)) = (&self.now.kind, &new.slot)
            && !self.sides.zeros.may_be_absent(field)
        {
            self.add(match self.sides.purpose {
                Purpose::Storage | Purpose::NewReader => subject.missing_from_old_data(field),
                Purpose::OldReader => subject.missing_from_new_data(field),
            });
        }
    }
}

fn by_name(entry: &SpecType) -> HashMap<&str, (&Value, &Row)> {
    entry.live_rows().map(|(key, row)| (row.name.as_str(), (key, row))).collect()
}

fn kind_of(entry: &SpecType) -> String {
    match &entry.kind {
        SpecKind::Message => "a message".to_owned(),
        SpecKind::Union => "a union".to_owned(),
        SpecKind::Value => "a value".to_owned(),
        SpecKind::Enum(base) => format!("an enum of `{base}`"),
        SpecKind::Named(base) => format!("a name for `{}{}`", base.ty, base.rules),
    }
}
