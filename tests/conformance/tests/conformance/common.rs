use std::path::{Path, PathBuf};

use serde_json::Value;
use specc_compiler::data::{Codec, Framing, JsonStyle, Selection};
use specc_compiler::{Inputs, Schema};
use specc_runtime::Limits;
use specc_udxf::Encoding;

pub fn shared(path: &str) -> PathBuf {
    Path::new(env!("SHARED")).join(path)
}

pub fn rows(file: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(shared("vectors").join(file)).unwrap();
    assert!(!text.is_empty());
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn bytes(hex: &Value) -> Vec<u8> {
    hex::decode(text(hex)).unwrap()
}

pub fn load(paths: &[PathBuf]) -> Schema {
    let mut inputs = Inputs::default();
    inputs.paths = paths.to_vec();
    Schema::load(&inputs).unwrap()
}

pub fn codec<'s>(schema: &'s Schema, type_name: Option<&str>, wire: &str) -> Codec<'s> {
    let selection = Selection {
        type_name: type_name.map(str::to_owned),
        framing: Framing::Usual,
        wires: vec![wire.to_owned()],
    };
    Codec::new(schema, &selection, Limits::default()).unwrap()
}

pub fn json(codec: &Codec<'_>, bytes: &[u8]) -> String {
    let mut json = Vec::new();
    codec.to_json(bytes, JsonStyle::Compact, &mut json, &|_| {}).unwrap();
    String::from_utf8(json).unwrap().trim_end().to_owned()
}

/// Takes `bytes` through JSON and through UDXF. `is_exact` is false where JSON cannot say all of them.
pub fn goes_round(codec: &Codec<'_>, bytes: &[u8], is_exact: bool) {
    let first = json(codec, bytes);
    let again = codec.encode_json(&first).unwrap();
    assert!(json(codec, &again) == first && (again == bytes || !is_exact), "{first:.200}");

    let udxf = codec.to_udxf(bytes).unwrap();
    for encoding in [Encoding::Text, Encoding::Json, Encoding::Binary] {
        let again = codec
            .encode_udxf(
                &specc_udxf::Value::decode(&udxf.encode(encoding).unwrap(), encoding).unwrap(),
            )
            .unwrap();
        // As values, the order of a Durable map does not count.
        let [before, after] =
            [&first, &json(codec, &again)].map(|json| serde_json::from_str::<Value>(json).unwrap());
        assert!(before == after, "{first:.200}");
    }
}
