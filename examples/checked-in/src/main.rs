//! Uses generated code that is checked in, so that building needs no build script.
//!
//! After editing the schema, run `specc -I schemas -o src/generated.rs`.

mod generated;

use std::time::SystemTime;

use generated::weather::{Reading, ReadingReader};
use specc_runtime::{Encode, Result};

fn main() -> Result<()> {
    let reading = Reading {
        station: "Summit".into(),
        taken: SystemTime::now().into(),
        celsius: -4.5,
        ..Reading::default()
    };
    let bytes = reading.encode_to_vec()?;
    let reader = ReadingReader::new(&bytes)?;
    println!("{}: {} °C, in {} bytes", reader.station()?, reader.celsius()?, bytes.len());
    Ok(())
}

#[test]
fn the_generated_code_is_fresh() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let directory = tempfile::tempdir()?;
    let fresh = directory.path().join("generated.rs");
    specc_build::Config::new().include("schemas", "").out_file(&fresh).compile()?;
    assert!(
        std::fs::read_to_string(fresh)? == include_str!("generated.rs"),
        "run `specc -I schemas -o src/generated.rs`"
    );
    Ok(main()?)
}
