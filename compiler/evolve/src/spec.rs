//! Breaking changes of Spec types.

use std::collections::HashMap;

use specc_ir::Value;

use crate::findings::{Findings, Places};
use crate::renames::{self, Renames};
use crate::snapshot::{Row, Snapshot, SpecKind, SpecType};
use crate::type_text::TypeText;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    None,
    Widened,
    Other,
}

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Findings) {
    let renames = &renames::find(old, new);
    for (old_name, before) in &old.types {
        let name = renames.get(old_name).unwrap_or(old_name);
        let Some(now) = new.types.get(name) else {
            if !before.presence.is_removed {
                findings
                    .breaks_source(format!("the type `{old_name}` was removed"), (None, before.presence.span))
                    .note("code that uses it stops compiling, and only the raw form can still read its data")
                    .help("keep it while such data or code exists");
            }
            continue;
        };
        if name != old_name {
            findings.renamed("the type", old_name, name, places(before, now));
        }
        Comparison { name: renames::short(name), before, now, renames, findings }.run();
    }
}

fn places(before: &SpecType, now: &SpecType) -> Places {
    (Some(now.presence.span), before.presence.span)
}

fn row_places(before: &Row, now: &Row) -> Places {
    (Some(now.presence.span), before.presence.span)
}

struct Comparison<'c> {
    name: &'c str,
    before: &'c SpecType,
    now: &'c SpecType,
    renames: &'c Renames,
    findings: &'c mut Findings,
}

impl Comparison<'_> {
    fn run(&mut self) {
        let Self { name, before, now, .. } = *self;
        if before.wire != now.wire {
            let harm = "the wires have other type codes, so neither side can read the other's data";
            self.findings.moved_wire(name, &before.wire, &now.wire, harm, places(before, now));
        }
        let described = |kind: &SpecKind| match kind {
            SpecKind::Message => "a message".to_owned(),
            SpecKind::Value => "a value".to_owned(),
            SpecKind::Enum(base) => format!("an enum of `{base}`"),
        };
        match &now.kind {
            kind if *kind != before.kind => {
                self.findings
                    .breaks_data(format!("`{name}` was {}, and is now {}", described(&before.kind), described(kind)), places(before, now))
                    .note("each side can meet data of the other that is of the wrong type, or does not fit")
                    .help("declare a new type, and hold it under a new tag");
            }
            SpecKind::Value => self.value(),
            _ => self.rows(),
        }
    }

    fn change(&self, before: &Row, now: &Row) -> Change {
        before
            .ty
            .as_ref()
            .zip(now.ty.as_ref())
            .map_or(Change::None, |(before, now)| change(before, now, self.renames))
    }

    fn value(&mut self) {
        let Self { name, before, now, .. } = *self;
        let pairs = || before.rows.values().zip(now.rows.values());
        let has_moved = |old: &Row, new: &Row| {
            old.name != new.name && now.rows.values().any(|row| row.name == old.name)
        };
        let changed =
            pairs().find(|(old, new)| self.change(old, new) != Change::None || has_moved(old, new));
        if changed.is_some() || before.rows.len() != now.rows.len() {
            self.findings
                .breaks_data(
                    format!("the fields of the value `{name}` changed"),
                    changed.map_or(places(before, now), |(old, new)| row_places(old, new)),
                )
                .note("its fields are known by position, so old data would be refused or misread")
                .help(
                    "declare a new value, and hold it under a new tag; a message can change later",
                );
            return;
        }
        for (old, new) in pairs().filter(|(old, new)| old.name != new.name) {
            self.findings.renamed(
                "the field",
                &format!("{name}.{}", old.name),
                &new.name,
                row_places(old, new),
            );
        }
    }

    /// The fields of a message, or the members of an enum.
    fn rows(&mut self) {
        let Self { name, before, now, .. } = *self;
        let (row_word, key_word) =
            if now.kind == SpecKind::Message { ("field", "tag") } else { ("member", "value") };
        let by_name: HashMap<_, _> =
            now.rows.iter().map(|(key, row)| (&row.name, (key, row))).collect();
        for (key, old) in &before.rows {
            let full = format!("{name}.{}", old.name);
            match (now.rows.get(key), by_name.get(&old.name), old.presence.is_removed) {
                (None, _, true) => {}
                (Some(new), _, true)
                    if new.name != old.name || self.change(old, new) == Change::Other =>
                {
                    self.findings
                        .breaks_data(
                            format!("the retired {key_word} {key} of `{name}` is used again"),
                            row_places(old, new),
                        )
                        .note(format!(
                            "old data has `{}` there, which would be read as this {row_word}",
                            old.name
                        ))
                        .help(format!("give it a {key_word} that was never used"));
                }
                (_, Some(&(new_key, new)), false) if new_key != key => {
                    self.findings
                        .breaks_data(
                            format!("`{full}` moved from the {key_word} {key} to {new_key}"),
                            row_places(old, new),
                        )
                        .note(format!(
                            "old data has it under {key}, where new readers do not look for it"
                        ))
                        .help(format!(
                            "keep {key}; a {row_word} that replaces it needs another name too"
                        ));
                }
                (None, _, false) => {
                    self.findings
                        .breaks_source(format!("the {row_word} `{full}` was removed"), (Some(now.presence.span), old.presence.span))
                        .note("code and JSON that use it stop working; new readers keep it in old data as unknown")
                        .help(format!("run `specc lock`, so that the {key_word} {key} is never used again"));
                }
                (Some(new), ..) => self.kept(&full, key, row_word, old, new),
            }
        }
    }

    fn kept(&mut self, full: &str, key: &Value, row_word: &str, old: &Row, new: &Row) {
        let [before, now] =
            [old, new].map(|row| row.ty.as_ref().map(TypeText::to_string).unwrap_or_default());
        match self.change(old, new) {
            Change::Other => {
                self.findings
                    .breaks_data(format!("the tag {key} of `{}` changed from `{before}` to `{now}`", self.name), row_places(old, new))
                    .note("old data under this tag would be refused or misread, and so would new data by old readers")
                    .help("remove the field, and add one of the new type under a new tag and name");
                return;
            }
            Change::Widened => {
                self.findings
                    .breaks_source(format!("`{full}` was widened from `{before}` to `{now}`"), row_places(old, new))
                    .note("old data still reads, but the Rust type changes, and old readers refuse a number that does not fit")
                    .help("update all readers before writing larger numbers");
            }
            Change::None => {}
        }
        if old.name != new.name {
            self.findings.renamed(
                &format!("the {row_word}"),
                full,
                &new.name,
                row_places(old, new),
            );
        }
    }
}

fn change(before: &TypeText, now: &TypeText, renames: &Renames) -> Change {
    const WIDENINGS: [&[&str]; 3] =
        [&["int16", "int32", "int64"], &["uint16", "uint32", "uint64"], &["float32", "float64"]];
    match (before, now) {
        (TypeText::Word(before), TypeText::Word(now))
            if renames.get(before).unwrap_or(before) == now =>
        {
            Change::None
        }
        (TypeText::Word(before), TypeText::Word(now)) => {
            let widens = |chain: &&[&str]| {
                chain.iter().skip_while(|name| **name != before).any(|name| name == now)
            };
            if WIDENINGS.iter().any(widens) { Change::Widened } else { Change::Other }
        }
        (TypeText::List(before), TypeText::List(now))
        | (TypeText::Optional(before), TypeText::Optional(now)) => change(before, now, renames),
        (TypeText::Map(old_key, before), TypeText::Map(new_key, now)) => {
            change(old_key, new_key, renames).max(change(before, now, renames))
        }
        _ => Change::Other,
    }
}
