//! Quick fixes for the diagnostics of some lines.

use std::collections::HashMap;
use std::ops::Range;

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, TextEdit, Uri, WorkspaceEdit,
};
use specc_diagnostics::{self as compiler, DiagnosticKind, nearest};
use specc_evolve::Lock;
use specc_front::Language;
use specc_ir::quoted;
use specc_lint::{Fix, Linter};

use super::diagnostics::Translator;
use super::{imports, visible};
use crate::text::{scan, tokens};
use crate::workspace::View;

struct Remedy {
    title: String,
    edits: Vec<TextEdit>,
}

pub fn actions(view: &View<'_>, params: &CodeActionParams) -> Vec<CodeAction> {
    let only = params.context.only.as_ref();
    if only.is_some_and(|kinds| !kinds.iter().any(|kind| matches!(kind.as_str(), "" | "quickfix")))
    {
        return Vec::new();
    }
    let (uri, lines) =
        (&params.text_document.uri, whole_lines(view.text, view.lines.bytes(params.range)));
    let lock_file = view.lock_file();
    let lock = lock_file.as_ref().and_then(|file| file.lock.as_ref().ok());
    let mut translator = Translator::new(view.workspace, view.project);
    let mut actions = Vec::new();

    let mut tags = None;
    for source in view.analysis.diagnostics.iter() {
        let Some(place) = &source.location else { continue };
        if place.file != view.analysis.sources.path(view.file) || !touches(&place.range, &lines) {
            continue;
        }
        let mut remedies = match source.kind {
            DiagnosticKind::MissingTag => Vec::from_iter(tag(
                view,
                tags.get_or_insert_with(|| missing_tags(view, lock)),
                place,
            )),
            DiagnosticKind::UnknownName => new_imports(view, place),
            DiagnosticKind::Module => Vec::from_iter(other_path(view, place)),
            _ => Vec::new(),
        };
        remedies.extend(suggestion(view, source));
        let diagnostic = translator.diagnostic(source).map(|(_, diagnostic)| diagnostic);
        for (index, remedy) in remedies.into_iter().enumerate() {
            actions.push(action(uri, remedy, diagnostic.clone(), index == 0));
        }
    }
    if let Some(tags) = tags.filter(|tags| tags.len() > 1) {
        let edits =
            tags.iter().map(|&(end, tag)| view.edit(end..end, &format!(" {tag}"))).collect();
        let title = format!("Give all {} fields their tags", tags.len());
        actions.push(action(uri, Remedy { title, edits }, None, false));
    }

    let linter = Linter::new(view.analysis, &view.workspace.settings.allowed);
    let module = view.project.module_of(view.file);
    for finding in module.map(|module| linter.findings(module, lock)).unwrap_or_default() {
        if let Some(fix) = &finding.fix
            && finding.span.file == view.file
            && touches(&finding.span.range(), &lines)
        {
            let diagnostic = translator.finding(&finding).map(|(_, diagnostic)| diagnostic);
            actions.push(action(uri, applied(view, fix), diagnostic, false));
        }
    }
    actions
}

#[expect(clippy::mutable_key_type, reason = "a URI's hash is that of its text, which is fixed")]
fn action(uri: &Uri, remedy: Remedy, mends: Option<Diagnostic>, is_preferred: bool) -> CodeAction {
    let changes = HashMap::from([(uri.clone(), remedy.edits)]);
    CodeAction {
        title: remedy.title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: mends.map(|diagnostic| vec![diagnostic]),
        edit: Some(WorkspaceEdit::new(changes)),
        is_preferred: is_preferred.then_some(true),
        ..CodeAction::default()
    }
}

/// Without the last line's end.
fn whole_lines(text: &str, range: Range<usize>) -> Range<usize> {
    let start = text[..range.start].rfind('\n').map_or(0, |end| end + 1);
    start..text[range.end..].find('\n').map_or(text.len(), |end| range.end + end)
}

fn touches(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start <= b.end && b.start <= a.end
}

/// The end of each untagged field's type, and the tag that `specc fmt` would put there.
pub fn missing_tags(view: &View<'_>, lock: Option<&Lock>) -> Vec<(usize, u16)> {
    match view.project.schema_file(view.file) {
        Some(file) => specc_format::missing_tags(&file.tree, view.text, view.path, lock),
        None => Vec::new(),
    }
}

fn tag(view: &View<'_>, tags: &[(usize, u16)], field: &compiler::Location) -> Option<Remedy> {
    let &(end, tag) =
        tags.iter().find(|(end, _)| (field.range.start + 1..=field.range.end).contains(end))?;
    let edits = vec![view.edit(end..end, &format!(" {tag}"))];
    Some(Remedy { title: format!("Give the field the tag {tag}"), edits })
}

fn suggestion(view: &View<'_>, source: &compiler::Diagnostic) -> Option<Remedy> {
    let (place, meant) = source.suggestion.as_ref()?;
    let mut text = meant.clone();
    if view.language == Language::Durable {
        let string = quoted(meant);
        text = string[1..string.len() - 1].to_owned();
    }
    let edits = vec![view.edit(place.range.clone(), &text)];
    Some(Remedy { title: format!("Change to `{meant}`"), edits })
}

/// For an import that leads nowhere, the nearest path that does.
fn other_path(view: &View<'_>, place: &compiler::Location) -> Option<Remedy> {
    let written = view.text[place.range.clone()].strip_prefix('"')?.strip_suffix('"')?;
    let paths = imports::importable(view).into_iter().map(|id| view.ir[id].path.as_str());
    let near = nearest(written, paths).filter(|near| *near != written)?;
    let edits = vec![view.edit(place.range.clone(), &quoted(near))];
    Some(Remedy { title: format!("Change to `{near}`"), edits })
}

/// For an unknown name, each module that would give it a meaning.
fn new_imports(view: &View<'_>, place: &compiler::Location) -> Vec<Remedy> {
    let written = scan::path_ending(&tokens::code(&view.text[place.range.clone()]));
    let Some((name, qualifiers)) = written.split_last() else { return Vec::new() };
    let (mut candidates, known) =
        (imports::importable(view), visible::imports(view, &tokens::code(view.text)));
    candidates
        .retain(|id| known.iter().all(|import| import.1 != *id && import.0 != view.ir[*id].name));

    let mut remedies = Vec::new();
    for definition in &view.ir.definitions {
        let Some(id) = definition.module.filter(|id| candidates.binary_search(id).is_ok()) else {
            continue;
        };
        let (module, category) = (&view.ir[id], visible::category(definition));
        let qualifier = category.as_ref().unwrap_or(&module.name);
        let fits = match qualifiers {
            [] => true,
            [only] => only == qualifier,
            [first, second] => *first == module.name && Some(*second) == category.as_deref(),
            _ => false,
        };
        if !fits || visible::own_name(definition) != *name || !tokens::is_name(qualifier) {
            continue;
        }
        let Some(import) = imports::add(view, id) else { break };
        let mut remedy = Remedy { title: format!("Import `{}`", module.path), edits: vec![import] };
        if qualifiers.is_empty() {
            remedy.title += &format!(", and write `{qualifier}.{name}`");
            remedy
                .edits
                .push(view.edit(place.range.start..place.range.start, &format!("{qualifier}.")));
        }
        remedies.push(remedy);
    }
    remedies
}

/// What is removed takes its lines with it, if they hold nothing else.
fn applied(view: &View<'_>, fix: &Fix) -> Remedy {
    let (mut range, lines) = (fix.span.range(), whole_lines(view.text, fix.span.range()));
    let rest = [&view.text[lines.start..range.start], &view.text[range.end..lines.end]].concat();
    if fix.text.is_empty() && rest.trim_matches([' ', '\t', ';', ',']).is_empty() {
        range = lines.start..view.text.len().min(lines.end + 1);
        if view.text[..range.start].ends_with("\n\n") && view.text[range.end..].starts_with('\n') {
            range.end += 1;
        }
    }
    Remedy { title: fix.title.clone(), edits: vec![view.edit(range, &fix.text)] }
}
