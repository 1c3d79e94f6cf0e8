//! Finding a repository, and running git in it.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

/// What git sets for a hook. Each would make it take another directory for the top of the repository.
const PLACE_VARIABLES: [&str; 5] =
    ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX"];
/// These hold for one repository, and not for its submodules.
const OBJECT_VARIABLES: [&str; 2] = ["GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES"];

pub struct Repository {
    /// The canonical directory of its files. That of a submodule need not exist.
    pub top: PathBuf,
    pub git_directory: PathBuf,
    is_submodule: bool,
    blobs: Option<(Child, BufReader<ChildStdout>)>,
}

impl Repository {
    /// The repository that has `directory`. If that is a submodule of the one that the command runs
    /// in, it is the outer one, whose revisions the user means.
    pub fn around(directory: &Path) -> io::Result<Self> {
        if std::env::var_os("GIT_WORK_TREE").is_some()
            && let Some(named) = Self::named_around(directory)
        {
            return Ok(named);
        }
        let found = Self::discover(directory)
            .or_else(|error| Self::named_around(directory).ok_or(error))?;
        let here = Path::new(".").canonicalize()?;
        let mut inner = found.top.clone();
        while !here.starts_with(&inner) {
            let outer =
                output(unplaced(&inner).args(["rev-parse", "--show-superproject-working-tree"]))?;
            if outer.is_empty() {
                return Ok(found);
            }
            inner = path_of(outer.trim_ascii_end()).canonicalize()?;
        }
        if inner == found.top { Ok(found) } else { Self::discover(&inner) }
    }

    /// The repository that the environment names, if it has `directory`.
    fn named_around(directory: &Path) -> Option<Self> {
        let named = Self::locate(&mut Command::new("git")).ok()?;
        directory.canonicalize().ok()?.starts_with(&named.top).then_some(named)
    }

    pub fn discover(directory: &Path) -> io::Result<Self> {
        Self::locate(&mut unplaced(directory))
    }

    fn locate(git: &mut Command) -> io::Result<Self> {
        let places = output(git.args(["rev-parse", "--show-toplevel", "--absolute-git-dir"]))?;
        let mut places = places.split(|&byte| byte == b'\n').map(path_of);
        let top = places.next().unwrap_or_default().canonicalize()?;
        Ok(Self {
            top,
            git_directory: places.next().unwrap_or_default(),
            is_submodule: false,
            blobs: None,
        })
    }

    pub fn submodule(top: PathBuf, git_directory: PathBuf) -> Self {
        Self { top, git_directory, is_submodule: true, blobs: None }
    }

    fn git(&self) -> Command {
        // A submodule that is gone still names its old directory, which git would try to enter.
        let top = if self.top.is_dir() { &self.top } else { &self.git_directory };
        let mut git = unplaced(top);
        git.env("GIT_DIR", &self.git_directory).env("GIT_WORK_TREE", top);
        if self.is_submodule {
            for variable in OBJECT_VARIABLES {
                git.env_remove(variable);
            }
        }
        git
    }

    pub fn run(&self, arguments: &[&str]) -> io::Result<Vec<u8>> {
        output(self.git().args(arguments))
    }

    /// At most `most` bytes of the blob `id`. One process serves all files.
    pub fn blob(&mut self, id: &str, most: usize) -> io::Result<Vec<u8>> {
        let (child, answers) = match &mut self.blobs {
            Some(running) => running,
            None => {
                let mut git = self.git();
                git.args(["cat-file", "--batch"])
                    .stdin(Stdio::piped())
                    .stdout(Stdio::piped())
                    .stderr(Stdio::null());
                let mut child = git.spawn()?;
                let answers = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
                self.blobs.insert((child, answers))
            }
        };
        child
            .stdin
            .as_mut()
            .ok_or(io::ErrorKind::BrokenPipe)?
            .write_all(format!("{id}\n").as_bytes())?;
        let mut header = String::new();
        answers.read_line(&mut header)?;
        let Some(size) = header.split_whitespace().nth(2).and_then(|size| size.parse::<u64>().ok())
        else {
            return Err(io::Error::other(format!(
                "git does not have its content, the object {id}"
            )));
        };
        let (mut content, mut rest) = (Vec::new(), answers.take(size + 1));
        (&mut rest).take(size.min(most as u64)).read_to_end(&mut content)?;
        io::copy(&mut rest, &mut io::sink())?;
        Ok(content)
    }
}

impl Drop for Repository {
    fn drop(&mut self) {
        // It ends when its input does, and has nothing left to say.
        if let Some((mut child, _)) = self.blobs.take() {
            _ = child.wait();
        }
    }
}

fn unplaced(directory: &Path) -> Command {
    let mut git = Command::new("git");
    git.current_dir(directory);
    for variable in PLACE_VARIABLES {
        git.env_remove(variable);
    }
    git
}

fn output(git: &mut Command) -> io::Result<Vec<u8>> {
    let output = git
        .stdin(Stdio::null())
        .output()
        .map_err(|error| io::Error::other(format!("cannot run git: {error}")))?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let command = git.get_args().next().unwrap_or_default().to_string_lossy();
    Err(io::Error::other(format!(
        "git {command} failed: {}",
        String::from_utf8_lossy(&output.stderr).trim()
    )))
}

/// A path as git prints it.
pub fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    let path: OsString = std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    let path: OsString = String::from_utf8_lossy(bytes).into_owned().into();
    path.into()
}
