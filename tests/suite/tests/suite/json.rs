//! The JSON forms, the inspection and the UDXF mapping, against texts written by hand.

use serde::Serialize;
use serde::de::DeserializeOwned;
use specc_compiler::data::Extent;
use specc_runtime::{Encode, Uuid};
use specc_tests::schemas::every::Every;
use specc_tests::schemas::{events, parts};
use specc_udxf::{Encoding, Value};

use crate::common::{assert_says, bytes, codec, said, to_json};

/// `given` is read by serde and by the codec, and both write `written`.
#[track_caller]
fn reads<T: Encode + Serialize + DeserializeOwned>(name: &str, given: &str, written: &str) {
    let value: T = serde_json::from_str(given).unwrap();
    assert_eq!(serde_json::to_string(&value).unwrap(), written);
    assert_eq!(to_json(&codec(name), &codec(name).encode_json(given).unwrap()).unwrap(), written);
}

#[test]
fn spec_forms() {
    let same = [
        r#"{"signed":-9223372036854775808,"single":7.038531e-26,"double":-0.0}"#,
        r#"{"single":"NaN","double":"-Infinity","blob":"aGk="}"#,
        r#"{"at":"1969-12-31T23:59:59.5Z","local":"2024-05-17T09:30:00-01:30"}"#,
        r#"{"at":{"seconds":253402300800,"nanos":1},"local":{"seconds":0,"nanos":0,"offset":1}}"#,
        r##"{"level":{"unrecognized":7},"colour":"Blue","levels":{"Sunk":{"unrecognized":"x"},"#9":"Red"}}"##,
        r##"{"#19":{"nil":null},"maybe":0,"gaps":[null,""],"extra":{"struct":[{"byte":1}]},"loose":{"message":{"2":{"bool":true}}}}"##,
    ];
    same.iter().for_each(|json| reads::<Every>("every.Every", json, json));
    reads::<Every>(
        "every.Every",
        r#"{"id":"{0C0FFEE0-0000-4000-8000-00000000000A}","signed":"12","text":null,"at":"2024-05-17T09:30:00+02:00"}"#,
        r#"{"signed":12,"id":"0c0ffee0-0000-4000-8000-00000000000a","at":"2024-05-17T07:30:00Z"}"#,
    );
    assert_eq!(
        codec("every.Every").encode_json(r#"{"octet":0,"flag":false}"#).unwrap(),
        bytes("02 0003 010001 050003 03 06 46")
    );
}

#[test]
fn layout_and_durable_forms() {
    reads::<events::Opened>(
        "Opened",
        r#"{"maybe":{"present":null},"letter":55357,"price":"1.00","at":253402300800000,"scores":[["a",{"present":1}]],"name":null}"#,
        concat!(
            r#"{"active":false,"at":253402300800000,"big":"0","colour":"","id":"00000000-0000-0000-0000-000000000000","letter":55357,"#,
            r#""maybe":{"present":null},"name":"","path":[],"price":"1.00","ratio":0.0,"scores":[["a",{"present":1}]],"status":"OPEN","tags":null,"zenith":0}"#
        ),
    );
    for (given, written) in
        [("1e3", "1E+3"), ("-.000001", "-0.000001"), ("0.00000010", "1.0E-7"), ("0.000", "0.000")]
    {
        reads::<events::Price>(
            "events.Price",
            &format!(r#"{{"amount":"{given}"}}"#),
            &format!(r#"{{"amount":"{written}"}}"#),
        );
    }
    let bag = r#"{"Parts.Bag":{"Unit":null,"Parts.Shelf":{"top":{"Float16":"003c"}},"Parts.Packed":{"Parts.Spares":2}}}"#;
    reads::<parts::Bag>("Parts.Bag", bag, bag);
    let entity = r#"{"Point":{"x":1,"y":2}}"#;
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<events::Entity>(entity).unwrap()).unwrap(),
        entity
    );
}

#[test]
fn wrong_json_is_refused_with_its_path_and_line() {
    let cases = [
        ("{\"others\":[{},\n{\"tiny\":128}]}", "others[1].tiny: 128 does not fit i8 at line 2"),
        (r#"{"flg":true}"#, "unknown key \"flg\"; expected one of: flag"),
        (r#"{"flag":true,"flag":true}"#, "the key \"flag\" is repeated"),
        (r##"{"#01":{"bool":true}}"##, "unknown key \"#01\""),
        (r##"{"levels":{"Low":"Red","#0":"Red"}}"##, "the key \"#0\" is repeated"),
        (r#"{"point":{"x":1}}"#, "point: the key \"y\" is missing"),
        (r#"{"single":1e39}"#, "1e39 does not fit f32"),
        (r#"{"signed":1.5}"#, "expected an integer"),
        (r#"{"level":"Hig"}"#, "unknown member \"Hig\""),
        (r#"{"digest":"00"}"#, "expected 64 hex digits"),
        (r#"{"at":"2024-05-17T09:30:00"}"#, "expected an RFC 3339 time"),
        (r#"{"extra":{"bin64":"0000000000000000"}}"#, "the `spec` wire has no code for bin64"),
        ("{} {}", "trailing characters"),
    ];
    for (json, message) in cases {
        assert_says(said(codec("every.Every").encode_json(json).unwrap_err()), message);
        assert!(serde_json::from_str::<Every>(json).is_err(), "{json}");
    }
}

fn inspect(name: &str, bytes: &[u8]) -> String {
    let mut out = Vec::new();
    let _ = codec(name).inspect(bytes, Extent::Short, &mut out);
    anstream::adapter::strip_str(str::from_utf8(&out).unwrap()).to_string()
}

#[test]
fn an_inspection_escapes_cuts_short_and_marks_damage() {
    let mut encoded = Every {
        text: "\u{1b}[2J\u{9b}\u{202e}".into(),
        numbers: (0..10).collect(),
        ..Default::default()
    }
    .encode_to_vec()
    .unwrap();
    let shown = inspect("every.Every", &encoded);
    assert_says(&shown, r#"text: "\u001b[2J\u009b\u202e""#);
    assert_says(&shown, "… 2 more");
    encoded[15] = 51;
    insta::assert_snapshot!(inspect("every.Every", &encoded));
    let tray = codec("Parts.Tray")
        .encode_json(r#"{"Parts.Tray":{"Parts.Count":7,"Int32[]":[1]}}"#)
        .unwrap();
    insta::assert_snapshot!(inspect("Parts.Tray", &tray));
}

#[test]
fn typed_data_maps_to_udxf() {
    let text = |name: &str, json: &str| {
        let udxf = codec(name).to_udxf(&codec(name).encode_json(json).unwrap()).unwrap();
        String::from_utf8(udxf.encode(Encoding::Text).unwrap()).unwrap()
    };
    let message = Uuid::new_v5(&Uuid::NAMESPACE_URL, b"every.Every");
    let label = |tag: &[u8]| Uuid::new_v5(&message, tag);
    assert_eq!(
        text("every.Every", r#"{"short":1}"#),
        format!(r#"<{message}>{{<{}>:"AAE="}}"#, label(b"3"))
    );
    assert_eq!(
        text("events.Point", r#"{"x":1,"y":2}"#),
        r#"<a2e15ce4-51c1-5a7a-88ef-257095982f11>{"AAAAAQ==","AAAAAg=="}"#
    );
    assert_eq!(
        text("Parts.Bag", r#"{"Parts.Bag":{"Parts.Count":1}}"#),
        format!(r#"<{}>{{<{}>:"AQAAAA=="}}"#, parts::Bag::ID, parts::Count::ID)
    );

    let refusal = |text: String| {
        said(
            codec("every.Every")
                .encode_udxf(&Value::decode(text.as_bytes(), Encoding::Text).unwrap())
                .unwrap_err(),
        )
    };
    assert_says(
        refusal(format!(r#"{{<{}>:"AQ=="}}"#, label(b"3"))),
        "short: the value needs 2 bytes",
    );
    assert_says(refusal(format!("<{}>{{}}", parts::Bag::ID)), "expected the constructor");
}

#[test]
fn nil_in_place_of_an_embedded_value_is_its_default() {
    let (codec, nils) = (codec("Mixed"), bytes("00 0001 01 02 3c 00 040006 060007 07 06 46"));
    let json = r#"{"points":[{"x":0,"y":0}],"count":{"Parts.Count":0}}"#;
    assert_eq!(to_json(&codec, &nils).unwrap(), json);
    assert_eq!(
        codec.encode_udxf(&codec.to_udxf(&nils).unwrap()).unwrap(),
        codec.encode_json(json).unwrap()
    );
}
