//! Reflection and generated code have the same bytes, JSON and errors.

use std::fmt::Debug;
use std::sync::LazyLock;

use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use specc_reflect::{Codec, Framing, Schema, View};
use specc_runtime::{Decode, Encode};
use specc_tests::schemas::parts;

use crate::common::damaged;
use crate::strategies::{self, seeded};

static SCHEMA: LazyLock<Schema> = LazyLock::new(|| Schema::load("schemas").unwrap());

fn codec(name: &str) -> Codec {
    Codec::new(&SCHEMA, Some(name), Framing::Usual).unwrap()
}

/// Opens every part lazily, and checks that the path of each selects it again.
fn walk(root: &View<'_>, view: &View<'_>) -> specc_reflect::Result<()> {
    for child in view.children()? {
        let (_, child) = child?;
        if let (Ok(json), Ok(again)) = (child.to_json(), root.select(&child.path())) {
            assert_eq!(again.to_json()?, json, "{}", child.path());
        } else {
            assert!(root.verify().is_err(), "{} is not found", child.path());
        }
        walk(root, &child)?;
    }
    Ok(())
}

/// Opens every part lazily.
fn open_all(view: &View<'_>) -> specc_reflect::Result<()> {
    for child in view.children()? {
        open_all(&child?.1)?;
    }
    Ok(())
}

fn agree<T: Encode + Decode + Serialize>(name: &str, value: &T) {
    let (codec, bytes) = (codec(name), value.encode_to_vec().unwrap());
    let json = serde_json::to_string(value).unwrap();
    assert_eq!(codec.to_json(&bytes).unwrap(), json);
    assert_eq!(codec.from_json(&json).unwrap(), bytes);
    assert_eq!(codec.encode(&codec.decode(&bytes).unwrap()).unwrap(), bytes);

    let view = codec.read(&bytes).unwrap();
    walk(&view, &view).unwrap();
}

/// Both refuse `bytes` in the same words, or both read the same value.
fn agree_on_bytes<T: Encode + Decode + Serialize>(codec: &Codec, bytes: &[u8]) {
    let shown = hex::encode(bytes);
    match (T::decode(bytes), codec.verify(bytes)) {
        (Ok(ours), Ok(())) => {
            let again = codec.encode(&codec.decode(bytes).unwrap()).unwrap();
            let json = |value: &T| serde_json::to_string(value).ok();
            assert_eq!(json(&T::decode(&again).unwrap()), json(&ours), "{shown}");
        }
        (Err(ours), Err(theirs)) => {
            assert_eq!(theirs.kind(), ours.kind(), "{shown}: {theirs} and {ours}");
            assert_eq!(
                (theirs.path(), theirs.offset()),
                (&*ours.path(), Some(ours.offset())),
                "{shown}"
            );
            // Only generated code of a Durable map has the names of other ids at hand.
            if theirs.kind() != specc_runtime::ErrorKind::WrongType || !ours.message().contains('"')
            {
                assert_eq!(theirs.cause(), ours.message(), "{shown}");
            }
        }
        (ours, theirs) => panic!("{shown}: {:?}, but {theirs:?}", ours.err()),
    }
}

fn agree_on_errors<T: Encode + Decode + Serialize + DeserializeOwned + Debug>(
    name: &str,
    value: &T,
) {
    let codec = codec(name);
    for (index, bytes) in damaged(&value.encode_to_vec().unwrap()).enumerate() {
        agree_on_bytes::<T>(&codec, &bytes);
        if index % 8 == 0 {
            let verified = codec.verify(&bytes).map_err(|error| error.to_string());
            assert_eq!(
                codec.to_json(&bytes).map(drop).map_err(|error| error.to_string()),
                verified
            );
            let opened = codec.read(&bytes).and_then(|view| open_all(&view));
            assert!(opened.is_ok() || verified.is_err());
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn on_spec(value in strategies::every()) {
        agree("every.Every", &value);
    }

    #[test]
    fn on_durable(map in strategies::durable_map()) {
        agree("Parts.Tray", &parts::Tray(map));
    }

    #[test]
    fn on_layout(value in strategies::opened()) {
        agree("events.Opened", &value);
    }

    #[test]
    fn on_all_three_in_one(value in strategies::mixed()) {
        agree("Mixed", &value);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(3) })]

    #[test]
    fn on_damaged_spec(mut value in strategies::every()) {
        value.others.clear();
        agree_on_errors("every.Every", &value);
    }

    #[test]
    fn on_damaged_durable(map in strategies::durable_map()) {
        agree_on_errors("Parts.Tray", &parts::Tray(map));
    }

    #[test]
    fn on_damaged_layout(value in strategies::opened()) {
        agree_on_errors("events.Opened", &value);
    }

    #[test]
    fn on_all_three_damaged(value in strategies::mixed()) {
        agree_on_errors("Mixed", &value);
    }
}
