//! A crate that does not ask for services pays nothing for them.

use std::process::Command;

use specc_build::Config;

fn generated(has_services: bool) -> String {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("out.rs");
    let mut config = Config::new();
    config.include("schemas/awkward", "").wire("spec").services(has_services);
    config.out_file(&file).compile().unwrap();
    std::fs::read_to_string(file).unwrap()
}

#[test]
fn services_only_add_lines_to_the_generated_code() {
    let (without, with) = (generated(false), generated(true));
    assert!(!without.contains("specc_grpc") && with.contains("specc_grpc"));
    let mut rest = with.lines();
    for line in without.lines() {
        assert!(rest.any(|other| other == line), "{line}");
    }
}

fn depends_on_tonic(package: &str) -> bool {
    let arguments = ["tree", "--locked", "--edges", "normal,build", "--package", package];
    let tree = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(tree.status.success(), "{tree:?}");
    String::from_utf8_lossy(&tree.stdout).contains(" tonic v")
}

#[test]
fn only_a_crate_with_services_compiles_tonic() {
    assert!(!depends_on_tonic("shop") && depends_on_tonic("greenhouse"));
}
