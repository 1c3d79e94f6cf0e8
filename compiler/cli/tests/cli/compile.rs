use specc_test_support::Tree;

use crate::{SHOP, specc};

#[test]
fn every_flag_gives_the_bytes_of_its_option() {
    let tree = Tree::new(&[
        ("vendor/money/a.spec", "message Amount {}"),
        ("shop/a.spec", "import ( \"acme/money\" ) message Order { total money.Amount 1; }"),
    ]);
    specc_build::Config::new()
        .include(tree.path("vendor"), "acme")
        .input(tree.path("shop"))
        .wire("baseproto")
        .serde(true)
        .type_attribute("shop.Order", "#[doc(alias=\"x\")]")
        .extern_module("acme/money", "::acme::money")
        .out_file(tree.path("built.rs"))
        .compile()
        .unwrap();
    let flags = "-I vendor:acme --wire baseproto --serde --type-attribute shop.Order=#[doc(alias=\"x\")] --extern-module acme/money=::acme::money shop";
    let code = specc(&tree, flags).text();
    assert!(
        code.as_bytes() == tree.read("built.rs")
            && code == specc(&tree, &format!("compile {flags}")).text()
    );
    assert!(
        code.contains("pub total: ::acme::money::Amount")
            && code.contains("alias = \"x\"")
            && !code.contains("pub mod money")
    );
}

#[test]
fn check_finds_stale_code_and_errors_leave_it_alone() {
    let tree = Tree::new(&[("shop/a.spec", SHOP)]);
    specc(&tree, "shop -o out.rs").bytes();
    specc(&tree, "shop -o out.rs --check").bytes();
    specc(&tree, "shop -o shop/a.spec").ends(1, "is a schema, which is never overwritten");
    specc(&tree, "chekc shop").ends(2, "did you mean `check`?");
    let fresh = tree.read("out.rs");
    tree.write("shop/a.spec", SHOP.replace("note", "text"));
    specc(&tree, "shop -o out.rs --check").ends(1, "+        pub text: rt::String,");
    tree.write("shop/a.spec", SHOP.replace("string", "strng"));
    specc(&tree, "shop -o out.rs").ends(1, "--> shop/a.spec:3:10");
    assert!(tree.read("out.rs") == fresh);

    let run = specc(&tree, "check shop --message-format json");
    let found: serde_json::Value = serde_json::from_slice(&run.stdout).unwrap();
    assert_eq!(
        (run.status, &found["line"], &found["help"]),
        (1, &3.into(), &"did you mean `string`?".into())
    );
}

#[test]
fn bad_usage_is_status_2() {
    let tree = Tree::new(&[("shop/a.spec", SHOP)]);
    ["", "compile", "shop --check", "shop --wire og", "decode --to xml", "breaking shop"]
        .iter()
        .for_each(|arguments| specc(&tree, arguments).ends(2, ""));
}

#[test]
fn fingerprints_and_completions() {
    let tree = Tree::new(&[("geo/a.layout", "entity Point { y Integer  x Integer }")]);
    assert_eq!(
        specc(&tree, "fingerprint geo").text(),
        "a2e15ce451c1fa7a48ef257095982f11f6e69f82  geo.Point\n"
    );
    specc(&tree, "completions bash").ends(0, "--extern-module");
}

#[test]
fn every_help_has_an_example() {
    let (tree, mut unvisited, mut visited) = (Tree::new::<&str>(&[]), vec![String::new()], 0);
    while let Some(path) = unvisited.pop() {
        let help = specc(&tree, &format!("{path} --help")).text();
        assert!(help.contains(&format!("Example:\n  specc{path} ")), "{help}");
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        unvisited
            .extend(listed.filter(|name| *name != "help").map(|name| format!("{path} {name}")));
        visited += 1;
    }
    assert!(visited > 22, "{visited}");
}

#[test]
fn typescript_is_written_and_checked_as_rust_is() {
    let tree = Tree::new(&[("shop/a.spec", SHOP), ("shop/b.layout", "entity Opened {}")]);
    specc(&tree, "compile --lang typescript shop -o out.ts").ends(0, "are passed over");
    assert!(String::from_utf8(tree.read("out.ts")).unwrap().contains("    id: bigint;\n"));
    specc(&tree, "shop --lang ts -o out.ts --check").bytes();
    tree.write("shop/a.spec", SHOP.replace("note", "gift_note"));
    specc(&tree, "shop --lang ts -o out.ts --check").ends(1, "+    giftNote: string;");
    specc(&tree, "shop --lang ts --serde").ends(2, "do not go with `--lang typescript`");
}
