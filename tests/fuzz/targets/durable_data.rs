#![no_main]

use std::sync::LazyLock;

use specc_compiler::data::Codec;
use specc_runtime::Reader;
use specc_tests::schemas::parts::{Holes, Plate, Shelf, Tray, TrayReader};

static CODEC: LazyLock<Codec<'static>> = LazyLock::new(|| specc_fuzz::codec("Parts.Tray"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = TrayReader::new(bytes).inspect(|tray| {
        drop(tray.get::<Holes>().map(|holes| holes.map(|holes| holes.iter().count())));
        drop(tray.get::<Plate>().map(|plate| {
            plate.map(|plate| {
                (plate.half(), plate.notes().map(|notes| notes.get(1)), plate.as_bytes())
            })
        }));
        drop(tray.get::<Shelf>().map(|shelf| shelf.map(|shelf| shelf.get("a"))));
    });
    specc_fuzz::decode::<Tray>(
        &CODEC,
        bytes,
        reader.and_then(|tray| tray.verify_with(specc_fuzz::limits())).is_ok(),
    );
});
