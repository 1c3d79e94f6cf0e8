use std::error::Error;
use std::path::PathBuf;

use prost::Message;
use specc_build::Config;

fn main() -> Result<(), Box<dyn Error>> {
    Config::new().input("schemas").input("../../schemas/cloud").compile()?;
    Config::new().input("schemas/data").wire("go").out_name("go").compile()?;

    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let descriptors = protox::compile(["data.proto"], ["schemas/peers"])?;
    std::fs::write(out.join("descriptors"), descriptors.encode_to_vec())?;
    prost_build::compile_fds(descriptors)?;
    buffa_build::Config::new()
        .descriptor_set(out.join("descriptors"))
        .files(&["data.proto"])
        .generate_views(false)
        .out_dir(out.join("buffa"))
        .include_file("mod.rs")
        .compile()?;

    let declarations = planus_translation::translate_files(&["schemas/peers/data.fbs"])
        .ok_or("data.fbs is wrong")?;
    Ok(std::fs::write(out.join("flat.rs"), planus_codegen::generate_rust(&declarations, false)?)?)
}
