//! Import roots, and the files that a user names.

use std::io;
use std::path::{Component, Path, PathBuf};

use specc_diagnostics::DiagnosticKind::File;
use specc_diagnostics::Sink;
use specc_front::{Disk, Files, directories_under};

/// The directories in which imports are looked for, in order.
#[derive(Default)]
pub struct Roots(Vec<PathBuf>);

impl Roots {
    pub fn new(directories: &[PathBuf], sink: &mut Sink) -> Self {
        for directory in directories.iter().filter(|directory| !directory.is_dir()) {
            sink.error(File, format!("the import root {} is not a directory", directory.display()));
        }
        Self(directories.to_vec())
    }

    /// The roots for `inputs` when none is given: each directory, else the current one, and then
    /// the directory of each file.
    pub fn around(inputs: &[PathBuf]) -> Self {
        let mut roots: Vec<_> = inputs.iter().filter(|path| path.is_dir()).cloned().collect();
        roots.push(".".into());
        for file in inputs.iter().filter(|path| path.is_file()) {
            let parent = file.parent().filter(|parent| *parent != Path::new(""));
            if let Some(parent) = parent.filter(|parent| !roots.iter().any(|root| root == parent)) {
                roots.push(parent.to_owned());
            }
        }
        Self(roots)
    }

    pub fn directories(&self) -> &[PathBuf] {
        &self.0
    }

    /// The file that `import "name"` means.
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        let path = self.0.iter().map(|root| root.join(name)).find(|path| path.is_file())?;
        Some(path.strip_prefix(".").map_or(path.clone(), Path::to_owned))
    }

    /// The names by which `inputs` are imported. A directory means every `.proto` file under it.
    pub fn names_of(&self, inputs: &[PathBuf], sink: &mut Sink) -> Vec<String> {
        let mut names = Vec::new();
        for input in inputs {
            match proto_files(input) {
                Ok(files) if files.is_empty() => {
                    sink.error(
                        File,
                        format!("there are no .proto files under {}", input.display()),
                    );
                }
                Ok(files) => names.extend(files.iter().filter_map(|file| self.name_of(file, sink))),
                Err(error) => {
                    sink.error(File, format!("cannot read {}: {error}", input.display()));
                }
            }
        }
        names.sort();
        names.dedup();
        names
    }

    fn name_of(&self, file: &Path, sink: &mut Sink) -> Option<String> {
        if !file.exists() {
            return Some(slashed(file).unwrap_or_else(|| file.display().to_string()));
        }
        let mut names: Vec<_> = self.0.iter().filter_map(|root| name_under(root, file)).collect();
        names.sort_by_key(String::len);
        let is_this = |name: &&String| self.find(name).is_some_and(|found| is_same(&found, file));
        if let Some(name) = names.iter().find(is_this) {
            return Some(name.clone());
        }
        let shown = file.display();
        match names.first().and_then(|name| self.find(name)) {
            _ if !file.is_file() => sink.error(File, format!("{shown} is not a regular file")),
            Some(other) => sink
                .error(File, format!("{shown} is hidden by {}", other.display()))
                .help("the two have one import path: put the root of the right one first"),
            None => sink
                .error(File, format!("{shown} is under no import root"))
                .help("name the directory from which its imports are written with `-I DIR`"),
        };
        None
    }
}

/// `path` itself, unless it is a directory.
fn proto_files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for directory in directories_under(path, &Disk)? {
        files.extend(Disk.entries(&directory)?.into_iter().filter(|path| is_proto_file(path)));
    }
    files.sort();
    Ok(files)
}

fn is_proto_file(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let extension = path.extension().unwrap_or_default();
    !is_hidden && extension.eq_ignore_ascii_case("proto") && path.is_file()
}

fn is_same(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// As written first, so that a symlinked file keeps the name of its link.
fn name_under(root: &Path, file: &Path) -> Option<String> {
    let between = |root: io::Result<PathBuf>, file: io::Result<PathBuf>| {
        slashed(file.ok()?.strip_prefix(root.ok()?).ok()?)
    };
    between(Disk.absolute(root), Disk.absolute(file))
        .or_else(|| between(root.canonicalize(), file.canonicalize()))
}

fn slashed(path: &Path) -> Option<String> {
    let mut segments = Vec::new();
    for component in path.components() {
        let Component::Normal(segment) = component else { return None };
        segments.push(segment.to_str()?);
    }
    Some(segments.join("/"))
}
