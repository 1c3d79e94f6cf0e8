//! One schema, on each of the three wires.

fn main() -> Result<(), specc_build::Error> {
    for wire in ["spec", "go", "baseproto"] {
        specc_build::Config::new().input("schemas").wire(wire).out_name(wire).compile()?;
    }
    Ok(())
}
