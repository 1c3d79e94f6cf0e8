//! The findings about one row.

use specc_ir::Value;

use super::change::{Change, Effect, Harm};
use crate::findings::{Finding, Impact, Places};
use crate::model::{Renames, Row, Slot, SpecKind};

/// A field, case or member, or the base of a named type.
pub struct Subject<'s> {
    /// The short name of its type.
    pub owner: &'s str,
    pub kind: &'s SpecKind,
    /// Its number and its name, which a base does not have.
    pub row: Option<(&'s Value, &'s str)>,
    pub places: Places,
}

impl Subject<'_> {
    pub fn name(&self) -> String {
        match self.row {
            Some((_, name)) => format!("{}.{name}", self.owner),
            None => self.owner.to_owned(),
        }
    }

    /// As in "the tag 3".
    fn number(&self) -> String {
        self.row.map_or(String::new(), |(key, _)| format!("{} {key}", self.kind.words().1))
    }

    pub fn reused(&self, old: &Row) -> Finding {
        let (row_word, key_word) = self.kind.words();
        let message = format!("the retired {} of `{}` is used again", self.number(), self.owner);
        let held =
            if old.is_burnt() { "something else".to_owned() } else { format!("`{}`", old.name) };
        Finding::new(Impact::Reuse, message, self.places)
            .note(format!("old data has {held} there, which would be read as this {row_word}"))
            .help(format!("give it a {key_word} that was never used"))
    }

    pub fn reserved(&self) -> Finding {
        let message = format!("the reserved {} of `{}` is used", self.number(), self.owner);
        Finding::new(Impact::Reuse, message, self.places)
            .note("the lock file reserves it, since old data may have something else there")
            .help(format!("give it a {} that was never used", self.kind.words().1))
    }

    pub fn moved(&self, from: &Value, to: &Value) -> Finding {
        let (row_word, key_word) = self.kind.words();
        Finding::data(
            format!("`{}` moved from the {key_word} {from} to {to}", self.name()),
            self.places,
        )
        .note(format!("old data has it under {from}, where new readers do not look for it"))
        .help(format!("keep {from}; a {row_word} that replaces it needs another name too"))
    }

    /// A row that was retired under one number, and whose name is back under another.
    pub fn returned_elsewhere(&self, from: &Value, to: &Value) -> Finding {
        let (row_word, key_word) = self.kind.words();
        let message =
            format!("`{}` had the {key_word} {from}, and comes back with {to}", self.name());
        Finding::source(message, self.places)
            .note(format!("old data has it under {from}, where new readers do not look for it"))
            .help(format!("give it {from} if it is the same {row_word}, or else another name"))
    }

    /// `needed` is the field, if old readers cannot do without it.
    pub fn removed(&self, needed: Option<&Slot>) -> Finding {
        let message = format!("the {} `{}` was removed", self.kind.words().0, self.name());
        let finding = Finding::source(message, self.places)
            .note("code and JSON that use it stop working; new readers keep it in old data as unknown")
            .help(format!("run `specc lock`, so that the {} is never used again", self.number()));
        match needed {
            Some(old) if old.rules.is_required => {
                finding.note("it was required, so old readers refuse new data")
            }
            Some(_) => finding.note("its zero value broke a rule, so old readers refuse new data"),
            None => finding,
        }
    }

    /// Why an old reader refuses data that lacks its field `old`.
    pub fn missing_from_new_data(&self, old: &Slot) -> Finding {
        let fault = if old.rules.is_required { "was required" } else { "could not be zero" };
        Finding::data(format!("`{}` {fault}, and is gone", self.name()), self.places)
    }

    /// Why an old reader refuses some of what `new` allows.
    pub fn too_strict(&self, old: &Slot, new: &Slot) -> Finding {
        let message = format!("`{}` allows more than it did: {}", self.name(), from_to(old, new));
        Finding::data(message, self.places)
    }

    /// A new field that data cannot do without.
    pub fn missing_from_old_data(&self, new: &Slot) -> Finding {
        let fault =
            if new.rules.is_required { "is required" } else { "refuses its own zero value" };
        Finding::data(format!("the new field `{}` {fault}", self.name()), self.places)
            .note("stored data lacks it, and would be refused")
            .help("make it optional with `*`, or give it a `@default`")
    }

    /// What is said of a change of type, before anything is known of its harm.
    pub fn retyped(&self, old: &Slot, new: &Slot) -> Finding {
        let what = match (self.kind, self.row) {
            (SpecKind::Value, _) | (_, None) => format!("`{}`", self.name()),
            (_, Some(_)) => format!("the {} of `{}`", self.number(), self.owner),
        };
        let message = if old.ty == new.ty {
            format!("{what} holds `{}`, whose bytes changed", new.ty)
        } else {
            format!("{what} changed from `{}` to `{}`", old.ty, new.ty)
        };
        let help = match self.kind {
            SpecKind::Message => {
                "remove the field, and add one of the new type under a new tag and name"
            }
            SpecKind::Union => "add a case of the new type under a new tag and name",
            SpecKind::Value | SpecKind::Enum(_) | SpecKind::Named(_) => {
                "declare a new type, and hold it under a new tag"
            }
        };
        Finding::data(message, self.places).help(help)
    }

    pub fn harmed(&self, harm: Harm, old: &Slot, new: &Slot) -> Finding {
        let (name, retyped) = (self.name(), self.retyped(old, new));
        let (message, note, help) = match harm {
            Harm::OtherType => return retyped.note(
                "old data under this tag would be refused or misread, and so would new data by old readers",
            ),
            Harm::Narrowed => return retyped.note("a stored number that does not fit would be refused"),
            Harm::Rounded => return retyped.note("stored numbers would be rounded, or refused if they are too large"),
            Harm::Repacked => return retyped.note("an array's elements lie back to back, so their width cannot change"),
            Harm::CaseNotOptional => (
                format!("the case `{name}` became a field that is not optional"),
                "data could no longer tell which case it holds",
                "give the field the type `*T`",
            ),
            Harm::Tighter => (
                format!("`{name}` has tighter bounds: {}", from_to(old, new)),
                "a stored value outside the new bounds would be refused",
                "keep the old bounds, and check the new ones in your own code",
            ),
            Harm::NowRequired => (
                format!("`{name}` is now required"),
                "stored data may lack it, and would be refused",
                "leave it as it was, and check for it in your own code",
            ),
            Harm::OtherDefault => (
                format!("the default of `{name}` changed: {}", from_to(old, new)),
                "stored data that lacks the field would read as another value",
                "keep the old default, or add a field with the new one under a new tag and name",
            ),
            Harm::InvalidZero => (
                format!("`{name}` can no longer be absent: {}", self.why_not_absent(old, new)),
                "where stored data has no value, it would be checked as zero, and refused",
                "make it optional with `*`",
            ),
        };
        Finding::data(message, self.places).note(note).help(help)
    }

    fn why_not_absent(&self, old: &Slot, new: &Slot) -> String {
        if old.rules.is_recursive && !new.rules.is_recursive && !old.ty.is_optional() {
            let (ty, owner) = (&new.ty, self.owner);
            return format!("`{ty}` no longer leads back to `{owner}`, and refuses its zero value");
        }
        from_to(old, new)
    }

    /// What a change that harms no data does to code, if anything.
    pub fn affected(
        &self,
        change: &Change<'_>,
        old: &Slot,
        new: &Slot,
        renames: &Renames,
    ) -> Option<Finding> {
        let (name, mut effects) = (self.name(), change.effects.clone());
        let is_retyped = !old.ty.is_written_as(&new.ty, renames);
        if !is_retyped {
            // Anything else is said of the type that changed.
            let has_other_limits = old.rules.limits != new.rules.limits;
            effects.retain(|effect| {
                *effect == Effect::NotRequired || *effect == Effect::Looser && has_other_limits
            });
        }
        let (message, help) = match Vec::from_iter(&effects)[..] {
            [] if !is_retyped => return None,
            [Effect::NotRequired] if !is_retyped => (
                format!("`{name}` is no longer required"),
                "update all readers before leaving it out",
            ),
            _ if !is_retyped => (
                format!("`{name}` has looser rules: {}", from_to(old, new)),
                "update all readers before writing what they would refuse",
            ),
            [Effect::Widened | Effect::MorePrecise] => (
                format!("`{name}` was widened from `{}` to `{}`", old.ty, new.ty),
                "update all readers before writing larger numbers",
            ),
            _ => (
                format!("`{name}` changed from `{}` to `{}`", old.ty, new.ty),
                "update the code that uses it, or keep the old type",
            ),
        };
        let mut finding = Finding::source(message, self.places).help(help);
        if is_retyped {
            finding = finding.note("old data reads as before, but the Rust type changes");
        }
        finding.notes.extend(effects.into_iter().map(|effect| described(effect).to_owned()));
        Some(finding)
    }
}

fn from_to(old: &Slot, new: &Slot) -> String {
    format!("`{}{:#}` became `{}{:#}`", old.ty, old.rules, new.ty, new.rules)
}

pub fn described(effect: Effect) -> &'static str {
    match effect {
        Effect::Widened => "old readers refuse a number that does not fit",
        Effect::MorePrecise => "old readers round it, and refuse a number that does not fit",
        Effect::NowOptional => {
            "a zero that was left out reads as `None`, and old readers take `None` for zero"
        }
        Effect::NowPlain => {
            "`None` reads as zero, and old readers take a zero that is left out for `None`"
        }
        Effect::OtherJson => "the same value is spelled another way in JSON",
        Effect::Untyped => {
            "it is read in the raw form, and old readers refuse a value of another type"
        }
        Effect::Filled => "old data reads as the zero value, and old readers cannot read any other",
        Effect::Looser => "old readers refuse new data that is outside the old bounds",
        Effect::NotRequired => "old readers refuse new data that lacks it",
    }
}
