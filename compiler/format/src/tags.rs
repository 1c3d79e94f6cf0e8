//! Giving tags to the fields that have none.

use std::collections::BTreeSet;
use std::path::Path;

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_evolve::Lock;
use specc_front::inline_messages;
use specc_front::syntax::{Field, File, ItemKind, Literal, Record};

const SECTION: u32 = 10;

/// The text with the tags put in, if any were missing.
pub fn assign(
    tree: &File,
    text: &str,
    path: &Path,
    lock: Option<&Lock>,
    sink: &mut Sink,
) -> Option<String> {
    let directory = std::path::absolute(path).ok().filter(|_| path.extension().is_some());
    let directory =
        directory.and_then(|path| Some(path.parent()?.file_name()?.to_string_lossy().into_owned()));
    let modules: Vec<_> = tree
        .module_names()
        .into_iter()
        .map(|name| name.text.as_str())
        .chain(directory.as_deref())
        .collect();
    let messages = tree.items.iter().flat_map(|item| match &item.kind {
        ItemKind::Record(Record { name, kind, fields }) if kind.has_tags() => {
            vec![(name.text.clone(), &fields.rows[..])]
        }
        ItemKind::Service(service) => inline_messages(service)
            .into_iter()
            .map(|message| (message.name.text, message.fields))
            .collect(),
        _ => Vec::new(),
    });
    let mut untagged =
        messages.filter(|(_, fields)| fields.iter().any(|field| field.tag.is_none())).peekable();
    untagged.peek()?;
    let locked = lock.map(|lock| lock.tags(&modules)).unwrap_or_default();
    // Filling this is slow, so each message puts back what it took.
    let mut free: BTreeSet<u16> = (1..=u16::MAX).collect();
    let (mut tagged, mut copied) = (String::new(), 0);
    for (name, fields) in untagged {
        let retired = locked.get(name.as_str()).into_iter().flatten().copied();
        let taken: Vec<_> =
            fields.iter().filter_map(given).chain(retired).filter(|tag| free.remove(tag)).collect();
        let added = new_tags(fields, text, &mut free, sink);
        free.extend(taken.into_iter().chain(added.iter().map(|&(_, tag)| tag)));
        for (end, tag) in added {
            tagged += &format!("{} {tag} ", &text[copied..end]);
            copied = end;
        }
    }
    (copied > 0).then(|| tagged + &text[copied..])
}

fn given(field: &Field) -> Option<u16> {
    field.tag.as_ref().and_then(Literal::as_tag)
}

/// Takes a tag out of `free` for each field that has none, and gives the position at which it goes.
fn new_tags(
    fields: &[Field],
    text: &str,
    free: &mut BTreeSet<u16>,
    sink: &mut Sink,
) -> Vec<(usize, u16)> {
    let (mut added, mut previous, mut highest) = (Vec::new(), 0, 0);
    for (index, field) in fields.iter().enumerate() {
        previous = given(field).map_or(previous, u32::from);
        if field.tag.is_none() {
            let gap = index
                .checked_sub(1)
                .map_or("", |above| &text[fields[above].span().end..field.span().start]);
            let begins_section = gap
                .split_inclusive('\n')
                .skip(1)
                .any(|line| line.ends_with('\n') && line.trim().is_empty());
            let (first, step) = if begins_section {
                ((highest / SECTION + 1) * SECTION, SECTION)
            } else {
                (previous + 1, 1)
            };
            let mut candidates =
                u16::try_from(first).into_iter().flat_map(|first| free.range(first..));
            let Some(&tag) = candidates.find(|&&tag| u32::from(tag) % step == 0) else {
                sink.error(
                    DiagnosticKind::MissingTag,
                    format!("no tag is left for `{}`", field.name.text),
                )
                .at(field.span())
                .help("tags stop at 65535: give it a lower one by hand");
                break;
            };
            free.remove(&tag);
            added.push((field.ty.span.end, tag));
            previous = tag.into();
        }
        highest = highest.max(previous);
    }
    added
}
