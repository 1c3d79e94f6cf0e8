//! What release 0.1 wrote still opens, and its generated code still builds.

use std::fs;

use serde::Serialize;
use specc_compiler::data::Framing;
use specc_runtime::{Decode, Encode, Limits};
use specc_symatem::{Diff, EncryptionKey, Packing, SigningKey, Unpacking, VerifyingKey};
use specc_udxf::{Encoding, Value};

use crate::common::{codec_in, load_root, to_json};

#[path = "../../../frozen/generated.rs"]
mod generated;

fn file(name: &str) -> Vec<u8> {
    fs::read(format!("../frozen/data/{name}")).unwrap()
}

fn text(name: &str) -> String {
    String::from_utf8(file(name)).unwrap().trim_end().to_owned()
}

fn through<T: Decode + Encode + Serialize>(bytes: &[u8]) -> (String, Vec<u8>) {
    let value = T::decode(bytes).unwrap();
    (serde_json::to_string(&value).unwrap(), value.encode_to_vec().unwrap())
}

#[test]
fn data_of_every_wire() {
    let schema = load_root("../frozen/schemas".as_ref()).unwrap();
    let cases = [
        ("every", "every.Every", through::<generated::every::Every> as fn(&[u8]) -> _),
        ("go", "greeting_go.Greeting", through::<generated::greeting_go::Greeting>),
        (
            "baseproto",
            "greeting_baseproto.Greeting",
            through::<generated::greeting_baseproto::Greeting>,
        ),
        ("tray", "Parts.Tray", through::<generated::parts::Tray>),
        ("es4j", "events_es4j.Price", through::<generated::events_es4j::Price>),
        ("mixed", "Mixed", through::<generated::mixed::Mixed>),
    ];
    for (name, type_name, through) in cases {
        let (bytes, json) = (file(&format!("{name}.bin")), text(&format!("{name}.json")));
        let (read, written) = through(&bytes);
        // A gzip stream may differ from one version of the compressor to the next.
        assert!(read == json && (written == bytes || name == "tray"), "{name}");
        assert_eq!(
            to_json(&codec_in(&schema, type_name, Framing::Usual, Limits::default()), &bytes),
            Ok(json)
        );
    }
    let opened = generated::events::Opened::decode_versioned(&file("opened.bin")).unwrap();
    assert_eq!(serde_json::to_string(&opened).unwrap(), text("opened.json"));

    let udxf = Value::decode(&file("every.udxf"), Encoding::Binary).unwrap();
    assert_eq!(
        codec_in(&schema, "every.Every", Framing::Usual, Limits::default())
            .encode_udxf(&udxf)
            .unwrap(),
        file("every.bin")
    );
}

#[test]
fn symatem_files_and_keys() -> specc_symatem::Result<()> {
    let (secret, public) = (
        EncryptionKey::from_text(&text("encryption.key"))?,
        VerifyingKey::from_text(&text("signing.key.pub"))?,
    );
    assert_eq!(SigningKey::from_text(&text("signing.key"))?.verifying_key(), public);
    let mut sealed = Unpacking::default();
    (sealed.decrypt, sealed.verify) = (Some(&secret), Some(&public));
    assert_eq!(Diff::unpack(&file("sealed.sym"), sealed)?.to_json(), text("diff.json"));
    assert_eq!(
        Diff::unpack(&file("plain.sym"), Unpacking::default())?.to_json(),
        text("diff.json")
    );
    assert_eq!(Diff::from_json(&text("diff.json"))?.pack(Packing::default())?, file("plain.sym"));
    Ok(())
}
