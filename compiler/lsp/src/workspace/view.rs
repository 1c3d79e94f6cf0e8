//! One file of a project, as a request sees it.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use lsp_types::{Location, TextEdit, Uri};
use specc_front::{Analysis, Language};
use specc_ir::{FileId, Schema, Span};

use super::locks::LockFile;
use super::project::Project;
use super::state::Workspace;
use crate::text::lines::Lines;

pub struct View<'w> {
    pub workspace: &'w Workspace,
    pub project: &'w Project,
    pub analysis: &'w Analysis,
    pub ir: &'w Schema,
    pub file: FileId,
    pub path: &'w Path,
    pub language: Language,
    pub text: &'w str,
    pub lines: Lines<'w>,
}

impl<'w> View<'w> {
    /// `None` if `uri` is no schema.
    pub fn new(workspace: &'w Workspace, uri: &Uri) -> Option<Self> {
        let path = workspace.path(uri)?;
        let project = workspace.project_of(&path)?;
        Self::in_project(workspace, project, &path)
    }

    /// `None` if `project` has not read the file.
    pub fn in_project(workspace: &'w Workspace, project: &'w Project, path: &Path) -> Option<Self> {
        let file = project.file(&workspace.identity(path))?;
        let text = project.text(file);
        Some(Self {
            workspace,
            project,
            analysis: &project.analysis,
            ir: &project.analysis.ir,
            file,
            path: project.path(file)?,
            language: project.language(file),
            text,
            lines: Lines::new(text, workspace.settings.encoding),
        })
    }

    /// `file` as each other project that reads it sees it.
    pub fn elsewhere(&self, file: FileId) -> Vec<Self> {
        let Some(path) = self.project.path(file) else { return Vec::new() };
        let others = self.workspace.projects().filter(|other| !std::ptr::eq(*other, self.project));
        others.filter_map(|other| Self::in_project(self.workspace, other, path)).collect()
    }

    pub fn lock_file(&self) -> Option<Rc<LockFile>> {
        self.workspace.lock_above(self.project, self.path.parent()?)
    }

    /// `text` may have `\n` line ends, and gets those of the file.
    pub fn edit(&self, bytes: Range<usize>, text: &str) -> TextEdit {
        let document = self.workspace.document(self.path);
        let has_crlf = document.is_some_and(|document| document.text.contains("\r\n"));
        let text = if has_crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
        TextEdit::new(self.lines.range(bytes), text)
    }
}

/// Tells where spans of any of a project's files are, for the editor.
pub struct Locator<'w> {
    workspace: &'w Workspace,
    project: &'w Project,
    files: HashMap<FileId, Option<(Uri, Lines<'w>)>>,
}

impl<'w> Locator<'w> {
    pub fn new(workspace: &'w Workspace, project: &'w Project) -> Self {
        Self { workspace, project, files: HashMap::new() }
    }

    /// `None` for what is built in.
    pub fn locate(&mut self, span: Span) -> Option<Location> {
        let (workspace, project) = (self.workspace, self.project);
        let file = self.files.entry(span.file).or_insert_with(|| {
            let uri = workspace.uri(project.path(span.file)?)?;
            Some((uri, Lines::new(project.text(span.file), workspace.settings.encoding)))
        });
        let (uri, lines) = file.as_ref()?;
        Some(Location::new(uri.clone(), lines.range(span.range())))
    }
}
