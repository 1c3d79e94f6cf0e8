//! Reading a lock file, as `specc lock` wrote it or as a merge left it.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use specc_diagnostics::DiagnosticKind::LockFile;
use specc_diagnostics::{Sink, Sources, is_unusual_space};
use specc_ir::{FileId, Span, Value};

use super::line::{Fact, RowKind};
use super::merge::{Merge, merge};
use crate::model::{
    Constant, LayoutEnum, Module, Presence, Row, Rows, Service, Snapshot, SpecKind, SpecType,
    State, Version, unescaped,
};
use crate::spec;

pub fn parse(file: FileId, sources: &Sources, sink: &mut Sink) -> Snapshot {
    let mut parser = Parser { snapshot: Snapshot::default(), rivals: Vec::new(), sink };
    let Some(version) = parser.version(file, sources) else { return parser.snapshot };
    parser.snapshot.version = version;
    // A merge may leave a row above its type.
    let mut parts = Vec::new();
    for (span, words) in lines(file, sources) {
        match statement(span, &words) {
            Some((subject, fact, presence)) if fact.is_part() => {
                parts.push((subject, fact, presence))
            }
            Some((subject, fact, presence)) => parser.add(subject, fact, presence),
            None if words[0] == "version" && words.len() == 2 => {}
            None => parser.refuse(span, words[0]),
        }
    }
    for (subject, fact, presence) in parts {
        parser.add(subject, fact, presence);
    }
    parser.settle_rivals();
    parser.snapshot
}

/// The words of each line that has any, and is no comment.
fn lines(file: FileId, sources: &Sources) -> impl Iterator<Item = (Span, Vec<&str>)> {
    let mut start = 0;
    sources.text(file).split('\n').filter_map(move |line| {
        let span = file.span(start..start + line.len());
        start = span.end + 1;
        // DOS ends a file with Ctrl-Z.
        let words = line.split(|c: char| c.is_whitespace() || is_unusual_space(c) || c == '\u{1a}');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        words.first().is_some_and(|first| !first.starts_with('#')).then_some((span, words))
    })
}

fn statement(span: Span, words: &[&str]) -> Option<(String, Fact, Presence)> {
    let (state, words) = match words {
        ["-", rest @ ..] => (State::Removed, rest),
        all => (State::Live, all),
    };
    let (subject, presence) = (unescaped(words.first()?)?, Presence { span, state });
    let fact = Fact::parse(&subject, &words[1..], presence)?;
    Some((subject, fact, presence))
}

fn is_conflict_marker(word: &str) -> bool {
    ["<<<", "===", ">>>", "|||"].iter().any(|marker| word.starts_with(marker))
}

struct Parser<'p> {
    snapshot: Snapshot,
    /// Rows that have the number and the name of an earlier one, and another type.
    rivals: Vec<(String, Value, Row)>,
    sink: &'p mut Sink,
}

impl Parser<'_> {
    /// The highest that it states, since a merge may have kept two.
    fn version(&mut self, file: FileId, sources: &Sources) -> Option<Version> {
        let mut version = None;
        for (span, words) in lines(file, sources) {
            match words[..] {
                ["version", "1"] => version = version.max(Some(Version::One)),
                ["version", "2"] => version = version.max(Some(Version::Two)),
                ["version", number] if number.parse::<u64>().is_ok_and(|number| number > 2) => {
                    let report = self.sink.error(LockFile, "this lock file is of a newer version");
                    report.at(span).help("update specc");
                    return None;
                }
                ["version", _] if version.is_some() => self.refuse(span, "version"),
                _ if version.is_none() && !is_conflict_marker(words[0]) => break,
                _ => {}
            }
        }
        if version.is_none() {
            // No line is shown, since a file named by mistake may hold a secret.
            self.sink
                .error(LockFile, format!("{} is not a lock file", sources.path(file)))
                .help("`specc lock` writes one, which begins with its version");
        }
        version
    }

    fn refuse(&mut self, span: Span, first_word: &str) {
        let (message, help) = if is_conflict_marker(first_word) {
            (
                "the lock file has a merge conflict",
                "keep the lines of both sides, then run `specc lock`",
            )
        } else {
            ("this line of the lock file is damaged", "restore it from version control")
        };
        self.sink.error(LockFile, message).at(span).help(help);
    }

    fn add(&mut self, mut subject: String, fact: Fact, presence: Presence) {
        let Snapshot {
            modules,
            constants,
            types,
            services,
            definitions,
            layouts,
            layout_enums,
            ..
        } = &mut self.snapshot;
        let clash = match fact {
            Fact::Module(name) => {
                subject.pop();
                insert(modules, subject, Module { name, presence })
            }
            Fact::Constant(ty) => insert(constants, subject, Constant { ty, presence }),
            Fact::SpecType(kind, wire) => {
                insert(types, subject, SpecType::new(kind, wire, presence))
            }
            Fact::Service { wire, is_subservice } => {
                let methods = BTreeMap::new();
                insert(services, subject, Service { wire, is_subservice, methods, presence })
            }
            Fact::Durable(id, entry) => insert(definitions, id, entry),
            Fact::Layout(fingerprint, entry) => insert(layouts, (subject, fingerprint), entry),
            Fact::LayoutEnum => {
                insert(layout_enums, subject, LayoutEnum { members: Rows::new(), presence })
            }
            Fact::Method(name, method) => match services.get_mut(&subject) {
                Some(service) => insert(&mut service.methods, name, (method, presence)),
                None => return self.orphan(&subject, presence.span),
            },
            Fact::Reserved(first, last) => match types.get_mut(&subject) {
                Some(entry) => return entry.reserve((first, last)),
                None => return self.orphan(&subject, presence.span),
            },
            Fact::Row(RowKind::Ordinal, key, row) => match layout_enums.get_mut(&subject) {
                Some(entry) => insert(&mut entry.members, key, row),
                None => return self.orphan(&subject, presence.span),
            },
            Fact::Row(kind, key, row) => return self.add_row(subject, kind, key, row),
        };
        if let Some(first) = clash {
            report_clash(first, presence.span, self.sink);
        }
    }

    fn add_row(&mut self, subject: String, kind: RowKind, key: Value, row: Row) {
        let span = row.presence.span;
        let Some(entry) = self.snapshot.types.get_mut(&subject) else {
            return self.orphan(&subject, span);
        };
        let expected = match entry.kind {
            SpecKind::Message | SpecKind::Union => Some(RowKind::Tag),
            SpecKind::Value => Some(RowKind::Field),
            SpecKind::Enum(_) => Some(RowKind::Member),
            SpecKind::Named(_) => None,
        };
        if expected != Some(kind) {
            return self.refuse(span, &subject);
        }
        if entry
            .rows
            .get(&key)
            .is_some_and(|first| first.name == row.name && first.slot != row.slot)
        {
            self.rivals.push((subject, key, row));
        } else if let Some(first) = insert(&mut entry.rows, key, row) {
            report_clash(first, span, self.sink);
        }
    }

    /// One branch changed a field's type, and the other did not. The later type reads the earlier.
    fn settle_rivals(&mut self) {
        if self.rivals.is_empty() {
            return;
        }
        let (mut judge, mut winners) = (spec::Judge::new(&self.snapshot), Vec::new());
        for (name, key, mut rival) in self.rivals.drain(..) {
            let first = &self.snapshot.types[&name].rows[&key];
            let (Some(earlier), Some(later)) = (&first.slot, &rival.slot) else { continue };
            if !judge.reads(earlier, later) {
                if !judge.reads(later, earlier) {
                    report_clash(first.presence.span, rival.presence.span, self.sink);
                }
                rival.slot.clone_from(&first.slot);
            }
            winners.push((name, key, rival));
        }
        for (name, key, winner) in winners {
            if let Some(row) =
                self.snapshot.types.get_mut(&name).and_then(|entry| entry.rows.get_mut(&key))
            {
                row.slot.clone_from(&winner.slot);
                merge(row, winner);
            }
        }
    }

    fn orphan(&mut self, subject: &str, span: Span) {
        self.sink
            .error(LockFile, format!("the lock file has no line for `{subject}` itself"))
            .at(span)
            .help("if another branch renamed it, give this line the new name; else restore it from version control");
    }
}

fn report_clash(first: Span, again: Span, sink: &mut Sink) {
    sink.repeated("this entry of the lock file", first, again)
        .help("two branches took the same one: give one of them another, and remove its line; after a rename, remove the line with the old name");
}

/// Gives the place of an earlier entry that says something else.
fn insert<K: Ord, V: Merge>(entries: &mut BTreeMap<K, V>, key: K, entry: V) -> Option<Span> {
    match entries.entry(key) {
        Entry::Vacant(free) => {
            free.insert(entry);
            None
        }
        Entry::Occupied(mut first) => merge(first.get_mut(), entry),
    }
}
