fn main() -> Result<(), specc_build::Error> {
    specc_build::Config::new().include("schemas", "").services(true).compile()
}
