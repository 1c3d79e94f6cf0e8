//! Lists that could still become arrays. The two are different bytes, so it is now or never.

use specc_front::syntax::{self, NamedType, Record, TypeKind};
use specc_ir::{Scalar, Type};

use crate::finding::Finding;
use crate::lint::Lint;
use crate::subject::Subject;

pub fn check_record(subject: &Subject<'_>, record: &Record, findings: &mut Vec<Finding>) {
    for field in &record.fields.rows {
        let before = findings.len();
        check_type(subject, &field.ty, findings);
        if findings.len() > before
            && let Some(tag) = field.tag.as_ref().and_then(syntax::Literal::as_tag)
            && subject.is_tag_locked(&record.name, tag)
        {
            findings.truncate(before);
        }
    }
}

pub fn check_named(subject: &Subject<'_>, named: &NamedType, findings: &mut Vec<Finding>) {
    if !subject.is_type_locked(&named.name) {
        check_type(subject, &named.base, findings);
    }
}

fn check_type(subject: &Subject<'_>, ty: &syntax::Type, findings: &mut Vec<Finding>) {
    match &ty.kind {
        TypeKind::Path(_) | TypeKind::Array(_) => {}
        TypeKind::Optional(inner) | TypeKind::Map(_, inner) => check_type(subject, inner, findings),
        TypeKind::List(element) if !has_fixed_size(subject, element) => {
            check_type(subject, element, findings);
        }
        TypeKind::List(element) => {
            let text = subject.analysis.sources.text(ty.span.file);
            // `[]T` is for schemas that the Go compiler reads too, and that has no arrays.
            if !text[ty.span.range()].starts_with("list") {
                return;
            }
            let keyword = ty.span.file.span(ty.span.start..ty.span.start + "list".len());
            let element = &text[element.span.range()];
            let message = format!("this list could be an `array<{element}>`");
            findings.push(
                Finding::new(Lint::ListCouldBeArray, ty.span, message)
                    .note("an array has no table and no type bytes, but its elements can never change")
                    .help("choose before data is stored, since the two are different bytes")
                    .fix("Change the list to an array", keyword, "array"),
            );
        }
    }
}

fn has_fixed_size(subject: &Subject<'_>, ty: &syntax::Type) -> bool {
    let TypeKind::Path(path) = &ty.kind else { return false };
    let Some(name) = path.last() else { return false };
    let resolved = match subject.definition_named(name) {
        Some(id) => Some(Type::Named(id)),
        None if path.len() == 1 => Scalar::from_name(&Scalar::SPEC, &name.text).map(Type::Scalar),
        None => None,
    };
    resolved.is_some_and(|ty| subject.sizes.get(&ty).is_some())
}
