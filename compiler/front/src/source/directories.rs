//! Looking through directories for schemas.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use crate::files::Files;
use crate::syntax::is_schema_file;

fn sorted_entries(directory: &Path, files: &dyn Files) -> io::Result<Vec<PathBuf>> {
    let mut paths = files.entries(directory)?;
    paths.sort();
    Ok(paths)
}

/// The schema files of one module. A broken link counts, so that it is reported.
pub fn schema_files(directory: &Path, files: &dyn Files) -> io::Result<Vec<PathBuf>> {
    let mut paths = sorted_entries(directory, files)?;
    paths.retain(|path| is_schema_file(path) && (files.is_file(path) || !files.exists(path)));
    Ok(paths)
}

/// `top` and the directories under it, each once. Hidden ones and build caches are left out.
pub fn directories_under(top: &Path, files: &dyn Files) -> io::Result<Vec<PathBuf>> {
    let mut seen = HashSet::new();
    let mut found = Vec::new();
    // Links wait, so that a directory that is also reached directly goes by its own name.
    let (mut direct, mut links) = (vec![top.to_owned()], Vec::new());
    while let Some(directory) = direct.pop().or_else(|| links.pop()) {
        if !seen.insert(files.canonical(&directory)?) {
            continue;
        }
        for path in sorted_entries(&directory, files)?.into_iter().rev() {
            if files.is_directory(&path) && !is_left_out(&path, files) {
                if files.is_link(&path) { links.push(path) } else { direct.push(path) }
            }
        }
        found.push(directory);
    }
    Ok(found)
}

fn is_left_out(directory: &Path, files: &dyn Files) -> bool {
    let name = directory.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b".") || files.exists(&directory.join("CACHEDIR.TAG"))
}
