fn main() -> Result<(), specc_build::Error> {
    specc_build::compile("schemas")
}
