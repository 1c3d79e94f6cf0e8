//! The names that cannot be changed, and why.

use specc_front::Language;
use specc_ir::{Definition, Kind, Type};

use crate::features::symbol::{Occurrence, Role, Symbol, is_inline, members};
use crate::features::visible::PRIMITIVES;
use crate::text::tokens::{self, TokenKind};
use crate::workspace::View;

/// The reason, for the user to read.
pub struct Refusal(pub String);

pub fn refuse<T>(reason: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal(reason.into()))
}

pub fn check(view: &View<'_>, occurrence: Occurrence) -> Result<(), Refusal> {
    let ir = view.ir;
    match occurrence.symbol {
        Symbol::Module(_) if occurrence.role == Role::ImportPath => refuse(
            "an import path is the place of a directory: move that, or give the import an alias",
        ),
        Symbol::Definition(id) => check_definition(&ir[id]),
        Symbol::Field(id, index) if ir[id].layout().is_some() => refuse(format!(
            "`{}` is hashed into the fingerprint of `{}`, so stored events would no longer be read",
            ir[id].fields()[index].name,
            ir[id].name,
        )),
        Symbol::Member(id, index) if ir[id].layout().is_some() => refuse(format!(
            "`{}` is part of the fingerprint of `{}`, so stored events would no longer be read",
            members(&ir[id])[index].name,
            ir[id].name,
        )),
        Symbol::Module(_) | Symbol::Field(..) | Symbol::Member(..) | Symbol::Method(..) => Ok(()),
    }
}

fn check_definition(definition: &Definition) -> Result<(), Refusal> {
    let name = &definition.name;
    if is_inline(definition) {
        return refuse(format!("`{name}` is named after its service and its method: rename those"));
    }
    let Some(durable) = definition.durable() else { return Ok(()) };
    let mut built_in = PRIMITIVES.definitions.iter().filter_map(Definition::durable);
    if definition.module.is_none() || built_in.any(|primitive| primitive.id == durable.id) {
        return refuse(format!("`{name}` is built in"));
    }
    match (&definition.kind, name.strip_suffix("[]")) {
        (Kind::Alias { base: Type::List(_), .. }, Some(element)) => {
            refuse(format!("an array is named after its element: rename `{element}`"))
        }
        _ => Ok(()),
    }
}

/// Refuses while text that did not parse has one of `words`, since that use would be left behind.
pub fn check_damage(view: &View<'_>, words: &[&str], known: &[Occurrence]) -> Result<(), Refusal> {
    let project = view.project;
    for file in view.analysis.sources.files().filter(|&file| project.is_damaged(file)) {
        let tree = project.schema_file(file).map(|file| &file.tree);
        let is_json = project.language(file) == Language::Durable;
        for token in tokens::code(project.text(file)) {
            let span = file.span(token.content());
            let is_named = match token.kind {
                TokenKind::String if is_json => words.iter().any(|word| token.text.contains(word)),
                kind => kind == TokenKind::Word && words.contains(&token.text),
            };
            if is_named
                && tree.is_none_or(|tree| tree.is_damaged_at(span))
                && known.binary_search_by_key(&span, |occurrence| occurrence.span).is_err()
            {
                let place = view.analysis.sources.locate(span);
                return refuse(format!(
                    "{}:{} may use this name, but a syntax error hides that: mend it first",
                    place.file, place.line
                ));
            }
        }
    }
    Ok(())
}
