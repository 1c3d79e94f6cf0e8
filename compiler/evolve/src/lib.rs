//! Changing schemas safely: the lock file, and the check for breaking changes.

#![doc(hidden)]

mod durable;
mod findings;
mod layout;
mod lock_file;
mod renames;
mod snapshot;
mod spec;
mod type_text;

use std::collections::HashMap;
use std::path::Path;

use specc_diagnostics::{DiagnosticKind, Diagnostics, Sink, Sources, add_schema_file};
use specc_ir::{Schema, Value};

use findings::Findings;

pub use findings::Strictness;
use snapshot::{Snapshot, SpecKind};

/// What schemas once promised about their bytes: a lock file, or an older version of them.
#[derive(Debug, Default)]
pub struct Lock {
    snapshot: Snapshot,
    sources: Sources,
}

impl Lock {
    /// Reads a lock file.
    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        let (mut sources, mut sink) = (Sources::default(), Sink::default());
        let file = match std::fs::read(path) {
            Ok(bytes) => add_schema_file(&path.to_string_lossy(), bytes, &mut sources, &mut sink),
            Err(error) => {
                sink.error(
                    DiagnosticKind::File,
                    format!("cannot read {}: {error}", path.display()),
                );
                None
            }
        };
        let snapshot = file.map(|file| lock_file::parse(file, &sources, &mut sink));
        match snapshot {
            Some(snapshot) if !sink.has_errors() => Ok(Self { snapshot, sources }),
            _ => Err(sink.finish(&sources)),
        }
    }

    /// What the older schemas `ir` promise. It may lie in a directory of another name than `current` does.
    /// `shown` gives the names under which its files appear in findings.
    pub fn of(
        mut ir: Schema,
        mut sources: Sources,
        current: &Schema,
        shown: impl Fn(&str) -> String,
    ) -> Self {
        renames::adopt_module_path(&mut ir, current);
        sources.rename(shown);
        Self { snapshot: Snapshot::of(&ir, |span| span), sources }
    }

    /// Everything in `schema` that breaks these promises.
    pub fn check(&self, schema: &Schema, files: &Sources, strictness: Strictness) -> Diagnostics {
        let mut sources = self.sources.clone();
        let moved = sources.append(files);
        let (old, new) = (&self.snapshot, &Snapshot::of(schema, moved));
        let mut findings = Findings::new(strictness);
        spec::check(old, new, &mut findings);
        durable::check(old, new, &mut findings);
        layout::check(old, new, &mut findings);
        findings.sink.finish(&sources)
    }

    /// The text of a lock file that has all of `schema`, and remembers what is gone from it.
    pub fn updated(&self, schema: &Schema) -> String {
        let mut new = Snapshot::of(schema, |span| span);
        let renames = renames::find(&self.snapshot, &new);
        new.remember(&self.snapshot, &renames);
        lock_file::print(&new)
    }

    /// Every tag ever locked, by the name of its message. A file does not know its import path, so
    /// this takes each module whose path ends in one of `modules`, or every module if none does.
    pub fn tags(&self, modules: &[&str]) -> HashMap<&str, Vec<u16>> {
        let is_near = |full: &str| {
            let segment = full.rsplit_once('.').and_then(|(path, _)| path.rsplit('/').next());
            segment.is_some_and(|segment| modules.contains(&segment))
        };
        let is_known = self.snapshot.types.keys().any(|full| is_near(full));
        let tag = |key: &Value| {
            if let Value::Integer(tag) = key { u16::try_from(*tag).ok() } else { None }
        };
        let mut tags = HashMap::<_, Vec<_>>::new();
        for (full, entry) in &self.snapshot.types {
            if entry.kind == SpecKind::Message && (!is_known || is_near(full)) {
                tags.entry(renames::short(full))
                    .or_default()
                    .extend(entry.rows.keys().filter_map(tag));
            }
        }
        tags
    }
}
