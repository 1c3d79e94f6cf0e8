use std::error::Error;
use std::path::PathBuf;

use specc_build::Config;

fn main() -> Result<(), Box<dyn Error>> {
    Config::new().input("schemas").input("../../schemas/cloud").compile()?;
    Config::new().input("schemas/data").wire("go").out_name("go").compile()?;
    prost_build::compile_fds(protox::compile(["data.proto"], ["schemas/peers"])?)?;
    let declarations = planus_translation::translate_files(&["schemas/peers/data.fbs"])
        .ok_or("data.fbs is wrong")?;
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    Ok(std::fs::write(out.join("flat.rs"), planus_codegen::generate_rust(&declarations, false)?)?)
}
