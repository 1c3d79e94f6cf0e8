//! Compiles `kinds.spec` once for each wire, and `own` with the generator's options.

use std::path::PathBuf;

use specc_build::{Config, Error};
use specc_test_support::write;

fn main() -> Result<(), Error> {
    let wires = PathBuf::from(std::env::var_os("OUT_DIR").unwrap()).join("wires");
    for wire in ["spec", "go", "baseproto"] {
        let text = format!("options ( wire = {wire:?} )\n{}", include_str!("schemas/kinds.spec"));
        write(&wires.join(wire).join("kinds.spec"), text);
    }
    println!("cargo::rustc-env=WIRES={}", wires.display());
    Config::new().include(wires, "").serde_compact(true).compile()?;

    Config::new()
        .include("own", "")
        .serde(true)
        .common_traits(true)
        .rust_type("own.Blob", "::bytes::Bytes")
        .rust_type("own.Name", "::compact_str::CompactString")
        .rust_type("own.Address", "crate::own_types::Address")
        .rust_type("own.Word", "crate::own_types::Lowercase")
        .rust_type("own.Rank", "crate::own_types::Descending")
        .rust_type("own.Even", "crate::own_types::Even")
        .rust_type("own.Set", "crate::own_types::Set")
        .drop_unknown_fields("own.Plain")
        .drop_unknown_fields("own.Chain")
        .field_attribute("own.Choice.Unrecognized", "#[doc(hidden)]")
        .out_name("own")
        .compile()
}
