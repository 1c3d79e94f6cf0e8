//! The files that `specc doc` writes. How they look and work is tested in `tests/browser`.

use std::fs;

use specc_test_support::Tree;

use crate::command::specc;
use crate::lsp::schemas;

fn names(tree: &Tree) -> Vec<String> {
    let entries = fs::read_dir(tree.path("out")).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn page(tree: &Tree, name: &str) -> String {
    String::from_utf8(tree.read(&format!("out/{name}"))).unwrap()
}

#[test]
fn pages_have_links_both_ways_tags_rules_ids_and_fingerprints() {
    let tree = Tree::new(&schemas::ALL);
    specc(tree.root(), "doc schemas -o out").succeeds();
    let printed = specc(tree.root(), "fingerprint schemas").succeeds();
    let fingerprint = printed.split_whitespace().find(|word| word.len() == 40).unwrap();
    for (name, words) in [
        ("shop.html", "href=\"money.html#Amount\""),
        ("money.html", "href=\"shop.html#Order\""),
        ("shop.html", "<td class=\"tag\"><code>7</code>"),
        ("shop.html", "@len(..=8)"),
        ("shop.html", "@default(Euro)"),
        ("shop.html", "customer &lt;b&gt;asks&lt;/b&gt; for"),
        ("bank.html", fingerprint),
        ("cloud.html", "5c10d000-0000-4000-8000-000000000001"),
    ] {
        assert!(page(&tree, name).contains(words), "{name} lacks {words}");
    }
    assert!(names(&tree).iter().all(|name| !page(&tree, name).contains("://")));
}

#[test]
fn only_its_own_files_are_replaced_or_removed() {
    let tree = Tree::new(&[
        ("s/a/a.spec", "type A bool"),
        ("s/b/b.spec", "type B bool"),
        ("out/index.html", "mine"),
    ]);
    specc(tree.root(), "doc s -o out").fails(1, "was not written by `specc doc`");
    assert_eq!(names(&tree), ["index.html"]);

    fs::rename(tree.path("out/index.html"), tree.path("out/mine.html")).unwrap();
    specc(tree.root(), "doc s -o out").succeeds();
    specc(tree.root(), "doc -I s a -o out").succeeds();
    assert_eq!(
        names(&tree),
        ["a.html", "index.html", "mine.html", "specc-search.js", "specc.css", "specc.js"]
    );
}

#[test]
fn modules_whose_file_names_would_clash_each_get_a_page() {
    let modules = ["s/index/a.spec", "s/a/b/a.spec", "s/a-b/a.spec", "s/商店/a.spec"];
    let tree = Tree::new(&modules.map(|name| (name, "module m\ntype A bool")));
    specc(tree.root(), "doc s -o out").succeeds();
    assert_eq!(
        names(&tree).iter().filter(|name| page(&tree, name).contains("id=\"A\"")).count(),
        4
    );
    assert!(page(&tree, "index.html").contains("商店"));
}

#[test]
fn schemas_with_errors_give_no_pages() {
    let tree = Tree::new(&[("a/a.spec", "type A B")]);
    specc(tree.root(), "doc a -o out").fails(1, "`B`");
    assert!(!tree.path("out").exists());
}
