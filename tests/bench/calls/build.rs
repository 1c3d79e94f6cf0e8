use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    specc_build::Config::new()
        .include("../schemas", "")
        .input("schemas/calls")
        .services(true)
        .compile()?;
    println!("cargo::rerun-if-changed=schemas/calls.proto");
    let files = protox::compile(["calls.proto"], ["schemas", "../schemas/peers"])?;
    Ok(tonic_prost_build::compile_fds(files)?)
}
