fn main() -> Result<(), specc_build::Error> {
    specc_build::Config::new()
        .include("../schemas", "")
        .serde(true)
        .type_attribute("every.Point", "#[derive(PartialOrd)]")
        .deny_breaking("../specc.lock")
        .compile()
}
