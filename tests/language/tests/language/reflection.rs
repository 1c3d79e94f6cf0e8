//! Reflection has the bytes, the JSON and the very errors of generated code, for every addition.

use serde::Serialize;
use serde::de::DeserializeOwned;
use specc_language_tests::WIRES;
use specc_reflect::{Codec, Framing, Schema, View};
use specc_runtime::{Decode, Encode};

use crate::documents::Documents;

const MESHES: [&str; 1] = [r#"{
    "indexes": [1, 258], "visible": [true, false], "points": [{"x": -2, "y": 0.5}],
    "pixels": [{"at": {"x": 1, "y": 2}, "color": "RED", "lit": true, "alpha": 1}],
    "hues": [{"unrecognized": 9}], "maybe": [150], "rows": [[1], [2, 3]]
}"#];

const THINGS: [&str; 8] = [
    r#"{"shape": {"group": [{"empty": {}}, {"circle": {}}, {}]}}"#,
    r##"{"figure": {"#4": {"message": {"1": {"uint32": 2}}}}}"##,
    r##"{"#99": {"struct": [{"bool": true}, {"list": [{"string": "a"}]}]}}"##,
    r#"{"pair": {"left": {"unit": "Metre"}, "right": {"far": false}}}"#,
    r#"{"counts": {"a@b": 0, "c@d": 150}}"#,
    r#"{"raw": {"message": {"2": {"int64": -1}}}}"#,
    r#"{"secret": "abcd"}"#,
    r#"{"not": {"spot": {"x": 0, "y": 0}}}"#,
];

const QUESTIONS: [&str; 1] =
    [r#"{"answer": {"text": {"bool": true}, "next": {"answer": {"text": {"byte": 1}}}}}"#];

fn open_all(view: &View<'_>) -> specc_reflect::Result<()> {
    for child in view.children()? {
        open_all(&child?.1)?;
    }
    Ok(())
}

fn agree_on_bytes<T: Encode + Decode + Serialize>(codec: &Codec, bytes: &[u8]) {
    let shown = hex::encode(bytes);
    match (T::decode(bytes), codec.decode(bytes)) {
        (Ok(owned), Ok(value)) => {
            let again = T::decode(&codec.encode(&value).unwrap()).unwrap();
            let json = |value: &T| serde_json::to_string(value).unwrap();
            assert_eq!(json(&again), json(&owned), "{shown}");
            open_all(&codec.read(bytes).unwrap()).unwrap();
        }
        (Err(generated), Err(reflected)) => {
            assert_eq!(reflected.message(), generated.to_string(), "{shown}");
            assert_eq!(reflected.kind(), generated.kind(), "{shown}");
        }
        (generated, reflected) => panic!("{shown}: {:?}, but {reflected:?}", generated.err()),
    }
}

/// Each of `documents` is valid. Every byte of each is then changed in turn.
fn agree<T>(schema: &Schema, name: &str, documents: &[impl AsRef<str>])
where
    T: Encode + Decode + Serialize + DeserializeOwned,
{
    let codec = Codec::new(schema, Some(name), Framing::Usual).unwrap();
    for document in documents {
        let owned: T = serde_json::from_str(document.as_ref()).unwrap();
        let (bytes, json) =
            (owned.encode_to_vec().unwrap(), serde_json::to_string(&owned).unwrap());
        assert_eq!(codec.to_json(&bytes).unwrap(), json);
        assert_eq!(codec.from_json(&json).unwrap(), bytes, "{json}");
        assert_eq!(codec.encode(&codec.decode(&bytes).unwrap()).unwrap(), bytes, "{json}");
        assert_eq!(codec.from_udxf(&codec.to_udxf(&bytes).unwrap()).unwrap(), bytes, "{json}");

        for (at, &old) in bytes.iter().enumerate() {
            // The middle of a long string is no different from its ends.
            if at > 1 && bytes[at - 2..].starts_with(&[old; 5]) && old != 0 {
                continue;
            }
            for new in [0, 0xff, old ^ 1, old.wrapping_add(10)] {
                agree_on_bytes::<T>(&codec, &[&bytes[..at], &[new], &bytes[at + 1..]].concat());
            }
        }
    }
}

fn valid_teams(seed: u64) -> Vec<String> {
    let (mut documents, mut teams) = (Documents::new(seed), Vec::new());
    while teams.len() < 3 {
        if let (json, false) = documents.next() {
            teams.push(json);
        }
    }
    teams
}

macro_rules! on_each_wire {
    ($($wire:ident $seed:literal)+) => {$(
        mod $wire {
            use specc_language_tests::$wire::{Mesh, Question, Team, Thing};

            use super::*;

            fn schema() -> Schema {
                Schema::load(format!("{WIRES}/{}", stringify!($wire))).unwrap()
            }

            #[test]
            fn on_unions() {
                agree::<Thing>(&schema(), "Thing", &THINGS);
            }

            #[test]
            fn on_arrays() {
                agree::<Mesh>(&schema(), "Mesh", &MESHES);
            }

            #[test]
            fn on_rules_and_defaults() {
                agree::<Question>(&schema(), "Question", &QUESTIONS);
                agree::<Team>(&schema(), "Team", &valid_teams($seed));
            }
        }
    )+};
}

on_each_wire!(spec 4 go 5 baseproto 6);
