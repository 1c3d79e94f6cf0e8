//! The lock, and all that can be asked of it.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use specc_diagnostics::{DiagnosticKind, Diagnostics, Sink, Sources, Text};
use specc_ir::{Kind, PathSource, Schema, Value};

use crate::findings::{Finding, Strictness};
use crate::generated::Current;
use crate::model::{Paths, Snapshot, SpecType, Version, capture, module_of, short};
use crate::scope::{Run, Scope};
use crate::services::Services;
use crate::spec::Comparison;
use crate::tags::{Draft, KnownTags};
use crate::{constants, durable, file, generated, layout, services, spec, tags};

/// A file is read whole, however large its schemas made it. A pipe or a device may have no end.
const LARGEST_STREAM: u64 = 256 << 20;

/// How far a check goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// It leaves out what additions do to older Rust names, which costs more than all the rest.
    Quick,
    Full,
}

/// What schemas once promised about their bytes: a lock file, or an older version of them.
#[derive(Clone, Debug, Default)]
pub struct Lock {
    snapshot: Snapshot,
    sources: Sources,
    /// The lock file, if it was read from one. It is the first of `sources`.
    path: Option<PathBuf>,
    paths: Paths,
    services: Services,
    is_upgraded: bool,
    /// Ranges that are to be reserved, by the full names of their types.
    reservations: Vec<(String, RangeInclusive<i128>)>,
}

impl Lock {
    /// Reads a lock file.
    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        match read_bytes(path) {
            Ok(bytes) => Self::parse(path, bytes),
            Err(error) => Err(unreadable(DiagnosticKind::File, path, &error)),
        }
    }

    /// Takes `bytes` for the content of the lock file at `path`.
    pub fn parse(path: &Path, bytes: Vec<u8>) -> Result<Self, Diagnostics> {
        let text = Text::decode(bytes)
            .map_err(|error| unreadable(DiagnosticKind::Encoding, path, &error))?;
        let (mut sources, mut sink) = (Sources::default(), Sink::default());
        let snapshot = file::parse(sources.add(path.to_string_lossy(), text), &sources, &mut sink);
        if sink.has_errors() {
            return Err(sink.finish(&sources));
        }
        Ok(Self { snapshot, sources, path: Some(path.to_owned()), ..Self::default() })
    }

    /// What the older schemas `ir` promise. It may lie in a directory of another name than `current` does.
    /// `shown` gives the names under which its files appear in findings.
    pub fn of(
        mut ir: Schema,
        mut sources: Sources,
        current: &Schema,
        shown: impl Fn(&str) -> String,
    ) -> Self {
        adopt_top_module(&mut ir, current);
        sources.rename(shown);
        Self { snapshot: capture(&ir, &Paths::new(), &|span| span), sources, ..Self::default() }
    }

    /// Leaves alone whatever is declared in files that `run` did not read, and gives those files.
    pub fn limit_to(&mut self, run: Run<'_>) -> BTreeSet<PathBuf> {
        let scope = self.scope(run);
        self.apply(scope)
    }

    /// The same, unless `run` has nothing that is locked. Then it may well be a copy of the locked
    /// schemas under another name, and a check that left those alone would check nothing.
    pub fn limit_to_related(&mut self, run: Run<'_>) -> BTreeSet<PathBuf> {
        let scope = self.scope(run);
        if scope.is_related { self.apply(scope) } else { BTreeSet::new() }
    }

    fn scope(&self, run: Run<'_>) -> Scope {
        let project = self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let project = run.files.canonical(&Path::new(".").join(project)).unwrap_or_default();
        Scope::of(&self.snapshot, &self.sources, run, &project)
    }

    fn apply(&mut self, scope: Scope) -> BTreeSet<PathBuf> {
        scope.apply(&mut self.snapshot);
        self.paths = scope.paths;
        scope.elsewhere
    }

    pub fn set_services(&mut self, services: Services) {
        self.services = services;
    }

    /// Makes [`updated`](Self::updated) write the newest version of the file's format.
    pub fn upgrade(&mut self) {
        self.is_upgraded = true;
    }

    /// Whether it is of a version that records too little for some checks.
    pub fn is_outdated(&self) -> bool {
        self.snapshot.version == Version::One
    }

    /// Whether `schema` has services, and this is a lock file that records none.
    pub fn lacks_services_of(&self, schema: &Schema) -> bool {
        let mut kinds = schema.definitions.iter().map(|definition| &definition.kind);
        self.path.is_some()
            && self.snapshot.services.is_empty()
            && kinds.any(|kind| matches!(kind, Kind::Service(_)))
    }

    /// Makes [`updated`](Self::updated) reserve `numbers` in the message, union or enum that is called
    /// `full_name`, as in `shop/v1.Order`.
    pub fn reserve(&mut self, full_name: &str, numbers: RangeInclusive<i128>) {
        self.reservations.push((full_name.to_owned(), numbers));
    }

    /// Everything in `schema` that breaks these promises.
    pub fn check(&self, schema: &Schema, files: &Sources, strictness: Strictness) -> Diagnostics {
        self.check_to(Depth::Full, schema, files, strictness)
    }

    pub fn check_to(
        &self,
        depth: Depth,
        schema: &Schema,
        files: &Sources,
        strictness: Strictness,
    ) -> Diagnostics {
        let mut sources = self.sources.clone();
        let moved = sources.append(files);
        let (old, new) = (&self.snapshot, &capture(schema, &self.paths, &moved));
        let (mut comparison, mut findings) = (Comparison::new(old, new), Vec::<Finding>::new());
        spec::report(&comparison, &mut findings);
        services::check((old, new), &mut comparison, self.services, &mut findings);
        durable::check(old, new, &mut findings);
        layout::check(old, new, &mut findings);
        constants::check(old, new, &mut findings);
        let current =
            Current { schema, paths: &self.paths, renames: comparison.renames(), moved: &moved };
        if depth == Depth::Full {
            generated::check(old, &current, &mut findings);
        }

        let mut sink = Sink::default();
        for finding in findings {
            finding.report(strictness, &mut sink);
        }
        sink.finish(&sources)
    }

    /// The text of a lock file that has all of `schema`, and remembers what is gone from it.
    pub fn updated(&self, schema: &Schema) -> String {
        let (old, new) = (&self.snapshot, &capture(schema, &self.paths, &|span| span));
        let (mut comparison, mut next) = (Comparison::new(old, new), new.clone());
        // A message that takes another's place in a method inherits its retired tags too.
        services::check((old, new), &mut comparison, self.services, &mut Vec::new());
        comparison.remember(&mut next);
        services::remember(old, &mut next, comparison.renames(), self.services);
        durable::remember(old, &mut next);
        layout::remember(old, &mut next);
        constants::remember(old, &mut next);
        for (name, numbers) in self.reservations.iter().filter(|(_, numbers)| !numbers.is_empty()) {
            if let Some(entry) = next.types.get_mut(&self.locked_name(name)) {
                entry.reserve((*numbers.start(), *numbers.end()));
            }
        }
        if !self.is_upgraded && !next.needs_version_2() {
            next.version = old.version;
        }
        file::print(&next)
    }

    /// The same, with the encoding and the line ends of the file that was read. It is `None` if that
    /// file has this text already.
    pub fn updated_file(&self, schema: &Schema) -> Option<Vec<u8>> {
        let text = self.updated(schema);
        match self
            .path
            .as_ref()
            .and(self.sources.files().next())
            .map(|file| self.sources.decoded(file))
        {
            Some(before) if before.as_str() == text => None,
            Some(before) => Some(before.encode_like(&text)),
            None => Some(text.into_bytes()),
        }
    }

    /// For each of the `drafts` of one file, the tags that its fields have had. A file does
    /// not know its import path, so `modules` has the names that this may end in.
    pub fn known_tags(&self, modules: &[&str], drafts: &[Draft<'_>]) -> Vec<KnownTags> {
        tags::known(&self.snapshot, modules, drafts)
    }

    /// Whether it has, or had, the Spec type `full_name`, as in `shop/v1.Order`.
    pub fn has_type(&self, full_name: &str) -> bool {
        self.spec_type(full_name).is_some()
    }

    /// Whether `tag` of that type is in use, retired or reserved.
    pub fn has_field(&self, full_name: &str, tag: u16) -> bool {
        let Some(entry) = self.spec_type(full_name) else { return false };
        entry.rows.contains_key(&Value::Integer(tag.into())) || entry.is_reserved(tag.into())
    }

    fn spec_type(&self, full_name: &str) -> Option<&SpecType> {
        self.snapshot.types.get(&self.locked_name(full_name))
    }

    /// A module has a longer path in the lock file if the run's input lies below the import root.
    fn locked_name(&self, full_name: &str) -> String {
        match self.paths.get(module_of(full_name)) {
            Some(path) => format!("{path}.{}", short(full_name)),
            None => full_name.to_owned(),
        }
    }
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (File::open(path)?, Vec::new());
    let most = if file.metadata()?.is_file() { u64::MAX } else { LARGEST_STREAM };
    if file.take(most).read_to_end(&mut bytes)? as u64 == most {
        return Err(io::Error::other("it is no regular file, and has not ended after 256 MiB"));
    }
    Ok(bytes)
}

fn unreadable(kind: DiagnosticKind, path: &Path, cause: &dyn std::fmt::Display) -> Diagnostics {
    let mut sink = Sink::default();
    sink.error(kind, format!("cannot read {}: {cause}", path.display()));
    sink.finish(&Sources::default())
}

/// A module at the top of the inputs may be named after its directory, which two copies cannot
/// share. So where each side has one such module that the other lacks, they are the same.
fn adopt_top_module(old: &mut Schema, new: &Schema) {
    if let ([before], [now]) = (&unmatched_tops(old, new)[..], &unmatched_tops(new, old)[..]) {
        let (before, now) = (&mut old.modules[*before], &new.modules[*now]);
        if before.path_from == PathSource::Directory || now.path_from == PathSource::Directory {
            (before.path, before.name) = (now.path.clone(), now.name.clone());
        }
    }
}

fn unmatched_tops(schema: &Schema, other: &Schema) -> Vec<usize> {
    let matched: BTreeSet<_> = other.modules.iter().map(|module| &module.path).collect();
    let mut tops = Vec::new();
    for (index, module) in schema.modules.iter().enumerate() {
        if module.path_from != PathSource::ImportRoot && !matched.contains(&module.path) {
            tops.push(index);
        }
    }
    tops
}
