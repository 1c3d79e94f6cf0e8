#![no_main]

use std::sync::LazyLock;

use specc_compiler::data::Codec;
use specc_udxf::{Encoding, Value};

static CODECS: LazyLock<[Codec<'static>; 2]> =
    LazyLock::new(|| ["Parts.Tray", "Opened"].map(specc_fuzz::codec));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for encoding in [Encoding::Text, Encoding::Json, Encoding::Binary] {
        let Ok(value) = Value::decode(bytes, encoding) else { continue };
        let again = value.encode(encoding).unwrap();
        assert_eq!(Value::decode(&again, encoding).unwrap(), value);
        assert!(encoding != Encoding::Binary || again == bytes);
        for codec in &*CODECS {
            assert!(
                codec.encode_udxf(&value).map_or(true, |encoded| codec.verify(&encoded).is_ok())
            );
        }
    }
});
