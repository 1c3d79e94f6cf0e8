//! Choosing what cargo watches. It looks through the whole of a directory, `target` included.

use std::fs;
use std::path::{Path, PathBuf};

use specc_compiler::is_schema_file;

/// `path` itself, unless builds or git write somewhere under it. Then those of its parts that hold
/// schemas.
pub fn parts_to_watch(path: &Path, out_dir: Option<&Path>) -> Vec<PathBuf> {
    let out_dir = out_dir.and_then(|directory| fs::canonicalize(directory).ok());
    let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    // What the script itself wrote there is newer than its start, and would rerun it.
    if out_dir.as_ref().is_some_and(|out_dir| real.starts_with(out_dir)) {
        return Vec::new();
    }
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    let survey = survey(path, out_dir.as_deref());
    if survey.is_busy { survey.parts } else { vec![path.to_owned()] }
}

#[derive(Default)]
struct Survey {
    /// Whether something other than the user writes under it.
    is_busy: bool,
    /// Its schema files, and the largest directories that hold schemas and are not busy.
    parts: Vec<PathBuf>,
}

fn survey(directory: &Path, out_dir: Option<&Path>) -> Survey {
    let mut found = Survey::default();
    let mut entries: Vec<_> =
        fs::read_dir(directory).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    entries.sort();
    for entry in entries {
        if !entry.is_dir() {
            found.parts.extend(is_schema_file(&entry).then_some(entry));
        } else if is_written_by_tools(&entry, out_dir) {
            found.is_busy = true;
        } else if entry.is_symlink() {
            // It is not followed, since it could lead in a circle.
            found.parts.push(entry);
        } else {
            let inner = survey(&entry, out_dir);
            if inner.is_busy {
                found.is_busy = true;
                found.parts.extend(inner.parts);
            } else if !inner.parts.is_empty() {
                found.parts.push(entry);
            }
        }
    }
    found
}

fn is_written_by_tools(directory: &Path, out_dir: Option<&Path>) -> bool {
    let name = directory.file_name().unwrap_or_default();
    if name == ".git" || directory.join("CACHEDIR.TAG").exists() {
        return true;
    }
    // Cargo leaves no tag in a target directory that it did not make itself.
    let is_profile = directory.join(".fingerprint").exists();
    is_profile
        || out_dir
            .is_some_and(|out_dir| fs::canonicalize(directory).is_ok_and(|real| real == out_dir))
}

#[cfg(test)]
mod tests {
    use specc_test_support::Tree;

    use super::parts_to_watch;

    fn watched(tree: &Tree, path: &str) -> Vec<String> {
        let parts = parts_to_watch(&tree.path(path), Some(&tree.path("target/debug/out")));
        parts.iter().map(|part| tree.relative(part.display())).collect()
    }

    #[test]
    fn what_builds_write_is_not_watched() {
        let files = [
            ".git/index",
            "Cargo.toml",
            "app.spec",
            "schemas/shop/shop.spec",
            "src/main.rs",
            "target/debug/.fingerprint/x",
            "target/debug/out/made.spec",
            "tools/a/a.spec",
            "tools/target/CACHEDIR.TAG",
        ];
        let tree = Tree::new(&files.map(|name| (name, "")));
        assert_eq!(watched(&tree, ""), ["app.spec", "schemas", "tools/a"]);
        assert_eq!(watched(&tree, "schemas"), ["schemas"]);
        assert_eq!(watched(&tree, "specc.lock"), ["specc.lock"]);
        assert_eq!(watched(&tree, "target/debug/out/made.spec"), [""; 0]);
    }
}
