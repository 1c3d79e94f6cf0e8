//! Finding the repository that has a submodule's old commit.

use std::io;
use std::path::{Path, PathBuf};

use super::repository::{Repository, path_of};

/// The repository of the submodule at `path`, which was at `commit`. It is `None` if the submodule is
/// not checked out and has not changed, so that neither side has its files. `gitmodules` is the id
/// of the old `.gitmodules`.
pub fn open(
    parent: &Repository,
    path: &Path,
    commit: &str,
    gitmodules: Option<&str>,
) -> io::Result<Option<Repository>> {
    let inside =
        path.strip_prefix(&parent.top).unwrap_or(path).to_string_lossy().replace('\\', "/");
    let mut places = Vec::new();
    if path.join(".git").exists() {
        places.extend(
            Repository::discover(path).ok().map(|checked_out| checked_out.git_directory.clone()),
        );
    } else if let Some(now) = commit_in_index(parent, &inside) {
        if now == commit {
            return Ok(None);
        }
        return Err(io::Error::other(format!(
            "the submodule {inside} has changed, and is not checked out: run `git submodule update --init`"
        )));
    }
    places.extend(stores(parent, &name(parent, &inside, gitmodules).unwrap_or(inside.clone())));
    for git_directory in places.into_iter().filter(|place| place.is_dir()) {
        let repository = Repository::submodule(path.to_owned(), git_directory);
        if repository.run(&["cat-file", "-e", &format!("{commit}^{{tree}}")]).is_ok() {
            return Ok(Some(repository));
        }
    }
    Err(io::Error::other(format!(
        "the submodule {inside} was at the commit {commit}, which is not at hand: fetch it there, or check against a lock file"
    )))
}

fn commit_in_index(parent: &Repository, inside: &str) -> Option<String> {
    let entry =
        parent.run(&["ls-files", "--stage", "--", &format!(":(top,literal){inside}")]).ok()?;
    let entry = String::from_utf8_lossy(&entry);
    Some(entry.strip_prefix("160000 ")?.split(' ').next()?.to_owned())
}

/// A submodule keeps its name when it moves.
fn name(parent: &Repository, inside: &str, gitmodules: Option<&str>) -> Option<String> {
    let settings = parent.run(&["config", "--null", "--blob", gitmodules?, "--list"]).ok()?;
    for setting in String::from_utf8_lossy(&settings).split('\0') {
        if let Some((key, value)) = setting.split_once('\n')
            && let Some(name) =
                key.strip_prefix("submodule.").and_then(|key| key.strip_suffix(".path"))
            && value == inside
        {
            return Some(name.to_owned());
        }
    }
    None
}

/// Where git keeps the submodule `name`, even after its removal.
fn stores(parent: &Repository, name: &str) -> Vec<PathBuf> {
    // Git refuses such a name too, since it would lead out of the store.
    if Path::new(name).has_root() || name.split(['/', '\\']).any(|segment| segment == "..") {
        return Vec::new();
    }
    let mut homes = vec![parent.git_directory.clone()];
    let common = parent.run(&["rev-parse", "--git-common-dir"]);
    homes.extend(common.map(|common| parent.top.join(path_of(common.trim_ascii_end()))));
    homes.into_iter().map(|home| home.join("modules").join(name)).collect()
}
