use std::fmt::Debug;
use std::path::Path;
use std::sync::LazyLock;

use specc_compiler::data::{Codec, DataError, Framing, JsonStyle, Selection};
use specc_compiler::{Diagnostics, Include, Inputs, Schema};
use specc_runtime::{ErrorKind, Limits};
use specc_test_support::Tree;

pub fn bytes(hex: &str) -> Vec<u8> {
    hex::decode(hex.replace(' ', "")).unwrap()
}

#[track_caller]
pub fn kind<T: Debug>(result: specc_runtime::Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

#[track_caller]
pub fn assert_says(text: impl ToString, part: &str) {
    assert!(text.to_string().contains(part), "{part:?} is not in: {}", text.to_string());
}

pub fn load_root(root: &Path) -> Result<Schema, Diagnostics> {
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(root, ""));
    Schema::load(&inputs)
}

/// Loads one file, as the module `m`.
pub fn load(name: &str, text: &str) -> Schema {
    load_root(Tree::new(&[(&format!("m/{name}"), text)]).root()).unwrap()
}

pub static SCHEMAS: LazyLock<Schema> = LazyLock::new(|| load_root(Path::new("schemas")).unwrap());

pub fn codec_in<'s>(schema: &'s Schema, name: &str, framing: Framing, limits: Limits) -> Codec<'s> {
    Codec::new(
        schema,
        &Selection { type_name: Some(name.to_owned()), framing, wires: Vec::new() },
        limits,
    )
    .unwrap()
}

pub fn codec(name: &str) -> Codec<'static> {
    codec_in(&SCHEMAS, name, Framing::Usual, Limits::default())
}

pub fn said(error: DataError) -> String {
    match error {
        DataError::Input(message) | DataError::Limit(_, message) => message,
        DataError::Output(error) => panic!("{error}"),
    }
}

pub fn to_json(codec: &Codec<'_>, bytes: &[u8]) -> Result<String, String> {
    let mut json = Vec::new();
    codec.to_json(bytes, JsonStyle::Compact, &mut json, &|_| {}).map_err(said)?;
    Ok(String::from_utf8(json).unwrap().trim_end().to_owned())
}

/// Each prefix of `bytes`, and each change of one byte to a few telling values.
pub fn damaged(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let changes = (0..bytes.len()).flat_map(move |at| {
        [0, 0x7f, 0xff, bytes[at] ^ 1, bytes[at].wrapping_add(10)]
            .map(|byte| [&bytes[..at], &[byte], &bytes[at + 1..]].concat())
    });
    (0..bytes.len()).map(|len| bytes[..len].to_vec()).chain(changes)
}

/// A number on the `spec` wire.
pub fn varint(number: u64) -> Vec<u8> {
    let groups = (number | 1).ilog2() / 7;
    (0..=groups)
        .rev()
        .map(|group| (number >> (7 * group)) as u8 & 0x7f | if group < groups { 0x80 } else { 0 })
        .collect()
}
