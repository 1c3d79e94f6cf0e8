//! An import from its beginning to its end.

use std::path::{Path, PathBuf};

use protox::prost_reflect::FileDescriptor;
use specc_diagnostics::{Diagnostics, Sink};
use specc_format::Formatted;

use crate::emit::{Context, spec_text};
use crate::output::{self, Checked, Origin, Overwrite, PendingFile};
use crate::proto::{Protos, Roots};
use crate::warnings::{Warning, Warnings};

#[derive(Clone, Debug)]
pub struct Request {
    /// Where imports are looked for. With none, that is around the inputs.
    pub roots: Vec<PathBuf>,
    /// Files, directories and import paths. With none, everything under the roots is read.
    pub inputs: Vec<PathBuf>,
    /// The import root of the new modules.
    pub output: PathBuf,
    /// The lock file, which is touched only if a number is reserved.
    pub lock: PathBuf,
    pub overwrite: Overwrite,
}

/// Modules that have been made and found valid, and are yet to be written.
#[derive(Debug)]
pub struct Import {
    files: Vec<PendingFile>,
    warnings: Vec<Warning>,
}

impl Import {
    pub fn prepare(request: &Request) -> Result<Self, Diagnostics> {
        let (protos, named) = read(request)?;
        let (mut warnings, mut reservations) = (Warnings::default(), Vec::new());
        let context = Context::new(&protos, &mut warnings);
        let mut files = Vec::new();
        for file in protos.descriptors() {
            let text = spec_text(&file, &context, &mut warnings, &mut reservations);
            let home = context.modules.home(&file);
            let path = request.output.join(&home.module).join(&home.file_name);
            let content = Formatted::new(&path, text.into_bytes(), None)?.to_bytes();
            files.push(PendingFile { path, content, origin: origin(&file, &named) });
        }

        let checked = Checked::new(&mut files, &request.output)?;
        let mut sink = Sink::default();
        output::refuse_to_replace(&files, request.overwrite, &mut sink);
        if sink.has_errors() {
            return Err(sink.finish(&protos.sources));
        }
        if !reservations.is_empty() {
            let Request { lock, overwrite, .. } = request;
            files.extend(output::with_reservations(lock, reservations, &checked, *overwrite)?);
        }
        Ok(Self { files, warnings: warnings.finish(&protos.sources) })
    }

    /// By kind, and then by place.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The `.spec` files.
    pub fn schema_files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().filter(|file| file.origin != Origin::Lock).map(|file| &*file.path)
    }

    /// The lock file, if it changes.
    pub fn lock_file(&self) -> Option<&Path> {
        self.files.iter().find(|file| file.origin == Origin::Lock).map(|file| &*file.path)
    }

    pub fn write(&self) -> Result<(), Diagnostics> {
        output::write_all(&self.files)
    }
}

/// The files, and the sorted names of those that the user named.
fn read(Request { roots, inputs, .. }: &Request) -> Result<(Protos, Vec<String>), Diagnostics> {
    let mut sink = Sink::default();
    let inputs = if inputs.is_empty() { roots } else { inputs };
    let roots = if roots.is_empty() { Roots::around(inputs) } else { Roots::new(roots, &mut sink) };
    let named = if sink.has_errors() { Vec::new() } else { roots.names_of(inputs, &mut sink) };
    let protos = Protos::load(&roots, &named, &mut sink);
    if sink.has_errors() { Err(sink.finish(&protos.sources)) } else { Ok((protos, named)) }
}

fn origin(file: &FileDescriptor, named: &[String]) -> Origin {
    match named.binary_search_by(|name| name.as_str().cmp(file.name())) {
        Ok(_) => Origin::Named,
        Err(_) => Origin::Imported,
    }
}
