//! What the targets share.

use std::fmt::Debug;
use std::sync::LazyLock;

use specc_compiler::data::{Codec, Extent, JsonStyle, Selection};
use specc_compiler::{Include, Inputs, Lock, RustOptions, Schema, Strictness};
use specc_runtime::{Decode, Encode, Limit, Limits, Result};
use tempfile::TempDir;

fn load(root: &std::path::Path) -> Option<Schema> {
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(root, ""));
    Schema::load(&inputs).inspect_err(|errors| assert!(!errors.to_string().is_empty())).ok()
}

/// A schema that loads must also generate, and must not break its own lock file.
pub fn compile(name: &str, content: &[u8]) {
    static DIRECTORY: LazyLock<TempDir> = LazyLock::new(|| TempDir::new().unwrap());
    std::fs::write(DIRECTORY.path().join(name), content).unwrap();
    let Some(schema) = load(DIRECTORY.path()) else { return };
    let mut options = RustOptions::default();
    options.serde = true;
    schema.to_rust(&options).unwrap();
    let lock = DIRECTORY.path().join("specc.lock");
    std::fs::write(&lock, Lock::default().updated(&schema)).unwrap();
    assert_eq!(Lock::read(&lock).unwrap().check(&schema, Strictness::Source).to_string(), "");
}

/// Small enough that no input is slow.
pub fn limits() -> Limits {
    let mut limits = Limits::default();
    (limits.expanded_bytes, limits.empty_elements) = (1 << 20, 1 << 10);
    limits
}

pub fn codec(type_name: &str) -> Codec<'static> {
    static SCHEMAS: LazyLock<Schema> = LazyLock::new(|| {
        load(concat!(env!("CARGO_MANIFEST_DIR"), "/../suite/schemas").as_ref()).unwrap()
    });
    Codec::new(
        &SCHEMAS,
        &Selection { type_name: Some(type_name.to_owned()), ..Selection::default() },
        limits(),
    )
    .unwrap()
}

/// Decodes `bytes`, which may take no more memory than `limits` allow, whatever the result is.
pub fn decode_within_budget<T: Decode>(bytes: &[u8], limits: Limits) -> Result<T> {
    // What is not counted: the decompressor, the first bytes that it unpacks, and an error's path.
    const UNCOUNTED: usize = 256 << 10;
    let mut decoded = None;
    let spent = allocation_counter::measure(|| decoded = Some(T::decode_with(bytes, limits)));
    let allowed = limits.expanded_bytes.max(16 * bytes.len()) + UNCOUNTED;
    // This allocator moves every block that grows, so it holds unpacked bytes twice for a moment.
    let moved =
        if bytes.windows(2).any(|pair| pair == [0x1f, 0x8b]) { limits.expanded_bytes } else { 0 };
    assert!(spent.bytes_max as usize <= allowed + moved, "{} bytes were held", spent.bytes_max);
    decoded.unwrap()
}

/// The owned type, the reader's verdict and the codec must agree, and what decodes must go round.
pub fn decode<T: Encode + Decode + Debug>(codec: &Codec<'_>, bytes: &[u8], is_verified: bool) {
    let decoded = decode_within_budget::<T>(bytes, limits());
    // Checking builds no value, so it may pass what is too large to decode.
    if decoded.as_ref().is_err_and(|error| error.limit() == Some(Limit::ExpandedBytes)) {
        return;
    }
    assert_eq!(
        [is_verified, codec.inspect(bytes, Extent::Short, &mut Vec::new()).is_ok()],
        [decoded.is_ok(); 2]
    );
    let Ok(value) = decoded else { return };
    let once = value.encode_to_vec().unwrap();
    T::decode(&once).unwrap();
    let mut json = Vec::new();
    codec.to_json(bytes, JsonStyle::Pretty, &mut json, &|_| {}).unwrap();
    T::decode(&codec.encode_json(str::from_utf8(&json).unwrap()).unwrap()).unwrap();
    T::decode(&codec.encode_udxf(&codec.to_udxf(bytes).unwrap()).unwrap()).unwrap();
}
