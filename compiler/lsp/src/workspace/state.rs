//! All that the server remembers, and when it is brought up to date.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use specc_evolve::{Depth, Run};
use specc_front::{Analysis, Include, Inputs, analyze, is_schema_file};
use specc_ir::FileId;

use super::disk::SeenDisk;
use super::locks::{LockFile, Locks};
use super::overlay::Overlay;
use super::project::Project;
use super::roots::{Finder, Root};
use crate::settings::Settings;
use crate::text::document::Document;
use crate::text::uri;

/// Looking at the disk takes at most one part in so many of the time.
const DISK_SHARE: u32 = 50;

pub struct Workspace {
    pub settings: Settings,
    /// The one that was opened or edited last comes last.
    documents: Vec<Document>,
    disk: SeenDisk,
    locks: Locks,
    projects: BTreeMap<Root, Project>,
    /// Whether files may have come or gone since the projects were found.
    needs_search: bool,
    /// The identities of the files that were edited since the last analysis.
    edited: BTreeSet<PathBuf>,
    next_look: Instant,
}

impl Workspace {
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            documents: Vec::new(),
            disk: SeenDisk::default(),
            locks: Locks::default(),
            projects: BTreeMap::new(),
            needs_search: true,
            edited: BTreeSet::new(),
            next_look: Instant::now(),
        }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let path = uri::to_path(&item.uri).unwrap_or_else(|| made_up_path(&item));
        self.close(&item.uri);
        if is_schema_file(&path) {
            let TextDocumentItem { uri, version, text, .. } = item;
            self.documents.push(Document { uri, path, version, text });
            self.forget_disk();
        }
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let Some(index) = self.index_of(&params.text_document.uri) else { return };
        let mut document = self.documents.remove(index);
        document.version = params.text_document.version;
        for change in params.content_changes {
            document.change(change, self.settings.encoding);
        }
        self.edited.insert(self.disk.identity(&document.path));
        self.documents.push(document);
        self.look_at_disk();
    }

    pub fn close(&mut self, uri: &Uri) {
        if let Some(index) = self.index_of(uri) {
            self.documents.remove(index);
            self.forget_disk();
        }
    }

    fn index_of(&self, uri: &Uri) -> Option<usize> {
        self.documents.iter().position(|document| document.uri == *uri).or_else(|| {
            let path = uri::to_path(uri)?;
            self.documents.iter().position(|document| document.path == path)
        })
    }

    pub fn forget_disk(&mut self) {
        (self.disk, self.locks, self.needs_search) = (SeenDisk::default(), Locks::default(), true);
    }

    /// Notices changes that the editor has not reported. Many editors report none.
    pub fn look_at_disk(&mut self) {
        let start = Instant::now();
        if start >= self.next_look {
            if self.disk.has_changed() {
                self.forget_disk();
            }
            // A small workspace is looked at every time, which makes its results predictable.
            let cost = start.elapsed().saturating_sub(Duration::from_micros(200));
            self.next_look = Instant::now() + cost * DISK_SHARE;
        }
    }

    pub fn is_stale(&self) -> bool {
        self.needs_search || !self.edited.is_empty()
    }

    /// The document at `uri`, if nothing else has changed since the last analysis.
    pub fn only_edited(&self, uri: &Uri) -> Option<&Document> {
        let document = &self.documents[self.index_of(uri)?];
        let is_alone = self.edited.iter().eq([&self.disk.identity(&document.path)]);
        (is_alone && !self.needs_search).then_some(document)
    }

    /// Analyses again whatever has changed.
    pub fn update(&mut self) {
        if !self.is_stale() {
            return;
        }
        let (edited, mut earlier) = (mem::take(&mut self.edited), mem::take(&mut self.projects));
        // A file that could not be read as text is in no project, so any might have it now.
        let is_placed = |file: &PathBuf| earlier.values().any(|known| known.file(file).is_some());
        let needs_search = mem::take(&mut self.needs_search) || !edited.iter().all(is_placed);
        let (overlay, mut projects) = (self.overlay(), BTreeMap::new());
        if needs_search {
            let open: Vec<_> = self.documents.iter().map(|open| open.path.as_path()).collect();
            let finder = Finder { settings: &self.settings, files: &overlay };
            for (root, inputs) in finder.projects(&open) {
                let project = Project::new(root.clone(), inputs, earlier.remove(&root), &overlay);
                projects.insert(root, project);
            }
        } else {
            for (root, mut project) in earlier {
                if edited.iter().any(|file| project.file(file).is_some()) {
                    project =
                        Project::new(root.clone(), project.inputs.clone(), Some(project), &overlay);
                    project.depth = Depth::Quick;
                }
                projects.insert(root, project);
            }
        }
        self.projects = projects;
    }

    /// Asks for the checks that were left out while the user typed, and tells whether any were.
    pub fn deepen(&mut self) -> bool {
        let mut has_work = false;
        for project in self.projects.values_mut().filter(|project| project.depth == Depth::Quick) {
            project.depth = Depth::Full;
            project.diagnostics.take();
            has_work = true;
        }
        has_work
    }

    fn overlay(&self) -> Overlay<'_> {
        let mut texts = BTreeMap::new();
        for document in &self.documents {
            texts.insert(self.disk.identity(&document.path), document.plain_text());
        }
        Overlay { disk: &self.disk, texts }
    }

    /// What `project` would be if some of its files had other `texts`.
    pub fn analyze_with(&self, project: &Project, texts: Vec<(FileId, String)>) -> Analysis {
        let mut overlay = self.overlay();
        for (file, text) in texts {
            overlay.texts.extend(project.path(file).map(|path| (self.disk.identity(path), text)));
        }
        analyze(&project.inputs, &overlay)
    }

    pub fn projects(&self) -> impl Iterator<Item = &Project> {
        self.projects.values()
    }

    pub fn documents(&self) -> &[Document] {
        &self.documents
    }

    pub fn identity(&self, path: &Path) -> PathBuf {
        self.disk.identity(path)
    }

    pub fn document(&self, path: &Path) -> Option<&Document> {
        let identity = self.disk.identity(path);
        self.documents.iter().rev().find(|document| self.disk.identity(&document.path) == identity)
    }

    pub fn uri(&self, path: &Path) -> Option<Uri> {
        match self.document(path) {
            Some(document) => Some(document.uri.clone()),
            None => uri::from_path(path),
        }
    }

    pub fn path(&self, uri: &Uri) -> Option<PathBuf> {
        match self.index_of(uri) {
            Some(index) => Some(self.documents[index].path.clone()),
            None => uri::to_path(uri),
        }
    }

    /// The project of the root that `path` is under, or else any that has read it.
    pub fn project_of(&self, path: &Path) -> Option<&Project> {
        let files = Overlay { disk: &self.disk, texts: BTreeMap::new() };
        let root = Finder { settings: &self.settings, files: &files }.root_of(path.parent()?);
        let (identity, own) = (self.disk.identity(path), self.projects.get(&root));
        let mut projects = own.into_iter().chain(self.projects());
        projects.find(|project| project.file(&identity).is_some()).or(own)
    }

    /// The nearest lock file at or above `directory`.
    pub fn lock_above(&self, project: &Project, directory: &Path) -> Option<Rc<LockFile>> {
        self.locks.nearest(&project.root, directory, &self.disk, |lock| {
            let Analysis { ir: schema, sources, .. } = &project.analysis;
            let (inputs, files) = (&self.inputs_for_lock(project), &self.overlay());
            lock.limit_to(Run { inputs, files, schema, sources });
        })
    }

    /// One lock file may cover several projects, and what another declares has not been removed.
    fn inputs_for_lock(&self, project: &Project) -> Inputs {
        let mut inputs = project.inputs.clone();
        // A root that was only guessed may lie below the one that the lock file was made from.
        if let Root::Schemas(directory) = &project.root {
            (inputs.includes, inputs.paths) =
                (self.settings.includes.clone(), vec![directory.clone()]);
        }
        for other in self.projects() {
            if let Root::Schemas(directory) = &other.root
                && other.root != project.root
            {
                inputs.includes.push(Include::new(directory, ""));
            }
        }
        inputs
    }
}

/// A directory of its own for a buffer that is not a file, so that it is a module by itself.
fn made_up_path(item: &TextDocumentItem) -> PathBuf {
    let name = match item.language_id.as_str() {
        "specc" | "spec" => "untitled.spec",
        "specc-layout" | "layout" => "untitled.layout",
        _ => "untitled",
    };
    let mut hasher = DefaultHasher::new();
    item.uri.hash(&mut hasher);
    let path = PathBuf::from(format!("/specc-{:x}/untitled/{name}", hasher.finish()));
    std::path::absolute(&path).unwrap_or(path)
}
