use std::fs;

/// A file that release 0.1 wrote, or a later fixture.
pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("../frozen/data/{name}")).unwrap()
}
