//! Compiles the schemas that the docs show.

use std::path::PathBuf;

use specc_test_support::{markdown, write};

fn main() -> Result<(), specc_build::Error> {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let mut pages = String::new();
    for (index, page) in markdown::pages().iter().enumerate() {
        println!("cargo::rerun-if-changed={}", page.display());
        // Their examples need tonic, so tests/services and tests/protobuf run them.
        if page.ends_with("services.md") || page.ends_with("from-protobuf.md") {
            continue;
        }
        pages += &format!("#[doc = include_str!({page:?})] mod page_{index} {{}}\n");
    }
    write(&out.join("pages.rs"), pages);
    markdown::schemas().iter().for_each(|(path, text)| write(&out.join(path), text));
    specc_build::Config::new().include(out.join("schemas"), "").serde(true).compile()
}
