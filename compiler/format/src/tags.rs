//! Giving tags to the fields that have none.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::Path;

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_evolve::{KnownTags, Lock};
use specc_front::inline_messages;
use specc_front::syntax::{Field, File, ItemKind, Record};

use crate::known::{given, known_tags};

const SECTION: u32 = 10;

/// The text with the tags put in, if any were missing.
pub fn assign(
    tree: &File,
    text: &str,
    path: &Path,
    locks: &[&Lock],
    sink: &mut Sink,
) -> Option<String> {
    let (mut tagged, mut copied) = (String::new(), 0);
    for (end, tag) in new_tags(tree, text, path, locks, sink) {
        _ = write!(tagged, "{} {tag} ", &text[copied..end]);
        copied = end;
    }
    (copied > 0).then(|| tagged + &text[copied..])
}

/// For each field with no tag: where its type ends, and the tag that formatting gives it.
pub fn missing_tags(
    tree: &File,
    text: &str,
    path: &Path,
    lock: Option<&Lock>,
) -> Vec<(usize, u16)> {
    new_tags(tree, text, path, lock.as_slice(), &mut Sink::default())
}

fn new_tags(
    tree: &File,
    text: &str,
    path: &Path,
    locks: &[&Lock],
    sink: &mut Sink,
) -> Vec<(usize, u16)> {
    let records = tagged_records(tree);
    let mut added = Vec::new();
    if !records.iter().any(|(_, fields)| lack_tags(fields)) {
        return added;
    }
    for ((_, fields), known) in records.iter().zip(known_tags(locks, tree, path, &records)) {
        if lack_tags(fields) {
            fill(fields, text, known, &mut added, sink);
        }
    }
    added
}

/// The name and the fields of each message and union.
fn tagged_records(tree: &File) -> Vec<(String, &[Field])> {
    let mut records = Vec::new();
    for item in &tree.items {
        if let ItemKind::Record(Record { name, kind, fields }) = &item.kind
            && kind.has_tags()
        {
            records.push((name.text.clone(), &fields.rows[..]));
        } else if let ItemKind::Service(service) = &item.kind {
            let messages = inline_messages(service).into_iter();
            records.extend(messages.map(|message| (message.name.text, message.fields)));
        }
    }
    records
}

fn lack_tags(fields: &[Field]) -> bool {
    fields.iter().any(|field| field.tag.is_none())
}

/// Finds a tag for each of `fields` that has none, and adds it with the position at which it goes.
fn fill(
    fields: &[Field],
    text: &str,
    known: KnownTags,
    added: &mut Vec<(usize, u16)>,
    sink: &mut Sink,
) {
    let in_use: HashSet<_> = fields.iter().filter_map(given).collect();
    let mut taken = Taken::new(in_use.iter().map(|&tag| tag..=tag).chain(known.taken).collect());
    let (mut previous, mut highest) = (0, 0);
    for (index, field) in fields.iter().enumerate() {
        previous = given(field).map_or(previous, u32::from);
        if field.tag.is_none() {
            let gap = if index == 0 {
                ""
            } else {
                &text[fields[index - 1].span().end..field.span().start]
            };
            let former = known.former.get(&index).copied().filter(|tag| !in_use.contains(tag));
            let free = if former.is_some() {
                former
            } else if has_blank_line(gap) {
                taken.take(highest + 1, SECTION)
            } else {
                taken.take(previous + 1, 1)
            };
            let Some(tag) = free else {
                sink.error(
                    DiagnosticKind::MissingTag,
                    format!("no tag is left for `{}`", field.name.text),
                )
                .at(field.span())
                .help("tags stop at 65535: give it a lower one by hand");
                return;
            };
            added.push((field.ty.span.end, tag));
            previous = tag.into();
        }
        highest = highest.max(previous);
    }
}

fn has_blank_line(gap: &str) -> bool {
    gap.split_inclusive('\n').skip(1).any(|line| line.ends_with('\n') && line.trim().is_empty())
}

/// Runs of tags that are not free, from the first of each to its last. No two touch.
struct Taken(BTreeMap<u32, u32>);

impl Taken {
    fn new(ranges: Vec<RangeInclusive<u16>>) -> Self {
        let mut taken = Self(BTreeMap::new());
        for range in ranges {
            taken.insert((*range.start()).into(), (*range.end()).into());
        }
        taken
    }

    fn insert(&mut self, mut first: u32, mut last: u32) {
        while let Some((&start, &end)) = self.0.range(..=last + 1).next_back()
            && end + 1 >= first
        {
            self.0.remove(&start);
            (first, last) = (first.min(start), last.max(end));
        }
        self.0.insert(first, last);
    }

    /// Takes the lowest free multiple of `step` that is at least `least`.
    fn take(&mut self, least: u32, step: u32) -> Option<u16> {
        let mut tag = least.next_multiple_of(step);
        while let Some((_, &end)) = self.0.range(..=tag).next_back()
            && end >= tag
        {
            tag = (end + 1).next_multiple_of(step);
        }
        self.insert(tag, tag);
        u16::try_from(tag).ok()
    }
}
