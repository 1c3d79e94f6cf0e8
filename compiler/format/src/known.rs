//! What lock files know of the tags of a file's messages and unions.

use std::path::Path;

use specc_evolve::{Draft, DraftField, KnownTags, Lock};
use specc_front::syntax::{Field, File, Literal, Type, TypeKind};

/// For each of `records`, what `locks` know together.
pub fn known_tags(
    locks: &[&Lock],
    tree: &File,
    path: &Path,
    records: &[(String, &[Field])],
) -> Vec<KnownTags> {
    let directory = directory_name(path);
    let mut modules: Vec<_> =
        tree.module_names().into_iter().map(|name| name.text.as_str()).collect();
    modules.extend(directory.as_deref());
    let mut drafts = Vec::new();
    for (name, fields) in records {
        drafts.push(Draft { name, fields: fields.iter().map(draft_field).collect() });
    }
    let mut all = vec![KnownTags::default(); drafts.len()];
    for lock in locks {
        for (known, more) in all.iter_mut().zip(lock.known_tags(&modules, &drafts)) {
            merge(known, more);
        }
    }
    all
}

/// A field gets its tag back only if no lock file has something else under it.
fn merge(known: &mut KnownTags, more: KnownTags) {
    let is_free = |other: &KnownTags, index: &usize, tag: u16| match other.former.get(index) {
        Some(&theirs) => theirs == tag,
        None => !other.taken.iter().any(|range| range.contains(&tag)),
    };
    let mut former = more.former.clone();
    former.retain(|index, tag| is_free(known, index, *tag));
    known.former.retain(|index, tag| is_free(&more, index, *tag));
    known.former.extend(former);
    known.taken.extend(more.taken);
}

pub fn given(field: &Field) -> Option<u16> {
    field.tag.as_ref().and_then(Literal::as_tag)
}

fn draft_field(field: &Field) -> DraftField<'_> {
    let mut names = field.annotations.iter().map(|annotation| annotation.name.text.as_str());
    let is_plain = names.all(|name| matches!(name, "deprecated" | "redact"));
    DraftField {
        name: &field.name.text,
        tag: given(field),
        holds: held(&field.ty),
        plain_type: is_plain.then(|| spelled(&field.ty)),
    }
}

/// Standard input has no extension, and no directory.
fn directory_name(path: &Path) -> Option<String> {
    path.extension()?;
    Some(std::path::absolute(path).ok()?.parent()?.file_name()?.to_string_lossy().into_owned())
}

/// The name of the type, or of that of its elements or values.
fn held(ty: &Type) -> Option<&str> {
    match &ty.kind {
        TypeKind::Path(names) => names.last().map(|name| name.text.as_str()),
        TypeKind::List(inner)
        | TypeKind::Array(inner)
        | TypeKind::Optional(inner)
        | TypeKind::Map(_, inner) => held(inner),
    }
}

fn spelled(ty: &Type) -> String {
    match &ty.kind {
        TypeKind::Path(names) => {
            names.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(".")
        }
        TypeKind::List(inner) => format!("list<{}>", spelled(inner)),
        TypeKind::Array(inner) => format!("array<{}>", spelled(inner)),
        TypeKind::Optional(inner) => format!("*{}", spelled(inner)),
        TypeKind::Map(key, value) => format!("map<{},{}>", spelled(key), spelled(value)),
    }
}
