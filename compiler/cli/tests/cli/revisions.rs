//! `breaking` and the lock file in real git repositories.

use std::fs;
use std::process::{Command, Output};

use specc_test_support::Tree;

use crate::{SHOP, specc};

const SETTINGS: [&str; 5] = [
    "user.name=test",
    "user.email=test@example.com",
    "commit.gpgsign=false",
    "protocol.file.allow=always",
    "core.hooksPath=",
];
const RETYPED: &str = "changed from `string` to `bytes`";

fn try_git(tree: &Tree, directory: &str, arguments: &str) -> Output {
    let mut git = Command::new("git");
    git.args(SETTINGS.iter().flat_map(|setting| ["-c", setting])).args(arguments.split(' '));
    git.current_dir(tree.path(directory)).output().unwrap()
}

#[track_caller]
fn git(tree: &Tree, directory: &str, commands: &[&str]) {
    for arguments in commands {
        let output = try_git(tree, directory, arguments);
        assert!(output.status.success(), "git {arguments}: {output:?}");
    }
}

#[track_caller]
fn commit(tree: &Tree, directory: &str) {
    git(tree, directory, &["add --all", "commit -qm change"]);
}

/// `app` has the module `cart`, which imports `shop` from a submodule.
fn with_submodule() -> Tree {
    let cart = "import ( \"vendor/shop\" ) type Cart message { order shop.Order 1 }";
    let tree = Tree::new(&[("library/shop/a.spec", SHOP), ("app/schemas/cart/a.spec", cart)]);
    git(&tree, "library", &["init -q"]);
    commit(&tree, "library");
    git(&tree, "app", &["init -q", "submodule -q add ../library schemas/vendor"]);
    commit(&tree, "app");
    tree
}

#[test]
fn a_submodule_is_read_as_it_was() {
    let tree = with_submodule();
    let inputs = ["app/schemas", "-I app/schemas cart"];
    for input in inputs {
        assert_eq!(
            specc(&tree, &format!("breaking {input} --against git:HEAD --strict")).text(),
            ""
        );
    }
    tree.write("app/schemas/vendor/shop/a.spec", SHOP.replace("string", "bytes"));
    specc(&tree, "breaking app/schemas --against git:HEAD").ends(1, RETYPED);
    commit(&tree, "app/schemas/vendor");
    commit(&tree, "app");
    for input in inputs {
        specc(&tree, &format!("breaking {input} --against git:HEAD~1")).ends(1, RETYPED);
    }
    let mut inside = crate::command(&tree, "breaking schemas/vendor --against git:HEAD~1");
    let output = inside.current_dir(tree.path("app")).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains(RETYPED), "{output:?}");
}

#[test]
fn a_submodule_whose_old_commit_is_missing_is_an_error() {
    let tree = with_submodule();
    let vendor = "app/schemas/vendor";
    git(&tree, vendor, &["commit -q --amend -m rewritten"]);
    commit(&tree, "app");
    git(
        &tree,
        vendor,
        &["remote remove origin", "reflog expire --expire=now --all", "gc -q --prune=now"],
    );
    specc(&tree, "breaking app/schemas --against git:HEAD~1").ends(1, "which is not at hand");
}

#[cfg(unix)]
#[test]
fn a_hook_works_in_a_linked_worktree_and_in_a_submodule() {
    use std::os::unix::fs::PermissionsExt;

    let tree = with_submodule();
    git(&tree, "library", &["worktree add -q ../linked"]);
    let hook = format!(
        "#!/bin/sh\nexec '{}' breaking shop --against git:HEAD --strict\n",
        env!("CARGO_BIN_EXE_specc")
    );
    tree.write("hooks/pre-commit", hook);
    fs::set_permissions(tree.path("hooks/pre-commit"), fs::Permissions::from_mode(0o755)).unwrap();
    for (directory, up) in [("linked", ".."), ("library", ".."), ("app/schemas/vendor", "../../..")]
    {
        let (file, hooked) = (
            format!("{directory}/shop/a.spec"),
            format!("-c core.hooksPath={up}/hooks commit -qam change"),
        );
        tree.write(&file, SHOP.replace('}', "gift bool 3 }"));
        git(&tree, directory, &[&hooked]);
        tree.write(&file, SHOP.replace("string", "bytes"));
        let refused = try_git(&tree, directory, &hooked);
        assert!(String::from_utf8_lossy(&refused.stderr).contains(RETYPED), "{refused:?}");
    }
}

#[test]
fn the_merge_that_the_docs_describe() {
    let m = |fields: &str| format!("type M message {{ a bool 1  {fields} }}");
    let tree = Tree::new(&[("m/a.spec", m("b bool 2"))]);
    let lock = |fields: &str| {
        tree.write("m/a.spec", m(fields));
        specc(&tree, "lock m").bytes();
    };
    let changes = [
        ("init -q -b base", "b bool 2"),
        ("checkout -qb removes", ""),
        ("checkout -qb adds base", "b bool 2  c bool 3"),
    ];
    for (branch, fields) in changes {
        git(&tree, "", &[branch]);
        lock(fields);
        commit(&tree, "");
    }
    assert!(!try_git(&tree, "", "merge removes").status.success());
    tree.write("m/a.spec", m("c bool 3"));
    specc(&tree, "lock m").ends(1, "keep the lines of both sides");

    let conflicted = String::from_utf8(tree.read("specc.lock")).unwrap();
    let both: Vec<_> =
        conflicted.lines().filter(|line| !line.starts_with(['<', '|', '=', '>'])).collect();
    tree.write("specc.lock", both.join("\n"));
    lock("c bool 3");
    let merged = String::from_utf8(tree.read("specc.lock")).unwrap();
    assert!(
        merged.ends_with("m.M tag 1 a bool\n- m.M tag 2 b bool\nm.M tag 3 c bool\n"),
        "{merged}"
    );
}
