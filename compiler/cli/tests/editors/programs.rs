//! The tests that need programs which others wrote. `.ci/editors` installs those, and runs these.

use std::env;
use std::path::Path;
use std::process::Command;

use specc_test_support::{Tree, markdown, repository};

use crate::command::{SPECC, run};
use crate::lsp::schemas;

#[test]
#[ignore = "needs Neovim 0.11"]
fn neovim_shows_a_diagnostic_goes_to_a_definition_and_renames() {
    let tree = Tree::new(&[("mon café/Cargo.toml", "")]);
    for (name, text) in schemas::ALL {
        tree.write(&format!("mon café/{name}"), text.replace('\n', "\r\n"));
    }
    let mut blocks = markdown::blocks().into_iter();
    let set_up = blocks.find(|block| block.page.ends_with("editors.md") && block.language == "lua");
    tree.write("config/nvim/init.lua", set_up.unwrap().text);

    let mut search_path = vec![Path::new(SPECC).parent().unwrap().to_owned()];
    search_path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "-S"]).arg(repository().join("compiler/editors/tests/neovim.lua"));
    neovim.current_dir(tree.path("mon café")).env("PATH", env::join_paths(search_path).unwrap());
    for kind in ["config", "data", "state", "cache"] {
        neovim.env(format!("XDG_{}_HOME", kind.to_uppercase()), tree.path(kind));
    }
    let said = run(&mut neovim).succeeds();
    assert!(said.starts_with("diagnostic at money.Amout: "), "{said}");
    assert!(said.ends_with("definition in money.spec: Amount\n"), "{said}");
    for (name, text) in schemas::ALL {
        let renamed = text.replace("Amount ", "Price ").replace('\n', "\r\n");
        assert_eq!(String::from_utf8(tree.read(&format!("mon café/{name}"))).unwrap(), renamed);
    }
}

fn node_test(file: &str) {
    let mut node = Command::new("node");
    run(node.args(["--test", file]).current_dir(repository()).env("SPECC", SPECC)).succeeds();
}

#[test]
#[ignore = "needs Node.js, and `npm ci` in compiler/editors"]
fn the_grammars_colour_every_schema() {
    node_test("compiler/editors/tests/grammar.test.js");
}

#[test]
#[ignore = "needs Node.js, and `npm ci` in compiler/editors"]
fn the_extension_packages_and_starts_the_server() {
    node_test("compiler/editors/tests/extension.test.js");
}

#[test]
#[ignore = "needs Chromium, ../shared, and `npm ci` in tests/browser"]
fn the_pages_work_in_a_browser() {
    node_test("tests/browser/pages.test.js");
}
