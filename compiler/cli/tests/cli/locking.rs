//! Which files `lock` and `breaking` take to be theirs, and the versions of the lock file.

use std::fs;

use specc_test_support::{Tree, repository};

use crate::{SHOP, specc};

const PARTS: &str =
    r#"{ "a0000000-0000-4000-8000-000000000001": { "name": "Count", "type": "Int32" } }"#;
const EVENTS: &str = r#"enum E { OPEN CLOSED }  custom C "C" E  entity A { c C }"#;

fn project() -> Tree {
    Tree::new(&[
        ("schemas/a/a.spec", SHOP),
        ("schemas/a/more.spec", "const ( Most = 1 ) type More message {}"),
        ("schemas/b/v1/b.spec", "type B message { b bool 1 }"),
        ("schemas/events/events.layout", EVENTS),
        ("schemas/parts/definitions.json", PARTS),
    ])
}

fn lock_text(tree: &Tree) -> String {
    String::from_utf8(tree.read("specc.lock")).unwrap()
}

/// Asserts that it succeeds and says nothing.
#[track_caller]
fn silently(tree: &Tree, arguments: &str) {
    let run = specc(tree, arguments);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{arguments}");
}

#[test]
fn what_is_not_among_the_inputs_is_left_alone() {
    let tree = project();
    silently(&tree, "lock schemas");
    let whole = lock_text(&tree);
    let parts = [
        "schemas/a",
        "schemas/a/a.spec",
        "schemas/b",
        "schemas/b/v1",
        "schemas/events",
        "schemas/parts",
        "schemas/a schemas/b/v1",
        "-I schemas a",
        "-I schemas schemas/b/v1",
    ];
    for part in parts {
        silently(&tree, &format!("lock {part}"));
        assert_eq!(lock_text(&tree), whole, "{part}");
        specc(&tree, &format!("breaking {part} --against specc.lock --strict"))
            .ends(0, "not among the inputs");
    }
    silently(&tree, "schemas/a --deny-breaking specc.lock");

    tree.write("schemas/b/v1/b.spec", "type B message { b string 1 }");
    specc(&tree, "lock schemas/b/v1").ends(1, "changed from `bool` to `string`");
    tree.write("schemas/b/v1/b.spec", "type B message {}");
    specc(&tree, "lock schemas/b/v1").ends(0, "`B.b` was removed");
    assert_eq!(lock_text(&tree), whole.replace("b/v1.B tag", "- b/v1.B tag"));

    tree.write("schemas/c/c.spec", "type C message {}");
    silently(&tree, "lock schemas/c");
    silently(&tree, "breaking schemas --against specc.lock --strict");
}

#[test]
fn what_is_deleted_is_still_missed() {
    let tree = project();
    silently(&tree, "lock schemas");
    for (directory, words) in
        [("events", "no entity has the fingerprint"), ("parts", "`Count` was removed")]
    {
        fs::remove_dir_all(tree.path(&format!("schemas/{directory}"))).unwrap();
        specc(&tree, "lock schemas").ends(1, words);
        specc(&tree, "lock schemas/a").ends(1, words);
    }
}

#[test]
fn a_directory_and_its_lock_file_give_the_same_verdicts() {
    let billing = "type Request message { id uint64 1 }";
    let changes = [
        ("search", "type Request message { query string 1 }", "`billing.Request` was removed"),
        ("invoices", billing, "`billing.Request` is now `invoices.Request`"),
        ("invoices", "type Request message { id string 1 }", "cannot take over its data"),
    ];
    for (module, text, words) in changes {
        let tree =
            Tree::new(&[("old/billing/a.spec", billing), (&format!("new/{module}/a.spec"), text)]);
        silently(&tree, "lock old");
        for arguments in ["new --against old", "-I new --against old", "new --against specc.lock"] {
            specc(&tree, &format!("breaking {arguments}")).ends(0, words);
            specc(&tree, &format!("breaking {arguments} --strict")).ends(1, words);
        }
    }
}

#[test]
fn a_module_that_is_named_after_a_checkout_draws_a_warning() {
    let tree = Tree::new(&[("app-0.1.0/a.spec", SHOP), ("app-0.1.0/Cargo.toml", "")]);
    specc(&tree, "lock app-0.1.0").ends(0, "has no `module` line");
    fs::remove_file(tree.path("specc.lock")).unwrap();
    tree.write("app-0.1.0/a.spec", format!("module app\n{SHOP}"));
    silently(&tree, "lock app-0.1.0");
    fs::rename(tree.path("app-0.1.0"), tree.path("app")).unwrap();
    silently(&tree, "breaking app --against specc.lock --strict");
}

#[test]
fn the_first_version_stays_until_it_is_upgraded() {
    let frozen = repository().join("tests/frozen");
    let first = fs::read(frozen.join("specc.lock")).unwrap();
    let tree = Tree::new(&[("specc.lock", &first)]);
    let run = |arguments: &str| {
        let mut command = crate::command(&tree, arguments);
        let output = command.arg(frozen.join("schemas")).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    };
    for arguments in ["lock", "breaking --strict --against specc.lock"] {
        assert!(run(arguments).starts_with("note: specc.lock is of version 1"));
        assert_eq!(tree.read("specc.lock"), first);
    }
    assert_eq!(run("lock --upgrade"), "");
    assert_eq!(tree.read("specc.lock"), fs::read(frozen.join("version-2/upgraded.lock")).unwrap());
    assert_eq!(run("breaking --strict --against specc.lock"), "");
}

#[test]
fn an_upgrade_of_one_module_raises_no_alarm_in_the_others() {
    let tree = project();
    tree.write("specc.lock", "version 1\n");
    specc(&tree, "lock schemas").ends(0, "--upgrade");
    silently(&tree, "lock schemas/a --upgrade");
    silently(&tree, "breaking schemas --against specc.lock --strict");
    silently(&tree, "lock schemas");
    tree.write("schemas/events/events.layout", EVENTS.replace("OPEN", "DRAFT OPEN"));
    specc(&tree, "lock schemas").ends(1, "a stored `OPEN` would be read as `DRAFT`");
}

#[test]
fn services_count_only_with_their_flag() {
    let with = |methods: &str| {
        format!("options ( wire = \"spec\" ) {SHOP} service Orders {{ {methods} }}")
    };
    let tree = Tree::new(&[
        ("old/a.spec", with("get(Order) Order;")),
        ("shop/a.spec", with("get(Order) Order;")),
    ]);
    silently(&tree, "lock shop");
    specc(&tree, "breaking shop --against specc.lock --services").ends(0, "has no services");
    silently(&tree, "lock shop --services");
    tree.write("shop/a.spec", with("fetch(Order) Order;"));
    let commands = [
        "breaking shop --against specc.lock",
        "breaking shop --against old",
        "shop --deny-breaking specc.lock",
        "lock shop",
    ];
    for command in commands {
        specc(&tree, command).ends(0, "warning: the method `Orders.get` was removed");
        specc(&tree, &format!("{command} --services"))
            .ends(1, "error: the method `Orders.get` was removed");
    }
}

#[test]
fn a_second_lock_file_below_the_first_frees_no_tag() {
    let tree = Tree::new(&[("schemas/a/a.spec", SHOP)]);
    silently(&tree, "lock schemas");
    tree.write("schemas/a/a.spec", "type Order message { id uint64 1 }");
    specc(&tree, "lock schemas").ends(0, "was removed");
    specc(&tree, "lock schemas --file schemas/specc.lock").ends(0, "knows nothing of what");
    tree.write("schemas/a/a.spec", "type Order message { id uint64 1; paid bool }");
    silently(&tree, "fmt schemas");
    assert!(String::from_utf8(tree.read("schemas/a/a.spec")).unwrap().contains("paid bool   3"));
    specc(&tree, "breaking schemas --against main").ends(1, "write `git:main`");
}
