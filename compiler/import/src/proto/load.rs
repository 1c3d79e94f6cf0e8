//! Reading some files and all that they import, and resolving their names.

use std::collections::{HashMap, HashSet};
use std::mem::take;
use std::path::Path;

use protox::prost_reflect::{DescriptorPool, FileDescriptor};
use specc_diagnostics::DiagnosticKind::{File, Module};
use specc_diagnostics::{LARGEST_SCHEMA_FILE, Sink, Sources, add_schema_file};
use specc_front::{Disk, Files};
use specc_ir::{Graph, Span};

use super::errors::report_unresolved;
use super::file::{Parsed, ProtoFile};
use super::roots::Roots;
use super::scopes::qualify_names;

/// The files that are valid, with all that they import.
#[derive(Default)]
pub struct Protos {
    pub pool: DescriptorPool,
    pub sources: Sources,
    files: HashMap<String, ProtoFile>,
}

impl Protos {
    /// Goes on past errors, and leaves out the files that they spoil.
    pub fn load(roots: &Roots, names: &[String], sink: &mut Sink) -> Self {
        let mut loader = Loader {
            roots,
            protos: Self::default(),
            drafts: Vec::new(),
            indices: HashMap::new(),
            sink,
        };
        for name in names {
            loader.add(name, None);
        }
        loader.follow_imports();
        loader.resolve();
        loader.protos
    }

    pub fn file(&self, descriptor: &FileDescriptor) -> &ProtoFile {
        &self.files[descriptor.name()]
    }

    /// In the order of their names.
    pub fn descriptors(&self) -> Vec<FileDescriptor> {
        let mut files: Vec<_> = self.pool.files().collect();
        files.sort_by(|a, b| a.name().cmp(b.name()));
        files
    }
}

struct Draft {
    name: String,
    /// `None` if it is missing or broken.
    parsed: Option<Parsed>,
    imports: Vec<usize>,
}

struct Loader<'l> {
    roots: &'l Roots,
    protos: Protos,
    drafts: Vec<Draft>,
    indices: HashMap<String, usize>,
    sink: &'l mut Sink,
}

impl Loader<'_> {
    fn add(&mut self, name: &str, import: Option<Span>) -> usize {
        if let Some(&index) = self.indices.get(name) {
            return index;
        }
        let parsed = match self.roots.find(name) {
            Some(path) => self.read(name, &path),
            None => Parsed::built_in(name).or_else(|| self.report_missing(name, import)),
        };
        self.indices.insert(name.to_owned(), self.drafts.len());
        self.drafts.push(Draft { name: name.to_owned(), parsed, imports: Vec::new() });
        self.drafts.len() - 1
    }

    fn read(&mut self, name: &str, path: &Path) -> Option<Parsed> {
        let (shown, sources) = (path.display().to_string(), &mut self.protos.sources);
        match Disk.read(path, LARGEST_SCHEMA_FILE + 1) {
            Ok(bytes) => {
                let id = add_schema_file(&shown, bytes, sources, self.sink)?;
                Parsed::new(name, id, sources.text(id), self.sink)
            }
            Err(error) => {
                self.sink.error(File, format!("cannot read {shown}: {error}"));
                None
            }
        }
    }

    fn report_missing(&mut self, name: &str, import: Option<Span>) -> Option<Parsed> {
        let report = self.sink.error(File, format!("cannot find the file `{name}`"));
        if let Some(import) = import {
            report.at(import).help("name the directory that has it as another import root");
        }
        for root in self.roots.directories() {
            report.note(format!("tried {}", root.join(name).display()));
        }
        None
    }

    fn follow_imports(&mut self) {
        let mut next = 0;
        while next < self.drafts.len() {
            let parsed = self.drafts[next].parsed.take();
            if let Some(parsed) = &parsed {
                for (index, name) in parsed.descriptor.dependency.iter().enumerate() {
                    let imported = self.add(name, parsed.import_span(index));
                    self.drafts[next].imports.push(imported);
                }
            }
            self.drafts[next].parsed = parsed;
            next += 1;
        }
    }

    fn resolve(&mut self) {
        let graph: Graph = self.drafts.iter().map(|draft| draft.imports.clone()).collect();
        for cycle in graph.cycles() {
            self.report_cycle(&cycle);
        }
        self.forget_second_names();
        let mut is_valid = vec![false; self.drafts.len()];
        for index in graph.postorder() {
            let Draft { name, parsed, imports } = &mut self.drafts[index];
            let is_ready = imports.iter().all(|&import| is_valid[import]) && !self.sink.is_full();
            let Some(Parsed { mut descriptor, file }) = parsed.take().filter(|_| is_ready) else {
                continue;
            };
            qualify_names(&mut descriptor, &self.protos.pool);
            match self.protos.pool.add_file_descriptor_proto(descriptor) {
                Ok(()) => {
                    is_valid[index] = true;
                    self.protos.files.insert(take(name), file);
                }
                Err(error) => {
                    let path =
                        error.path().filter(|_| error.file() == Some(name)).unwrap_or_default();
                    report_unresolved(&error, name, file.span(file.places.of(path)), self.sink);
                }
            }
        }
    }

    /// Where one root lies in another, a named file may also be imported by another path.
    fn forget_second_names(&mut self) {
        let imported: HashSet<_> = self.drafts.iter().flat_map(|one| one.imports.clone()).collect();
        let on_disk = |draft: &Draft| self.roots.find(&draft.name)?.canonicalize().ok();
        let paths: HashSet<_> =
            imported.iter().filter_map(|&index| on_disk(&self.drafts[index])).collect();
        for (index, draft) in self.drafts.iter_mut().enumerate() {
            if !imported.contains(&index) && on_disk(draft).is_some_and(|at| paths.contains(&at)) {
                draft.parsed = None;
            }
        }
    }

    fn report_cycle(&mut self, cycle: &[usize]) {
        let steps = cycle.iter().chain(&cycle[..1]);
        let names: Vec<_> = steps.map(|&index| self.drafts[index].name.as_str()).collect();
        let report =
            self.sink.error(Module, format!("files import one another: {}", names.join(" → ")));
        let Draft { parsed, imports, .. } = &self.drafts[cycle[0]];
        let import = imports.iter().position(|&import| import == cycle[1 % cycle.len()]);
        if let Some(span) = parsed.as_ref().and_then(|parsed| parsed.import_span(import?)) {
            report.at(span);
        }
    }
}
