//! What an addition does to the Rust of all that was there before: a name may have to give way to
//! the new one, and a field may need a box.
//!
//! The Rust backend is asked twice, with the additions and without them.

use std::collections::{HashMap, HashSet};

use specc_ir::{DefinitionId, Enum, Field, Kind, Schema, Span, Value};
use specc_rust::{Exposed, Part, surface};

use crate::findings::{Finding, Places};
use crate::model::{
    Paths, Renames, Rows, Snapshot, Version, full_name, last_segment, locked_path, module_of,
    to_hex,
};

/// The schemas of now, and how they relate to a lock.
pub struct Current<'c> {
    pub schema: &'c Schema,
    pub paths: &'c Paths,
    pub renames: &'c Renames,
    pub moved: &'c dyn Fn(Span) -> Span,
}

pub fn check(old: &Snapshot, current: &Current<'_>, findings: &mut Vec<Finding>) {
    let Some((earlier, was_declared)) = without_additions(old, current) else { return };
    let before: HashMap<_, _> = surface(&earlier, |id| was_declared[id.0]).into_iter().collect();
    let mut said = HashSet::new();
    for (exposed, now) in surface(current.schema, |_| true) {
        if let Some(was) = before.get(&exposed).filter(|was| **was != now) {
            let finding = displaced(exposed, was, &now, current);
            if said.insert(finding.message.clone()) {
                findings.push(finding);
            }
        }
    }
}

/// The schemas with only the rows that `old` has, and whether it has each definition. It is `None`
/// if nothing is new, or all is.
fn without_additions(old: &Snapshot, current: &Current<'_>) -> Option<(Schema, Vec<bool>)> {
    let old_names: HashMap<_, _> = current.renames.iter().map(|(old, new)| (new, old)).collect();
    let mut earlier = current.schema.clone();
    let (mut was_declared, mut has_additions) = (Vec::new(), false);
    for (index, definition) in earlier.definitions.iter_mut().enumerate() {
        let name = full_name(current.schema, DefinitionId(index), current.paths);
        let name = old_names.get(&name).map_or(&name, |old| old);
        let count = row_count(&definition.kind);
        let is_old = keep_locked(&mut definition.kind, name, old);
        was_declared.push(is_old || definition.module.is_none());
        has_additions |= !was_declared[index] || row_count(&definition.kind) != count;
    }
    if old.version == Version::Two {
        let locked: HashSet<_> = old.live_names().into_iter().map(module_of).collect();
        for module in &mut earlier.modules {
            let path = locked_path(module, current.paths);
            let name =
                old.modules.get(path).map_or(last_segment(path), |before| &before.name).to_owned();
            if locked.contains(path) && name != module.name {
                (module.name, has_additions) = (name, true);
            }
        }
    }
    (has_additions && was_declared.contains(&true)).then_some((earlier, was_declared))
}

fn row_count(kind: &Kind) -> usize {
    match kind {
        Kind::Message { fields, .. } | Kind::Union { cases: fields, .. } => fields.len(),
        Kind::SpecEnum { enumeration, .. } | Kind::LayoutEnum { enumeration, .. } => {
            enumeration.members.len()
        }
        Kind::Constant(_)
        | Kind::Service(_)
        | Kind::Value { .. }
        | Kind::NamedType { .. }
        | Kind::Entity { .. }
        | Kind::Custom { .. }
        | Kind::Alias { .. }
        | Kind::Semantic { .. }
        | Kind::Structure { .. } => 0,
    }
}

/// Drops the rows that `old` does not have, and tells whether it has the definition. What version 1
/// does not record counts as old.
fn keep_locked(kind: &mut Kind, name: &str, old: &Snapshot) -> bool {
    let spec_rows =
        old.types.get(name).filter(|entry| entry.presence.is_live()).map(|entry| &entry.rows);
    match kind {
        Kind::Message { fields, .. } | Kind::Union { cases: fields, .. } => {
            keep_fields(fields, spec_rows)
        }
        Kind::SpecEnum { enumeration, .. } => keep_members(enumeration, spec_rows),
        Kind::Value { .. } | Kind::NamedType { .. } => spec_rows.is_some(),
        Kind::Constant(_) | Kind::LayoutEnum { .. } if old.version == Version::One => true,
        Kind::Constant(_) => old.constants.contains_key(name),
        Kind::LayoutEnum { enumeration, .. } => {
            keep_members(enumeration, old.layout_enums.get(name).map(|entry| &entry.members))
        }
        Kind::Entity { layout, .. } | Kind::Custom { layout, .. } => {
            let entry = old.layouts.get(&(name.to_owned(), to_hex(&layout.fingerprint)));
            entry.is_some_and(|entry| entry.presence.is_live())
        }
        Kind::Alias { durable, .. }
        | Kind::Semantic { durable, .. }
        | Kind::Structure { durable, .. } => {
            old.definitions.get(&durable.id).is_some_and(|entry| entry.presence.is_live())
        }
        Kind::Service(_) => true,
    }
}

fn keep_fields(fields: &mut Vec<Field>, locked: Option<&Rows>) -> bool {
    let Some(rows) = locked else { return false };
    fields.retain(|field| field.tag.is_some_and(|tag| is_live(rows, &Value::Integer(tag.into()))));
    true
}

fn keep_members(enumeration: &mut Enum, locked: Option<&Rows>) -> bool {
    let Some(rows) = locked else { return false };
    enumeration.members.retain(|member| is_live(rows, &member.value));
    true
}

fn is_live(rows: &Rows, key: &Value) -> bool {
    rows.get(key).is_some_and(|row| row.presence.is_live())
}

fn displaced(exposed: Exposed<'_>, was: &str, now: &str, current: &Current<'_>) -> Finding {
    let definition = &current.schema[exposed.definition];
    let (mut name, mut span) = (definition.name.clone(), definition.span);
    if let Some(row) = exposed.row {
        let fields = definition.fields().iter().map(|field| (&field.name, field.span));
        let members = definition.enumeration().into_iter().flat_map(|shape| &shape.members);
        let mut rows = fields.chain(members.map(|member| (&member.name, member.span)));
        span = rows.find(|(name, _)| *name == row).map_or(span, |(_, span)| span);
        name = format!("{name}.{row}");
    }
    let places = Places::at((current.moved)(span));
    let what = match exposed.part {
        Part::Wrapper => {
            return Finding::source(format!("`{name}` is now boxed in Rust"), places)
                .note("a new field makes it lead back to its own type, so code that uses it stops compiling")
                .help("update that code, or hold the new field's type in a `list`");
        }
        Part::Module => {
            return Finding::source(format!("the Rust module `{was}` is now `{now}`"), places)
                .note("its `module` line changed, or a new module has the same name")
                .help("update the code that uses it, or keep the names apart with `module` lines");
        }
        Part::Entities => "the enum of all entities".to_owned(),
        Part::Name => format!("`{name}`"),
        Part::Reader => format!("the reader of `{name}`"),
        Part::Writer => format!("the writer of `{name}`"),
        Part::Unknown => format!("the place for what `{name}` does not know"),
        Part::Accessor | Part::PresenceTest | Part::BytesAccessor => {
            format!("a method of `{name}`")
        }
    };
    Finding::source(format!("in Rust, {what} was `{was}`, and is now `{now}`"), places)
        .note("something new has the same name in Rust, so code that uses the old name breaks")
        .help("give what is new another name")
}
