#![no_main]

use std::fmt::Debug;
use std::sync::LazyLock;

use specc_language_tests::spec::{Mesh, Question, Team, Thing};
use specc_language_tests::{WIRES, go, own};
use specc_reflect::{Codec, Framing, Schema};
use specc_runtime::{Limit, Message, Reader};

static CODECS: LazyLock<[Codec; 5]> = LazyLock::new(|| {
    let schema = Schema::builder().include(WIRES, "").load().unwrap();
    ["spec.Team", "spec.Thing", "spec.Mesh", "spec.Question", "go.Thing"]
        .map(|name| Codec::new(&schema, Some(name), Framing::Usual).unwrap())
});

/// What decodes obeys its rules, so it must encode again. The reader must give the same verdict.
fn decode<T: Message + Debug>(bytes: &[u8]) -> Option<bool> {
    let decoded = specc_fuzz::decode_within_budget::<T>(bytes, specc_fuzz::limits());
    if decoded.as_ref().is_err_and(|error| error.limit() == Some(Limit::ExpandedBytes)) {
        return None;
    }
    let verified = T::reader(bytes).and_then(|reader| reader.verify_with(specc_fuzz::limits()));
    assert_eq!(verified.is_ok(), decoded.is_ok());
    if let Ok(value) = &decoded {
        T::decode(&value.encode_to_vec().unwrap()).unwrap();
    }
    Some(decoded.is_ok())
}

fn agree<T: Message + Debug>(codec: &Codec, bytes: &[u8]) {
    if let Some(is_ok) = decode::<T>(bytes) {
        assert_eq!(codec.verify(bytes).is_ok(), is_ok);
    }
    if let Ok(encoded) = codec.from_json(&String::from_utf8_lossy(bytes)) {
        T::decode(&encoded).unwrap();
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    agree::<Team>(&CODECS[0], bytes);
    agree::<Thing>(&CODECS[1], bytes);
    agree::<Mesh>(&CODECS[2], bytes);
    agree::<Question>(&CODECS[3], bytes);
    agree::<go::Thing>(&CODECS[4], bytes);
    decode::<own::Choice>(bytes);
});
