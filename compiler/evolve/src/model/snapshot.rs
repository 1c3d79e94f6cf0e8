//! Everything that some schemas promise.

use std::collections::{BTreeMap, BTreeSet};

use specc_ir::MAX_NESTING;
use uuid::Uuid;

use super::entries::{Constant, Durable, Layout, LayoutEnum, Module, Service, SpecKind, SpecType};
use super::rules::Limits;
use super::ty::Ty;

/// The version of the lock file's format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Version {
    One,
    #[default]
    Two,
}

/// A name that is a key here is a full one: `import/path.Name`.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// It decides how much is known.
    pub version: Version,
    /// By import path. One that is missing has the last segment of that for its name.
    pub modules: BTreeMap<String, Module>,
    pub constants: BTreeMap<String, Constant>,
    pub types: BTreeMap<String, SpecType>,
    pub services: BTreeMap<String, Service>,
    pub definitions: BTreeMap<Uuid, Durable>,
    /// Entities and custom types, by their name and their fingerprint in hex.
    pub layouts: BTreeMap<(String, String), Layout>,
    pub layout_enums: BTreeMap<String, LayoutEnum>,
}

impl Snapshot {
    /// `ty` without its named types, and `limits` with theirs added.
    pub fn peeled<'s>(&'s self, mut ty: &'s Ty, mut limits: Limits) -> (&'s Ty, Limits) {
        for _ in 0..=2 * MAX_NESTING {
            let Some(base) = self.spec_type(ty).and_then(|(_, entry)| entry.kind.base()) else {
                return (ty, limits);
            };
            (ty, limits) = (&base.ty, limits.and(base.rules.limits));
        }
        // Only a damaged lock file has named types that go round.
        (&Ty::Lost, limits)
    }

    pub fn spec_type(&self, ty: &Ty) -> Option<(&String, &SpecType)> {
        if let Ty::Named(name) = ty { self.types.get_key_value(name) } else { None }
    }

    /// The entity or custom type that has `name` now, with its fingerprint.
    pub fn layout_named(&self, name: &str) -> Option<(&str, &Layout)> {
        let namesakes = self.layouts.range((name.to_owned(), String::new())..);
        for ((_, fingerprint), entry) in namesakes.take_while(|((other, _), _)| other == name) {
            if !entry.presence.is_removed() {
                return Some((fingerprint, entry));
            }
        }
        None
    }

    /// The names of all that is not removed, but for Durable definitions.
    pub fn live_names(&self) -> BTreeSet<&str> {
        let mut all = Vec::new();
        all.extend(self.constants.iter().map(|(name, entry)| (name, entry.presence)));
        all.extend(self.types.iter().map(|(name, entry)| (name, entry.presence)));
        all.extend(self.services.iter().map(|(name, entry)| (name, entry.presence)));
        all.extend(self.layouts.iter().map(|((name, _), entry)| (name, entry.presence)));
        all.extend(self.layout_enums.iter().map(|(name, entry)| (name, entry.presence)));
        all.retain(|(_, presence)| !presence.is_removed());
        all.into_iter().map(|(name, _)| name.as_str()).collect()
    }

    /// Whether it has something that version 1 has no line for, and must not leave out.
    pub fn needs_version_2(&self) -> bool {
        !self.services.is_empty() || self.types.values().any(uses_additions)
    }
}

fn uses_additions(entry: &SpecType) -> bool {
    if matches!(entry.kind, SpecKind::Union | SpecKind::Named(_)) || !entry.reserved.is_empty() {
        return true;
    }
    entry.slots().any(|slot| slot.rules.are_stated() || slot.ty.has_array())
}

pub fn short(full_name: &str) -> &str {
    full_name.rsplit_once('.').map_or(full_name, |(_, name)| name)
}

/// The import path in a full name.
pub fn module_of(full_name: &str) -> &str {
    full_name.rsplit_once('.').map_or("", |(path, _)| path)
}

pub fn last_segment(import_path: &str) -> &str {
    import_path.rsplit_once('/').map_or(import_path, |(_, segment)| segment)
}
