//! The same schemas give the same code, however they were named or saved.

use std::fs;

use specc_build::Config;
use specc_compiler::{Include, Inputs, RustOptions, Schema};
use specc_test_support::{Tree, repository};

use crate::common::{assert_says, load_root};

const FILES: [(&str, &str); 4] = [
    ("m/a.spec", "import (\n    \"n\"\n)\n\n// Größe.\ntype A message {\n    b n.B 1\n}\n"),
    ("n/b.spec", "type B message {\n    text string 1\n}\n"),
    ("n/c.layout", "// Größe.\nentity C \"größe\" {\n    id UUID\n}\n"),
    (
        "o/definitions.json",
        "{\n    \"abcdef00-0000-4000-8000-000000000001\": { \"name\": \"D\", \"type\": \"Int32\", \"description\": \"Größe.\" }\n}\n",
    ),
];

fn code(tree: &Tree) -> String {
    load_root(tree.root()).unwrap().to_rust(&RustOptions::default()).unwrap()
}

#[test]
fn the_order_and_place_of_inputs_make_no_difference() {
    let (clean, tree) = (code(&Tree::new(&FILES)), Tree::new(&FILES));
    for paths in [["m", "n", "o"], ["o", "n/../n", "m/a.spec"]] {
        let mut inputs = Inputs::default();
        (inputs.includes, inputs.paths) =
            (vec![Include::new(tree.root(), "")], paths.map(|path| tree.path(path)).into());
        assert!(Schema::load(&inputs).unwrap().to_rust(&RustOptions::default()).unwrap() == clean);
    }
    assert!(!clean.contains(tree.root().parent().unwrap().to_str().unwrap()));
}

#[test]
fn files_as_people_save_them_give_the_clean_result() {
    let clean = code(&Tree::new(&FILES));
    let ways: [fn(&str) -> Vec<u8>; 9] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.trim_end().into(),
        |text| text.replace("    ", "\t").into(),
        |text| text.replace("    ", "\u{a0}").into(),
        |text| text.replace("abcdef", "ABCDEF").into(),
        |text| text.split("Größe").map(str::as_bytes).collect::<Vec<_>>().join(&b"Gr\xf6\xdfe"[..]),
    ];
    for (index, save) in ways.into_iter().enumerate() {
        assert!(
            code(&Tree::new(&FILES.map(|(name, text)| (name, save(text))))) == clean,
            "way {index}"
        );
    }

    let tree = Tree::new(&[
        ("m/A b é.SPEC", FILES[0].1),
        ("n/b.spec", FILES[1].1),
        ("n/c.Layout", FILES[2].1),
        (".elsewhere/Definitions.JSON", FILES[3].1),
    ]);
    ["n/.b.spec", "n/.#b.spec", "n/b.spec~", "n/b.spec.bak", "n/._b.spec", "n/package.json"]
        .iter()
        .for_each(|name| tree.write(name, "\0junk"));
    #[cfg(unix)]
    std::os::unix::fs::symlink(tree.path(".elsewhere"), tree.path("o")).unwrap();
    assert!(cfg!(not(unix)) || code(&tree) == clean);
}

#[test]
fn a_place_where_a_module_would_hide_another_is_watched() {
    let tree = Tree::new(&[FILES[0], ("late/n/b.spec", FILES[1].1), ("early/notes.txt", "")]);
    let mut inputs = Inputs::default();
    inputs.includes = ["early", "late"].map(|root| Include::new(tree.path(root), "")).into();
    inputs.paths = vec![tree.path("m")];
    let expected = ["early", "late/n", "m"].map(|path| tree.path(path));
    assert_eq!(Schema::load(&inputs).unwrap().watched_paths(), expected);
}

#[test]
fn two_configs_do_not_overwrite_each_other() {
    let tree = Tree::new(&FILES);
    let compile =
        |input: &str| Config::new().input(tree.path(input)).out_file(tree.path("out.rs")).compile();
    compile("n").unwrap();
    let written = fs::metadata(tree.path("out.rs")).unwrap().modified().unwrap();
    compile("n").unwrap();
    assert_says(format!("{:?}", compile("o").unwrap_err()), "two compilations write to");
    assert_eq!(fs::metadata(tree.path("out.rs")).unwrap().modified().unwrap(), written);
}

#[test]
fn a_build_script_can_deny_breaking_changes() {
    let tree = Tree::new(&[
        FILES[1],
        ("kept", "version 1\nn.B message spec\n"),
        ("broken", "version 1\nn.B message spec\nn.B tag 1 text bytes\n"),
    ]);
    let compile = |lock: &str| {
        Config::new()
            .include(tree.root(), "")
            .deny_breaking(tree.path(lock))
            .out_file(tree.path("out.rs"))
            .compile()
    };
    let refusal = format!("{:?}", compile("broken").unwrap_err());
    let finding = refusal.lines().find(|line| line.contains("error")).unwrap();
    assert!(["`B`", "`bytes`", "`string`"].iter().all(|word| finding.contains(word)), "{refusal}");
    assert!(!tree.path("out.rs").exists());
    compile("kept").unwrap();
}

#[test]
fn the_code_of_the_symatem_schema_is_fresh() {
    let fresh = load_root(&repository().join("schemas/symatem"))
        .unwrap()
        .to_rust(&RustOptions::default())
        .unwrap();
    let checked_in =
        fs::read_to_string(repository().join("runtime/symatem/src/generated.rs")).unwrap();
    assert!(fresh == checked_in, "run `specc schemas/symatem -o runtime/symatem/src/generated.rs`");
}
