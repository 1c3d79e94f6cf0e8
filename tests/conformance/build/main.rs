//! Compiles the reference schemas, if they are there. Nothing made of them is checked in.

mod layout;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use specc_build::{Config, Error};

fn main() -> Result<(), Error> {
    let shared = std::path::absolute("../../../shared").unwrap();
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    println!("cargo::rustc-check-cfg=cfg(has_vectors)");
    println!("cargo::rustc-env=SHARED={}", shared.display());
    println!("cargo::rerun-if-changed={}", shared.join("vectors").display());
    if !shared.join("vectors").is_dir() {
        return Ok(());
    }
    println!("cargo::rustc-cfg=has_vectors");

    let (go, durable) = (shared.join("third-party/spec-go"), shared.join("third-party/durable"));
    let mut config = Config::new();
    ["internal/tests", "proto", "baselibrary"]
        .iter()
        .for_each(|root| _ = config.include(go.join(root), ""));
    config.wire("go").serde(true).out_name("go").compile()?;

    let extra = shared.join("vectors/durable/extra.definitions.json");
    Config::new()
        .input(durable.join("definitions.json"))
        .input(extra)
        .serde(true)
        .out_name("durable")
        .compile()?;
    list_definitions(&out);
    for revision in ["2019-05-12", "2020-08-29", "2022-10-26", "2023-10-09"] {
        Config::new()
            .input(durable.join(format!("history/definitions-{revision}.json")))
            .out_name(revision)
            .compile()?;
    }

    layout::declare(&shared.join("vectors/layout"), &out);
    Config::new().include(out.join("layout"), "").serde(true).out_name("layout").compile()
}

/// Writes a table from each Durable id to a check of its generated type.
fn list_definitions(out: &Path) {
    let (code, mut module, mut table) =
        (fs::read_to_string(out.join("durable.rs")).unwrap(), "", String::new());
    for line in code.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["pub", "mod", name, "{"] => module = name,
            ["literal" | "semantic", name, ..] => {
                writeln!(table, "definition::<durable::{module}::{name}>(),").unwrap()
            }
            _ => {}
        }
    }
    fs::write(out.join("definitions.rs"), format!("[{table}]")).unwrap();
}
