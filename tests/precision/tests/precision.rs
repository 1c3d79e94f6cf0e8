//! serde_json's feature `arbitrary_precision`, which any crate in a user's build can turn on.

use serde_json::Value;

#[path = "../../frozen/generated.rs"]
mod generated;

use generated::events::Opened;
use generated::every::Every;

/// Through text and through `Value`, which hand numbers over in different ways.
#[track_caller]
fn every(json: &str) -> Result<Every, String> {
    let direct = serde_json::from_str::<Every>(json);
    let by_value = serde_json::from_value(serde_json::from_str::<Value>(json).unwrap());
    assert_eq!(direct.as_ref().ok(), by_value.as_ref().ok(), "{json}");
    direct.map_err(|error| error.to_string())
}

#[test]
fn the_feature_is_on() {
    assert_eq!(serde_json::from_str::<Value>("1.50").unwrap().to_string(), "1.50");
}

#[test]
fn stored_json_is_read_and_written_back() {
    let json = include_str!("../../frozen/data/every.json").trim_end();
    assert_eq!(serde_json::to_string(&every(json).unwrap()).unwrap(), json);
}

#[test]
fn floats_are_read_wherever_they_stand() {
    let json =
        r#"{"single":0.1,"double":-2.5e-300,"point":{"x":1.5,"y":-0},"extra":{"float64":0.25}}"#;
    let read = every(json).unwrap();
    assert_eq!((read.single, read.double, read.point.x), (0.1, -2.5e-300, 1.5));
    assert!(read.point.y == 0.0 && read.point.y.is_sign_negative());
    assert_eq!(read.extra.reader().get::<f64>(), Ok(0.25));
    assert_eq!(every(r#"{"double":100000000000000000000}"#).unwrap().double, 1e20);
}

#[test]
fn digits_that_a_float_would_lose_are_kept() {
    assert_eq!(every(r#"{"signed":9007199254740993.0}"#).unwrap().signed, 9_007_199_254_740_993);
    let opened: Opened =
        serde_json::from_str(r#"{"price":1.50,"big":123456789012345678901234567890}"#).unwrap();
    assert_eq!(opened.price.to_string(), "1.50");
    assert_eq!(opened.big.to_string(), "123456789012345678901234567890");
}

#[test]
fn wrong_numbers_are_refused_as_numbers() {
    for (json, message) in [
        (r#"{"signed":1.0000000000000000001}"#, "expected an integer"),
        (r#"{"signed":9223372036854775808000}"#, "does not fit i64"),
        (r#"{"double":1e999}"#, "1e+999 does not fit f64"),
        (r#"{"single":1e39}"#, "does not fit f32"),
        (r#"{"blob":12.5}"#, "expected a Base64 string"),
        (r#"{"at":12.5}"#, "invalid type: a number"),
        (r#"{"level":12.5}"#, "invalid type: a number"),
        (r#"{"double":{"a":"1"}}"#, "invalid type: map"),
    ] {
        let error = every(json).unwrap_err().replace("1e999", "1e+999");
        assert!(error.contains(message), "{json}: {error}");
    }
}

#[test]
fn udxf_refuses_a_number_for_a_content() {
    let read = |json: &str| specc_udxf::Value::decode(json.as_bytes(), specc_udxf::Encoding::Json);
    assert!(read(r#"{"t":"lstruct","v":{}}"#).is_ok());
    assert!(read(r#"{"t":"lstruct","v":1.5}"#).is_err());
}
