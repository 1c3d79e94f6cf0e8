//! The first stored forms of the additions still open, and their first generated code still builds.

use std::fs;

use specc_reflect::{Codec, Framing, Schema};
use specc_runtime::__private::json::{Options, deserialize_root, serialize_root};
use specc_runtime::{Decode, Encode};

use self::generated::ledger::Account;

#[path = "../../../frozen/additions/generated.rs"]
mod generated;

fn file(name: &str) -> Vec<u8> {
    fs::read(format!("../frozen/data/ledger.{name}")).unwrap()
}

fn json() -> String {
    String::from_utf8(file("json")).unwrap().trim_end().to_owned()
}

/// An account as it is when generated without `serde_compact`.
struct Spelled(Account);

impl serde::Serialize for Spelled {
    fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        serialize_root(&self.0, to, Options::NONE)
    }
}

impl<'de> serde::Deserialize<'de> for Spelled {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        deserialize_root(from, Options::NONE).map(Self)
    }
}

#[test]
fn the_bytes_of_every_wire() {
    for wire in ["spec", "go", "baseproto"] {
        let schema =
            Schema::builder().include("../frozen/additions", "").wire(wire).load().unwrap();
        let codec = Codec::new(&schema, Some("Account"), Framing::Usual).unwrap();
        assert_eq!(codec.to_json(&file(&format!("{wire}.bin"))).unwrap(), json());
    }
    let account = Account::decode(&file("spec.bin")).unwrap();
    assert_eq!(serde_json::to_string(&account).unwrap(), json());
    assert_eq!(account.encode_to_vec().unwrap(), file("spec.bin"));
}

#[test]
fn the_forms_of_serde() {
    let account = Account::decode(&file("spec.bin")).unwrap();
    let read: [Account; 6] = [
        serde_json::from_str(&json()).unwrap(),
        ciborium::from_reader::<Spelled, _>(&file("cbor")[..]).unwrap().0,
        rmp_serde::from_slice::<Spelled>(&file("msgpack")).unwrap().0,
        ciborium::from_reader(&file("compact.cbor")[..]).unwrap(),
        rmp_serde::from_slice(&file("compact.msgpack")).unwrap(),
        postcard::from_bytes(&file("compact.postcard")).unwrap(),
    ];
    assert_eq!(read.each_ref(), [&account; 6]);
    assert_eq!(postcard::to_allocvec(&account).unwrap(), file("compact.postcard"));
    assert_eq!(rmp_serde::to_vec(&Spelled(account)).unwrap(), file("msgpack"));
}
