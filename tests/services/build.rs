//! Compiles the services of the tests and the docs, and the Go library's if they are there.

use std::path::PathBuf;

use specc_build::{Config, Error};
use specc_test_support::{markdown, write};

fn with_services(name: &str) -> Config {
    let mut config = Config::new();
    config.services(true).out_name(name);
    config
}

fn main() -> Result<(), Error> {
    for wire in ["spec", "go", "baseproto"] {
        with_services(wire).include("schemas/demo", "").wire(wire).compile()?;
    }
    with_services("old").include("schemas/evolution/old", "").compile()?;
    with_services("new").include("schemas/evolution/new", "").compile()?;
    with_services("awkward").include("schemas/awkward", "").wire("spec").compile()?;
    with_services("gateway")
        .include("schemas/demo", "")
        .input("schemas/gateway")
        .wire("spec")
        .extern_module("demo", "crate::spec::demo")
        .compile()?;
    docs()?;
    go_library()
}

fn docs() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=../../docs/services.md");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for (path, text) in markdown::schemas() {
        if path.starts_with("schemas/chat/") {
            write(&out.join(path), text);
        }
    }
    with_services("docs").include(out.join("schemas"), "").compile()
}

fn go_library() -> Result<(), Error> {
    let library = std::path::absolute("../../../shared/third-party/spec-go").unwrap();
    println!("cargo::rustc-check-cfg=cfg(has_go_library)");
    if !library.is_dir() {
        return Ok(());
    }
    println!("cargo::rustc-cfg=has_go_library");
    let mut config = with_services("go_library");
    for root in ["internal/tests", "proto", "baselibrary"] {
        config.include(library.join(root), "");
    }
    config.wire("go").compile()
}
