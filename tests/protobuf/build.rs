//! Imports the sample `.proto` files and those of the guide, and compiles what comes of them.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use specc_import::{Import, Overwrite, Request};
use specc_test_support::{markdown, write};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=protos");
    println!("cargo::rerun-if-changed=../../docs/from-protobuf.md");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for (path, text) in markdown::protos() {
        write(&out.join(path), text);
    }
    for (name, root) in [("samples", PathBuf::from("protos")), ("guide", out.join("protos"))] {
        let project = out.join(name);
        if project.exists() {
            fs::remove_dir_all(&project)?;
        }
        let request = Request {
            roots: vec![root],
            inputs: Vec::new(),
            output: project.join("schemas"),
            lock: project.join("specc.lock"),
            overwrite: Overwrite::Never,
        };
        Import::prepare(&request)?.write()?;
        let mut config = specc_build::Config::new();
        config.include(request.output, "").services(true).out_name(name).compile()?;
    }
    Ok(())
}
