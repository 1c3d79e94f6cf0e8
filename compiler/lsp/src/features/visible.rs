//! The definitions that a file can name, and how it spells them.

use std::sync::LazyLock;

use heck::ToSnakeCase;
use specc_front::{Inputs, Language, Memory, Target, analyze};
use specc_ir::{Definition, DefinitionId, ModuleId, Schema, undotted};

use crate::text::scan;
use crate::text::tokens::Token;
use crate::workspace::View;

pub struct Spelling {
    /// Such as `money.Amount`.
    pub text: String,
    pub id: DefinitionId,
    /// Whether it is `import.category.Name`, which is seldom needed.
    pub is_long: bool,
}

/// Durable's built-in definitions, which an analysis has only if some definitions file parses.
pub static PRIMITIVES: LazyLock<Schema> = LazyLock::new(|| {
    let mut inputs = Inputs::default();
    inputs.paths.push("definitions.json".into());
    analyze(&inputs, &Memory::from_iter([("definitions.json", "{}")])).ir
});

/// Each import's name and module. They come from the tokens, so that damage near them loses none.
pub fn imports<'v>(view: &View<'v>, code: &[Token<'v>]) -> Vec<(&'v str, ModuleId)> {
    let (references, modules) = (&view.analysis.references, &view.ir.modules);
    let mut imports = Vec::new();
    for row in scan::imports(code) {
        let span = view.file.span(row.path.range());
        let resolved = references.binary_search_by_key(&span, |reference| reference.span);
        let target = match resolved.map(|index| references[index].target) {
            Ok(Target::Module(id)) => Some(id),
            _ => {
                modules.iter().position(|known| known.path == row.path.content_text()).map(ModuleId)
            }
        };
        if let Some(id) = target {
            imports.push((row.alias.map_or(modules[id.0].name.as_str(), |alias| alias.text), id));
        }
    }
    imports
}

/// A definition's name in a `.spec` file, without any qualifier.
pub fn own_name(definition: &Definition) -> String {
    match definition.durable() {
        Some(_) => undotted(definition.short_name()),
        None => definition.name.clone(),
    }
}

/// The qualifier that a Durable definition's category gives it in a `.spec` file.
pub fn category(definition: &Definition) -> Option<String> {
    Some(definition.durable()?.category.as_ref()?.to_snake_case())
}

pub fn spellings<'v>(view: &View<'v>, code: &[Token<'v>]) -> Vec<Spelling> {
    let mut found = Vec::new();
    if view.language == Language::Durable {
        for (id, definition) in view.ir.iter().filter(|(_, known)| known.durable().is_some()) {
            found.push(Spelling { text: definition.name.clone(), id, is_long: false });
        }
        return found;
    }
    let (own, imports) = (view.project.module_of(view.file), imports(view, code));
    for (id, definition) in view.ir.iter() {
        let is_near = definition.module.is_none() || definition.module == own;
        let mut names =
            imports.iter().filter(|import| Some(import.1) == definition.module).peekable();
        if !is_near && names.peek().is_none() {
            continue;
        }
        let (mut text, category) = (own_name(definition), category(definition));
        if let Some(category) = &category {
            text = format!("{category}.{text}");
        }
        for (import, _) in names {
            found.push(Spelling {
                text: format!("{import}.{text}"),
                id,
                is_long: category.is_some(),
            });
        }
        if is_near || category.is_some() {
            found.push(Spelling { text, id, is_long: false });
        }
    }
    found
}

/// The name at the cursor, with its qualifiers.
pub fn written_at(view: &View<'_>, code: &[Token<'_>], offset: usize) -> Option<String> {
    let index = code.iter().position(|token| token.takes(offset))?;
    match view.language {
        Language::Durable => Some(code[index].content_text().to_owned()),
        Language::Spec | Language::Layout => Some(scan::path_ending(&code[..=index]).join(".")),
    }
}

/// What the name at the cursor would mean, where a syntax error has kept it from being resolved.
pub fn guess<'v>(view: &View<'v>, code: &[Token<'v>], offset: usize) -> Option<DefinitionId> {
    let written = written_at(view, code, offset).filter(|_| is_damaged_at(view, offset))?;
    Some(spellings(view, code).into_iter().find(|spelling| spelling.text == written)?.id)
}

/// Whether the parser may have passed over the text at `offset`, or over what that names.
fn is_damaged_at(view: &View<'_>, offset: usize) -> bool {
    match view.project.schema_file(view.file) {
        Some(file) => {
            file.tree.damaged.iter().any(|span| (span.start..=span.end).contains(&offset))
        }
        None => view.project.is_damaged(view.file),
    }
}
