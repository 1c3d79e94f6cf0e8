#![no_main]

use std::sync::LazyLock;

use specc_compiler::data::Codec;
use specc_tests::schemas::events::{Entity, Opened, OpenedReader};

static CODEC: LazyLock<Codec<'static>> = LazyLock::new(|| specc_fuzz::codec("Opened"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = OpenedReader::new(bytes).unwrap();
    drop((
        reader.at(),
        reader.big(),
        reader.maybe(),
        reader.price(),
        reader.status(),
        reader.zenith(),
        Entity::decode_versioned(bytes),
    ));
    drop((
        reader.path().map(|path| path.get(2)),
        reader.scores().map(|scores| scores.iter().count()),
    ));
    specc_fuzz::decode::<Opened>(&CODEC, bytes, reader.verify().is_ok());
});
