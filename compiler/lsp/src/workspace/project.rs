//! Files that are compiled together, and what the compiler makes of them.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lsp_types::{Diagnostic, Uri};
use specc_diagnostics::DiagnosticKind;
use specc_evolve::Depth;
use specc_front::syntax::{Item, ItemKind, Setting};
use specc_front::{Analysis, Inputs, Language, SchemaFile, analyze, reanalyze};
use specc_ir::{Definition, FileId, ModuleId, Span, Type};

use super::overlay::Overlay;
use super::roots::Root;

pub struct Project {
    pub root: Root,
    pub inputs: Inputs,
    pub analysis: Analysis,
    /// How far its lock files are checked: quickly while the user types, and fully in a pause.
    pub depth: Depth,
    /// What the editor is to show of it, once that has been asked.
    pub diagnostics: OnceCell<Vec<(Uri, Diagnostic)>>,
    /// By identity.
    files: HashMap<PathBuf, FileId>,
    /// Where each syntax tree is: its module, and its place among the files of that.
    trees: HashMap<FileId, (ModuleId, usize)>,
}

impl Project {
    pub fn new(root: Root, inputs: Inputs, earlier: Option<Self>, overlay: &Overlay<'_>) -> Self {
        let analysis = match earlier {
            Some(earlier) => reanalyze(earlier.analysis, &inputs, overlay),
            None => analyze(&inputs, overlay),
        };
        let mut trees = HashMap::new();
        for (id, module) in analysis.program.modules.iter().enumerate() {
            for (index, file) in module.files.iter().enumerate() {
                trees.insert(file.tree.id, (ModuleId(id), index));
            }
        }
        let mut project = Self {
            root,
            inputs,
            analysis,
            depth: Depth::Full,
            diagnostics: OnceCell::new(),
            files: HashMap::new(),
            trees,
        };
        for file in project.analysis.sources.files() {
            if let Some(path) = project.path(file) {
                project.files.insert(overlay.disk.identity(path), file);
            }
        }
        project
    }

    pub fn file(&self, identity: &Path) -> Option<FileId> {
        self.files.get(identity).copied()
    }

    /// `None` for the text of the built-in definitions.
    pub fn path(&self, file: FileId) -> Option<&Path> {
        Some(Path::new(self.analysis.sources.path(file))).filter(|path| path.is_absolute())
    }

    pub fn text(&self, file: FileId) -> &str {
        self.analysis.sources.text(file)
    }

    pub fn language(&self, file: FileId) -> Language {
        self.path(file).and_then(Language::of_named).unwrap_or(Language::Durable)
    }

    pub fn module_of(&self, file: FileId) -> Option<ModuleId> {
        if let Some((module, _)) = self.trees.get(&file) {
            return Some(*module);
        }
        let (directory, modules) = (self.path(file)?.parent()?, &self.analysis.program.modules);
        modules.iter().position(|module| module.directory == directory).map(ModuleId)
    }

    /// `None` for JSON, and for a file that could not be parsed at all.
    pub fn schema_file(&self, file: FileId) -> Option<&SchemaFile> {
        let (module, index) = *self.trees.get(&file)?;
        Some(&self.analysis.program.modules[module.0].files[index])
    }

    /// Whether the parser has passed over some of `file`.
    pub fn is_damaged(&self, file: FileId) -> bool {
        if let Some(file) = self.schema_file(file) {
            return !file.tree.damaged.is_empty();
        }
        let Some(module) = self.module_of(file) else { return false };
        let mut parsed = self.analysis.program.modules[module.0].definitions_files.iter();
        parsed.find(|parsed| parsed.id == file).is_none_or(|parsed| parsed.is_damaged)
    }

    /// All the text of a definition. Of a Durable one, that is its name and its fields.
    pub fn extent(&self, definition: &Definition) -> Span {
        let name = definition.span;
        let Some(file) = self.schema_file(name.file) else {
            return definition.fields().iter().map(|field| field.span).fold(name, Span::union);
        };
        let items = &file.tree.items;
        match items.get(items.partition_point(|item| item.span.end < name.end)) {
            Some(Item { kind: ItemKind::Constants(block), .. }) => {
                let index = block.rows.partition_point(|row| row.name.span < name);
                block.rows.get(index).map_or(name, Setting::span)
            }
            Some(item) => item.span,
            None => name,
        }
    }

    /// Whether following one type to the next always ends soon. Code that was written for checked
    /// schemas counts on that.
    pub fn is_well_founded(&self) -> bool {
        let Analysis { ir, diagnostics, .. } = &self.analysis;
        if !diagnostics.has_errors() {
            return true;
        }
        let wrapping =
            ir.graph_by(|_, definition| definition.base().map(Type::mentions).unwrap_or_default());
        wrapping.cycles().is_empty()
            && diagnostics.iter().all(|diagnostic| diagnostic.kind != DiagnosticKind::Limit)
    }
}
