fn main() -> Result<(), specc_build::Error> {
    specc_build::Config::new().include("schemas", "").typescript("web/schemas.ts").compile()
}
