//! The lock file's text. Each fact is one line that stands alone, so that git can merge them.

use std::collections::BTreeMap;

use specc_diagnostics::DiagnosticKind::LockFile;
use specc_diagnostics::Sink;
use specc_diagnostics::Sources;
use specc_ir::FileId;
use specc_ir::Value;

use crate::snapshot::{Durable, Layout, Presence, Row, Snapshot, SpecKind, SpecType};
use crate::type_text::{TypeText, escaped, unescaped};

const HEADER: &str =
    "# Written by `specc lock`. Commit it. A line that begins with `-` is of something removed.";
const VERSION: &str = "version 1";

pub fn print(snapshot: &Snapshot) -> String {
    let mut out = format!("{HEADER}\n{VERSION}\n");
    let mut line = |gap: &str, presence: Presence, text: String| {
        out.extend([gap, if presence.is_removed { "- " } else { "" }, &text, "\n"])
    };
    for (name, entry) in &snapshot.types {
        let (name, wire) = (escaped(name), &entry.wire);
        let (head, row_kind) = match &entry.kind {
            SpecKind::Message => (format!("message {wire}"), "tag"),
            SpecKind::Value => (format!("value {wire}"), "field"),
            SpecKind::Enum(base) => (format!("enum {wire} {base}"), "member"),
        };
        line("\n", entry.presence, format!("{name} {head}"));
        for (key, row) in &entry.rows {
            let key = if let Value::String(text) = key {
                format!("\"{}\"", escaped(text))
            } else {
                key.to_string()
            };
            let ty = row.ty.as_ref().map_or(String::new(), |ty| format!(" {ty}"));
            line("", row.presence, format!("{name} {row_kind} {key} {}{ty}", escaped(&row.name)));
        }
    }
    let gap = |index| if index == 0 { "\n" } else { "" };
    for (index, (id, entry)) in
        snapshot.definitions.iter().filter(|(_, entry)| !entry.is_built_in).enumerate()
    {
        let fields: String =
            entry.field_names.iter().map(|name| format!(" {}", escaped(name))).collect();
        line(
            gap(index),
            entry.presence,
            format!("{id} durable {} {}{fields}", escaped(&entry.name), entry.shape),
        );
    }
    for (index, ((name, fingerprint), entry)) in snapshot.layouts.iter().enumerate() {
        let (kind, inner) = entry
            .custom
            .as_ref()
            .map_or(("entity", String::new()), |inner| ("custom", format!(" {inner}")));
        line(
            gap(index),
            entry.presence,
            format!("{} {kind} {} {}{inner}", escaped(name), entry.wire, escaped(fingerprint)),
        );
    }
    out
}

pub fn parse(file: FileId, sources: &Sources, sink: &mut Sink) -> Snapshot {
    let lines = sources.text(file).split('\n').scan(0, |at, line| {
        let start = std::mem::replace(at, *at + line.len() + 1);
        Some((file.span(start..start + line.len()), line.split_whitespace().collect::<Vec<_>>()))
    });
    let mut lines =
        lines.filter(|(_, words)| words.first().is_some_and(|first| !first.starts_with('#')));
    let mut snapshot = Snapshot::default();
    match lines.next() {
        Some((_, words)) if words.join(" ") == VERSION => {}
        Some((span, words)) if words[0] == "version" => {
            sink.error(LockFile, "this lock file is of a newer version")
                .at(span)
                .help("update specc");
            return snapshot;
        }
        _ => {
            // No line is shown, since a file named by mistake may hold a secret.
            sink.error(LockFile, format!("{} is not a lock file", sources.path(file)))
                .help("`specc lock` writes one, which begins with its version");
            return snapshot;
        }
    }
    // A merge may leave a row above its type.
    let is_row = |words: &[&str]| {
        matches!(
            words,
            ["-", _, "tag" | "field" | "member", ..] | [_, "tag" | "field" | "member", ..]
        )
    };
    let (rows, heads): (Vec<_>, Vec<_>) = lines.partition(|(_, words)| is_row(words));
    for (span, words) in heads.into_iter().chain(rows) {
        let presence = Presence { span, is_removed: words[0] == "-" };
        match add(&mut snapshot, &words[usize::from(presence.is_removed)..], presence) {
            Some(None) => {}
            Some(Some(first)) => {
                sink.repeated("this entry of the lock file", first.span, span).help(
                    "two branches took the same one: give one of them another, and remove its line",
                );
            }
            None if ["<<<", "===", ">>>", "|||"]
                .iter()
                .any(|marker| words[0].starts_with(marker)) =>
            {
                sink.error(LockFile, "the lock file has a merge conflict")
                    .at(span)
                    .help("keep the lines of both sides, then run `specc lock`");
            }
            None => {
                _ = sink
                    .error(LockFile, "this line of the lock file is damaged")
                    .at(span)
                    .help("restore it from version control")
            }
        }
    }
    snapshot
}

/// Gives the entry that the line repeats, if any. `None` if the line makes no sense.
fn add(snapshot: &mut Snapshot, words: &[&str], presence: Presence) -> Option<Option<Presence>> {
    let subject = unescaped(words.first()?)?;
    let mut spec_type = |kind, wire: &str| {
        let entry = SpecType { kind, wire: wire.to_owned(), rows: BTreeMap::new(), presence };
        snapshot.types.insert(subject.clone(), entry).map(|first| first.presence)
    };
    Some(match words[1..] {
        ["message", wire] => spec_type(SpecKind::Message, wire),
        ["value", wire] => spec_type(SpecKind::Value, wire),
        ["enum", wire, base] => spec_type(SpecKind::Enum(TypeText::parse(base)?), wire),
        [kind @ ("tag" | "field" | "member"), key, name, ref ty @ ..]
            if ty.len() == usize::from(kind != "member") =>
        {
            let key = match key.strip_prefix('"') {
                Some(quoted) => Value::String(unescaped(quoted.strip_suffix('"')?)?),
                None => Value::Integer(key.parse().ok()?),
            };
            let row = Row { name: unescaped(name)?, ty: optional_type(ty)?, presence };
            snapshot.types.get_mut(&subject)?.rows.insert(key, row).map(|first| first.presence)
        }
        ["durable", name, shape, ref fields @ ..] => {
            let field_names = fields.iter().map(|name| unescaped(name)).collect::<Option<_>>()?;
            let entry = Durable {
                name: unescaped(name)?,
                shape: shape.to_owned(),
                field_names,
                is_built_in: false,
                presence,
            };
            snapshot.definitions.insert(subject.parse().ok()?, entry).map(|first| first.presence)
        }
        [kind @ ("entity" | "custom"), wire, fingerprint, ref inner @ ..]
            if inner.len() == usize::from(kind == "custom") =>
        {
            let entry = Layout { wire: wire.to_owned(), custom: optional_type(inner)?, presence };
            snapshot
                .layouts
                .insert((subject, unescaped(fingerprint)?), entry)
                .map(|first| first.presence)
        }
        _ => return None,
    })
}

fn optional_type(words: &[&str]) -> Option<Option<TypeText>> {
    words.first().map_or(Some(None), |word| TypeText::parse(word).map(Some))
}
