#![no_main]

use std::sync::LazyLock;

use specc_compiler::data::Codec;
use specc_runtime::Reader;
use specc_tests::schemas::every::{Every, EveryReader};
use specc_tests::schemas::mixed::{Mixed, MixedReader};

static CODECS: LazyLock<[Codec<'static>; 2]> =
    LazyLock::new(|| ["every.Every", "Mixed"].map(specc_fuzz::codec));

fn get_all(reader: EveryReader<'_>) {
    drop((
        reader.flag(),
        reader.short(),
        reader.single(),
        reader.text(),
        reader.digest(),
        reader.local(),
        reader.colour(),
        reader.point(),
    ));
    drop((
        reader.label().map(|label| (label.text(), label.weight())),
        reader.maybe(),
        reader.has_far(),
        reader.extra().map(|any| any.members()),
    ));
    drop((
        reader.gaps().map(|list| list.iter().count()),
        reader.scores().map(|map| (map.get("a"), map.iter().count())),
    ));
    drop((
        reader.loose().map(|message| (message.get(2), message.iter().count())),
        reader.child().map(|child| child.signed()),
    ));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let verified = EveryReader::new(bytes)
        .inspect(|&reader| get_all(reader))
        .and_then(|reader| reader.verify());
    specc_fuzz::decode::<Every>(&CODECS[0], bytes, verified.is_ok());
    let reader = MixedReader::new(bytes).inspect(|reader| {
        drop((
            reader.tray().map(|tray| tray.iter().count()),
            reader.opened().map(|opened| opened.zenith()),
        ))
    });
    specc_fuzz::decode::<Mixed>(
        &CODECS[1],
        bytes,
        reader.and_then(|reader| reader.verify_with(specc_fuzz::limits())).is_ok(),
    );
    if let Ok(encoded) = CODECS[0].encode_json(&String::from_utf8_lossy(bytes)) {
        EveryReader::new(&encoded).unwrap().verify().unwrap();
    }
});
