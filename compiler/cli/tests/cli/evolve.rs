use std::process::Command;

use specc_test_support::Tree;

use crate::{SHOP, piped, specc};

#[test]
fn fmt_checks_rewrites_and_spares_broken_files() {
    let (messy, broken) = ("type Order message{id uint64\nnote string}", "type  Broken message {");
    let tree = Tree::new(&[("shop/a.spec", messy), ("shop/0.spec", broken)]);
    specc(&tree, "fmt --check").ends(1, "+    note string 2");
    assert_eq!(tree.read("shop/a.spec"), messy.as_bytes());
    specc(&tree, "fmt shop").ends(1, "never closed");
    assert_eq!((tree.read("shop/a.spec"), tree.read("shop/0.spec")), (SHOP.into(), broken.into()));
    specc(&tree, "fmt --check shop/a.spec").bytes();
    assert_eq!(piped(&tree, "fmt -", messy).text(), SHOP);
}

#[test]
fn fmt_keeps_the_bytes_of_a_comment_that_is_not_utf_8() {
    let comment = b"// \x82\xa0 caf\xe9 \xc3\xa9\n".as_slice();
    let tree =
        Tree::new(&[("shop/a.spec", [comment, SHOP.replace("   ", " ").as_bytes()].concat())]);
    specc(&tree, "fmt shop").bytes();
    assert_eq!(tree.read("shop/a.spec"), [comment, SHOP.as_bytes()].concat());
}

#[test]
fn a_deleted_tag_is_caught_when_used_again() {
    let tree = Tree::new(&[("schemas/shop/a.spec", SHOP)]);
    specc(&tree, "lock schemas").bytes();
    tree.write("schemas/shop/a.spec", SHOP.replace("    note string 2\n", ""));
    specc(&tree, "breaking schemas --against specc.lock --strict").ends(1, "was removed");
    specc(&tree, "lock schemas").ends(0, "warning: the field `Order.note` was removed");
    let locked = tree.read("specc.lock");

    tree.write("schemas/shop/a.spec", SHOP.replace("note", "gift"));
    specc(&tree, "breaking schemas --against specc.lock --message-format json")
        .ends(1, r#""message":"the retired tag 2 of `Order` is used again""#);
    specc(&tree, "schemas --deny-breaking specc.lock").ends(1, "retired tag 2");
    specc(&tree, "lock schemas").ends(1, "--force");
    assert_eq!(tree.read("specc.lock"), locked);

    tree.write("schemas/shop/a.spec", SHOP.replace("note string 2", "gift string"));
    specc(&tree, "fmt schemas").bytes();
    assert_eq!(
        tree.read("schemas/shop/a.spec"),
        SHOP.replace("note string 2", "gift string 3").as_bytes()
    );
    tree.write("schemas/shop/a.spec", SHOP.replace("note", "gift"));
    specc(&tree, "lock schemas --force").bytes();
    specc(&tree, "breaking schemas --against specc.lock --strict").bytes();
}

#[test]
fn against_a_directory_a_file_or_a_revision() {
    let tree = Tree::new(&[("old/a.spec", SHOP), ("new/a.spec", SHOP)]);
    for arguments in [
        "init -q",
        "add .",
        "-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm first",
    ] {
        assert!(
            Command::new("git")
                .args(arguments.split(' '))
                .current_dir(tree.root())
                .status()
                .unwrap()
                .success()
        );
    }
    let baselines = [
        "new --against old",
        "-I new --against old",
        "new/a.spec --against old/a.spec",
        "new --against git:HEAD",
        "-I . --against git:HEAD",
    ];
    baselines.iter().for_each(|arguments| {
        assert_eq!(specc(&tree, &format!("breaking --strict {arguments}")).text(), "")
    });
    tree.write("new/a.spec", SHOP.replace("string", "bytes"));
    baselines.iter().for_each(|arguments| {
        specc(&tree, &format!("breaking {arguments}")).ends(1, "changed from `string` to `bytes`")
    });
    specc(&tree, "breaking new --against git:HEAD").ends(1, "HEAD:new/a.spec:3:5");
    specc(&tree, "breaking new --against git:nothing").ends(1, "nothing");
    tree.write("newer/a.spec", SHOP);
    specc(&tree, "breaking newer --against git:HEAD").ends(0, "newer did not exist at HEAD");
    specc(&tree, "breaking newer --against git:HEAD --strict")
        .ends(1, "newer did not exist at HEAD");
    specc(&tree, "breaking newer new --against git:HEAD --strict").ends(1, "changed from `string`");
}

#[test]
fn older_schemas_import_older_modules() {
    let user = "import ( \"shop\" ) type Cart message { order shop.Order 1 }";
    let tree = Tree::new(&[
        ("old/shop/a.spec", SHOP),
        ("old/cart/a.spec", user),
        ("new/shop/a.spec", SHOP),
        ("new/cart/a.spec", user),
    ]);
    let cases = [
        "shop --against old",
        "cart --against old",
        "new/cart --against old",
        "cart --against old/cart",
        "new --against old",
    ];
    cases
        .iter()
        .for_each(|case| _ = specc(&tree, &format!("breaking --strict -I new {case}")).bytes());
    tree.write("new/shop/a.spec", SHOP.replace("string", "bytes"));
    cases.iter().for_each(|case| {
        specc(&tree, &format!("breaking -I new {case}")).ends(1, "changed from `string` to `bytes`")
    });
}
