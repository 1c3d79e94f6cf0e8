//! All that `check`, `lint` and `breaking` say of a workspace, by file.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location,
    NumberOrString, Position, Range, Uri,
};
use specc_diagnostics::{self as compiler, DiagnosticKind, Severity, printable};
use specc_ir::{FileId, ModuleId};
use specc_lint::{Finding, Lint, Linter};

use super::breaks;
use crate::workspace::{Locator, Project, Workspace};

/// More than anyone reads, and few enough to send after every keystroke.
const MOST_LINTS_A_MODULE: usize = 500;

pub fn of_workspace(workspace: &Workspace) -> Vec<(Uri, Vec<Diagnostic>)> {
    let mut files = BTreeMap::<&str, (Uri, Vec<Diagnostic>)>::new();
    for project in workspace.projects() {
        // Two projects may read one file, and what both say of it is said once.
        let earlier: HashMap<_, _> = files.iter().map(|(key, file)| (*key, file.1.len())).collect();
        for (uri, diagnostic) in project.diagnostics.get_or_init(|| of_project(workspace, project))
        {
            let (_, known) = files.entry(uri.as_str()).or_insert_with(|| (uri.clone(), Vec::new()));
            if !known[..earlier.get(uri.as_str()).copied().unwrap_or(0)].contains(diagnostic) {
                known.push(diagnostic.clone());
            }
        }
    }
    files.into_values().collect()
}

fn of_project(workspace: &Workspace, project: &Project) -> Vec<(Uri, Diagnostic)> {
    let mut translator = Translator::new(workspace, project);
    let mut found = Vec::new();
    for diagnostic in project.analysis.diagnostics.iter().chain(&breaks::find(workspace, project)) {
        found.extend(translator.diagnostic(diagnostic));
    }
    let linter = Linter::new(&project.analysis, &workspace.settings.allowed);
    for (index, module) in project.analysis.program.modules.iter().enumerate() {
        let lock_file = workspace.lock_above(project, &module.directory);
        let lock = lock_file.as_ref().and_then(|file| file.lock.as_ref().ok());
        for finding in linter.findings(ModuleId(index), lock).iter().take(MOST_LINTS_A_MODULE) {
            found.extend(translator.finding(finding));
        }
    }
    found
}

/// Puts what the compiler says of a project into the protocol's form.
pub struct Translator<'w> {
    workspace: &'w Workspace,
    project: &'w Project,
    locator: Locator<'w>,
    files: HashMap<&'w str, FileId>,
}

impl<'w> Translator<'w> {
    pub fn new(workspace: &'w Workspace, project: &'w Project) -> Self {
        let sources = &project.analysis.sources;
        let files = sources.files().map(|file| (sources.path(file), file)).collect();
        Self { workspace, project, locator: Locator::new(workspace, project), files }
    }

    pub fn finding(&mut self, finding: &Finding) -> Option<(Uri, Diagnostic)> {
        let Location { uri, range } = self.locator.locate(finding.span)?;
        let message = message(&finding.message, finding.note.as_slice(), finding.help.as_deref());
        let mut diagnostic = plain(range, Severity::Warning, message);
        diagnostic.code = Some(NumberOrString::String(finding.lint.name().to_owned()));
        diagnostic.tags = match finding.lint {
            Lint::UnusedImport => Some(vec![DiagnosticTag::UNNECESSARY]),
            Lint::Deprecated => Some(vec![DiagnosticTag::DEPRECATED]),
            _ => None,
        };
        Some((uri, diagnostic))
    }

    /// What has no place in a schema, such as a type that is gone, stands at the top of the file
    /// that was edited last, where the user will see it.
    pub fn diagnostic(&mut self, source: &compiler::Diagnostic) -> Option<(Uri, Diagnostic)> {
        let mut related = Vec::new();
        for (place, label) in &source.related {
            related.extend(self.related(place, label));
        }
        let place = source.location.as_ref();
        let Location { uri, range } = match place.and_then(|place| self.in_schema(place)) {
            Some(location) => location,
            None if source.kind == DiagnosticKind::LockFile && place.is_some() => {
                self.in_lock_file(place?)?
            }
            None => {
                related.extend(place.and_then(|place| self.related(place, "")));
                self.top_of_last_edited().or_else(|| self.in_lock_file(place?))?
            }
        };
        let message = message(&source.message, &source.notes, source.help.as_deref());
        let mut diagnostic = plain(range, source.severity, message);
        diagnostic.related_information = Some(related).filter(|related| !related.is_empty());
        Some((uri, diagnostic))
    }

    fn related(
        &mut self,
        place: &compiler::Location,
        label: &str,
    ) -> Option<DiagnosticRelatedInformation> {
        let location = self.in_schema(place).or_else(|| self.in_lock_file(place))?;
        let message = if label.is_empty() { "see here" } else { label }.to_owned();
        Some(DiagnosticRelatedInformation { location, message })
    }

    fn in_schema(&mut self, place: &compiler::Location) -> Option<Location> {
        self.locator.locate(self.files.get(place.file.as_str())?.span(place.range.clone()))
    }

    /// A fact of a lock file is a whole line.
    fn in_lock_file(&self, place: &compiler::Location) -> Option<Location> {
        let path = Some(Path::new(&place.file)).filter(|path| path.is_absolute())?;
        let line = place.line as u32;
        let range = Range::new(Position::new(line - 1, 0), Position::new(line, 0));
        Some(Location::new(self.workspace.uri(path)?, range))
    }

    fn top_of_last_edited(&self) -> Option<Location> {
        for document in self.workspace.documents().iter().rev() {
            let project = self.workspace.project_of(&document.path);
            if project.is_some_and(|project| std::ptr::eq(project, self.project)) {
                return Some(Location::new(document.uri.clone(), Range::default()));
            }
        }
        None
    }
}

fn plain(range: Range, severity: Severity, message: String) -> Diagnostic {
    let severity = match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
    };
    let source = Some("specc".to_owned());
    Diagnostic { range, severity: Some(severity), source, message, ..Diagnostic::default() }
}

fn message(title: &str, notes: &[String], help: Option<&str>) -> String {
    let mut lines = vec![printable(title).into_owned()];
    lines.extend(notes.iter().map(|note| format!("note: {}", printable(note))));
    lines.extend(help.map(|help| format!("help: {}", printable(help))));
    lines.join("\n")
}
