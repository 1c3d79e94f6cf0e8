fn main() -> Result<(), specc_build::Error> {
    specc_build::Config::new()
        .include("schemas", "")
        .serde(true)
        .type_attribute("every.Point", "#[derive(PartialOrd)]")
        .compile()?;
    specc_build::Config::new().include("serde", "").serde(true).out_name("serde").compile()?;
    specc_build::Config::new()
        .include("schemas", "")
        .input("downstream")
        .extern_module("every", "crate::schemas::every")
        .extern_module("parts", "crate::schemas::parts")
        .out_name("downstream")
        .compile()
}
