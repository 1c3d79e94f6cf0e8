//! The schemas as they were at a git revision.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use specc_compiler::has_schema_extension;
use tempfile::TempDir;

use crate::failure::{Failure, Result};

/// A revision's schema files, in a temporary directory. The repository is not touched.
pub struct Checkout {
    directory: TempDir,
    repository: PathBuf,
}

impl Checkout {
    pub fn new(revision: &str, near: &Path) -> Result<Self> {
        let directory = TempDir::new().map_err(|error| {
            Failure::new(format_args!("cannot make a temporary directory: {error}"))
        })?;
        let mut this = Self {
            directory,
            repository: near
                .ancestors()
                .find(|path| path.is_dir())
                .unwrap_or(Path::new("."))
                .to_owned(),
        };
        let top = this.git(&["rev-parse", "--show-toplevel"], b"")?;
        this.repository = String::from_utf8_lossy(&top).trim_end_matches('\n').into();
        this.git(&["read-tree", "--end-of-options", revision], b"")?;

        let is_wanted = |entry: &&[u8]| {
            let name = String::from_utf8_lossy(entry);
            entry.starts_with(b"120000")
                || has_schema_extension(Path::new(name.trim_end_matches('\0')))
        };
        let listing = this.git(&["ls-files", "--stage", "-z"], b"")?;
        let entries = listing.split_inclusive(|&byte| byte == 0).filter(is_wanted);
        let paths: Vec<_> =
            entries.filter_map(|entry| entry.splitn(2, |&byte| byte == b'\t').nth(1)).collect();
        this.git(
            &["checkout-index", "-z", "--stdin", &format!("--prefix={}/", this.root().display())],
            &paths.concat(),
        )?;
        Ok(this)
    }

    /// It has the repository's name, since a module may be named after its directory.
    pub fn root(&self) -> PathBuf {
        self.directory.path().join("tree").join(self.repository.file_name().unwrap_or_default())
    }

    /// Where `path` is in the checkout. What lies outside the repository stays where it is.
    pub fn locate(&self, path: &Path) -> PathBuf {
        let inside = || {
            Some(
                self.root().join(
                    path.canonicalize()
                        .ok()?
                        .strip_prefix(self.repository.canonicalize().ok()?)
                        .ok()?,
                ),
            )
        };
        inside().unwrap_or_else(|| path.to_owned())
    }

    fn git(&self, arguments: &[&str], input: &[u8]) -> Result<Vec<u8>> {
        let mut command = Command::new("git");
        command
            .args(arguments)
            .current_dir(&self.repository)
            .env("GIT_INDEX_FILE", self.directory.path().join("index"));
        let output = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .and_then(|mut child| {
                let stdin = child.stdin.take();
                std::thread::scope(|scope| {
                    // If git stops reading, its exit status says why.
                    scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
                    child.wait_with_output()
                })
            });
        match output {
            Ok(output) if output.status.success() => Ok(output.stdout),
            Ok(output) => Err(Failure::new(format_args!(
                "git {} failed: {}",
                arguments[0],
                String::from_utf8_lossy(&output.stderr).trim()
            ))),
            Err(error) => Err(Failure::new(format_args!("cannot run git: {error}"))),
        }
    }
}
