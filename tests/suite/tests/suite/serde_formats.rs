//! serde through CBOR, MessagePack and postcard, and under the generator's options.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use specc_runtime::__private::json::{Options, Root, deserialize_root, serialize_root};
use specc_runtime::{Decode, Encode, TimestampTz, Uuid};
use specc_tests::for_serde::broad::Keyed;
use specc_tests::schemas::every::{Every, Level, Older, Point};
use specc_tests::schemas::{events, mixed, parts};

use crate::common::{assert_says, bytes, damaged};
use crate::strategies::{self, seeded};

/// `T` as it is when generated with both options.
#[derive(Debug, PartialEq)]
struct Compact<T>(T);

const BOTH: Options = Options::NONE.compact().ignore_unknown();

impl<T: Root> Serialize for Compact<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        serialize_root(&self.0, to, BOTH)
    }
}

impl<'de, T: Root> Deserialize<'de> for Compact<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        deserialize_root(from, BOTH).map(Self)
    }
}

fn cbor(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    bytes
}

fn from_cbor<T: DeserializeOwned>(bytes: &[u8]) -> T {
    ciborium::from_reader(bytes).unwrap()
}

fn through_cbor_and_message_pack<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(from_cbor::<T>(&cbor(value)), *value);
    assert_eq!(rmp_serde::from_slice::<T>(&rmp_serde::to_vec(value).unwrap()).unwrap(), *value);
}

fn through_all<T: Root + Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    through_cbor_and_message_pack(&value);
    let (json, compact) = (serde_json::to_string(&value).unwrap(), Compact(value));
    assert_eq!(serde_json::to_string(&compact).unwrap(), json);
    through_cbor_and_message_pack(&compact);
    let packed = postcard::to_allocvec(&compact).unwrap();
    assert_eq!(postcard::from_bytes::<Compact<T>>(&packed).unwrap(), compact);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn spec_goes_round(value in strategies::every()) {
        through_all(Older::decode(&value.encode_to_vec().unwrap()).unwrap());
        through_all(value);
    }

    #[test]
    fn durable_and_layout_go_round(
        map in strategies::durable_map(),
        opened in strategies::opened(),
        mixed in strategies::mixed(),
    ) {
        through_all(parts::Bag(map));
        through_cbor_and_message_pack(&events::Entity::Opened(opened.clone()));
        through_all(opened);
        through_all(mixed);
    }

    #[test]
    fn fields_that_an_older_schema_passed_on_are_read_by_the_newer(value in strategies::every()) {
        let older = Compact(Older::decode(&value.encode_to_vec().unwrap()).unwrap());
        assert_eq!(from_cbor::<Every>(&cbor(&older.0)), value);
        let packed = postcard::to_allocvec(&older).unwrap();
        assert_eq!(postcard::from_bytes::<Compact<Every>>(&packed).unwrap().0, value);
    }
}

#[test]
fn keys_of_every_type_go_round() {
    through_all(Keyed {
        signed: [(i64::MIN, "least".into()), (0, String::new()), (7, "x".repeat(5000))].into(),
        unsigned: [(u64::MAX, BTreeMap::from([(-128, None), (1, Some(0))]))].into(),
        ids: [(Uuid::from_u128(9), vec![7; 5000])].into(),
        bins: [([3; 32], TimestampTz { seconds: i64::MIN, nanos: 1, offset: 1 })].into(),
        ..Keyed::default()
    });
}

#[test]
fn the_compact_form_has_tags_numbers_and_bytes() {
    let value = Compact(Every {
        blob: vec![1, 2],
        id: Uuid::from_u128(3),
        level: Level::High,
        point: Point { x: 1.0, y: 0.0 },
        ..Every::default()
    });
    let id = format!("{}03", "00".repeat(15));
    assert_eq!(cbor(&value), bytes(&format!("a4 0a420102 0c50{id} 0f19012c 1182f93c00f90000")));
    assert_eq!(
        postcard::to_allocvec(&value).unwrap(),
        bytes(&format!("04 14020102 1810{id} 1ed804 220000803f00000000"))
    );
    let count = postcard::to_allocvec(&Compact(parts::Count(-1))).unwrap();
    assert_eq!(count, bytes("01 10 a0000000000040008000000000000006 01"));
}

#[test]
fn damaged_compact_bytes_give_a_value_or_an_error() {
    let value = Compact(Every::decode(include_bytes!("../../../frozen/data/every.bin")).unwrap());
    let packed = postcard::to_allocvec(&value).unwrap();
    for (index, bytes) in damaged(&packed).enumerate() {
        let read = postcard::from_bytes::<Compact<Every>>(&bytes);
        assert!(index >= packed.len() || read.is_err(), "cut at {index}");
    }
    // A count of 2⁶³ − 1 elements that take no bytes.
    let endless = bytes("ffffffffffffffff7f");
    assert!(postcard::from_bytes::<Compact<events::Nothings>>(&endless).is_err());
}

#[test]
fn unknown_keys_are_passed_over_only_under_the_option() {
    fn read<T: Root + Serialize + DeserializeOwned + Debug>(json: &str) -> String {
        assert!(serde_json::from_str::<T>(json).is_err(), "{json}");
        serde_json::to_string(&serde_json::from_str::<Compact<T>>(json).unwrap()).unwrap()
    }
    assert_eq!(
        read::<Every>(
            r##"{"new":[{"a":1.5}],"#19":{"bool":true},"others":[{"point":{"x":1,"y":2,"z":3}}]}"##
        ),
        r##"{"#19":{"bool":true},"others":[{"point":{"x":1.0,"y":2.0}}]}"##
    );
    assert_eq!(read::<events::Point>(r#"{"x":1,"z":3}"#), r#"{"x":1,"y":0}"#);
    assert_eq!(
        read::<parts::Bag>(r#"{"Parts.Bag":{"Parts.New":[],"Parts.Count":1}}"#),
        r#"{"Parts.Bag":{"Parts.Count":1}}"#
    );
    let refusal = |json| serde_json::from_str::<Compact<Every>>(json).unwrap_err();
    assert_says(refusal(r#"{"point":{"x":1,"z":2}}"#), "the key \"y\" is missing");
    assert_says(refusal(r#"{"level":"Hig"}"#), "unknown member");

    let newer = Compact(Every { signed: 4, blob: vec![1], ..Every::default() });
    assert_eq!(
        from_cbor::<Compact<Older>>(&cbor(&newer)).0,
        Older { signed: 4, ..Older::default() }
    );
}

fn stored(file: &str) -> Vec<u8> {
    std::fs::read(format!("../frozen/data/{file}")).unwrap()
}

fn is_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(name: &str, value: &T) {
    let (as_cbor, as_pack) = (stored(&format!("{name}.cbor")), stored(&format!("{name}.msgpack")));
    assert_eq!(from_cbor::<T>(&as_cbor), *value, "{name}");
    assert_eq!(rmp_serde::from_slice::<T>(&as_pack).unwrap(), *value, "{name}");
    assert_eq!((cbor(value), rmp_serde::to_vec(value).unwrap()), (as_cbor, as_pack), "{name}");
}

fn has_stored_forms<T: Root + Serialize + DeserializeOwned + PartialEq + Debug>(
    name: &str,
    value: T,
) {
    is_stored_as(name, &value);
    let compact = Compact(value);
    is_stored_as(&format!("{name}.compact"), &compact);
    let packed = stored(&format!("{name}.compact.postcard"));
    assert_eq!(postcard::from_bytes::<Compact<T>>(&packed).unwrap(), compact, "{name}");
    assert_eq!(postcard::to_allocvec(&compact).unwrap(), packed, "{name}");
}

#[test]
fn stored_forms_are_still_read_and_written() -> specc_runtime::Result<()> {
    has_stored_forms("every", Every::decode(&stored("every.bin"))?);
    has_stored_forms("tray", parts::Tray::decode(&stored("tray.bin"))?);
    has_stored_forms("opened", events::Opened::decode_versioned(&stored("opened.bin"))?);
    has_stored_forms("mixed", mixed::Mixed::decode(&stored("mixed.bin"))?);
    Ok(())
}
