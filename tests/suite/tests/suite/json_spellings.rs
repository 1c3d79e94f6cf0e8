//! The other ways in which JSON says a value, and those that only look like one.

use specc_runtime::{Decode, Encode, TimestampTz};
use specc_tests::schemas::events::Opened;
use specc_tests::schemas::every::{Every, Older};

use crate::common::{assert_says, codec};
use crate::strategies::{self, seeded};

/// What serde reads, once the codec has been seen to agree.
#[track_caller]
fn every(json: &str) -> Result<Every, String> {
    let read = serde_json::from_str::<Every>(json).map_err(|error| error.to_string());
    let encoded = codec("every.Every").encode_json(json);
    let decoded = encoded.ok().map(|bytes| Every::decode(&bytes).unwrap());
    assert_eq!(decoded.as_ref(), read.as_ref().ok(), "{json}");
    read
}

#[test]
fn an_integer_may_be_spelled_in_any_exact_way() {
    for (spelled, number) in [
        ("12345.0", 12345),
        ("1e3", 1000),
        ("-0", 0),
        ("-0.0", 0),
        ("1.5E+1", 15),
        ("1200e-2", 12),
        ("-9007199254740991.0", -9_007_199_254_740_991),
        (r#""12.000""#, 12),
        (r#""1e18""#, 1_000_000_000_000_000_000),
        (r#""9007199254740993.0""#, 9_007_199_254_740_993),
        (r#""-9.223372036854775808e18""#, i64::MIN),
        (r#""0e99999999999999999999""#, 0),
    ] {
        assert_eq!(every(&format!(r#"{{"signed":{spelled}}}"#)).unwrap().signed, number);
    }
    assert_eq!(every(r#"{"count":-0,"numbers":[2.0]}"#).unwrap().numbers, [2]);
    for (json, message) in [
        (r#"{"signed":1e-1}"#, "expected an integer"),
        (r#"{"signed":"1.0000000000000000001"}"#, "expected an integer"),
        (r#"{"signed":"1e-99999999999999999999"}"#, "expected an integer"),
        (r#"{"signed":""}"#, "expected an integer"),
        (r#"{"signed":"e3"}"#, "expected an integer"),
        (r#"{"signed":"0x10"}"#, "expected an integer"),
        (r#"{"signed":"1e99999999999999999999"}"#, "does not fit i64"),
        (r#"{"signed":1e19}"#, "does not fit i64"),
        (r#"{"tiny":1.28e2}"#, "does not fit i8"),
        (r#"{"count":-1.0}"#, "does not fit u32"),
    ] {
        assert_says(every(json).unwrap_err(), message);
    }
}

#[test]
fn an_integer_that_went_through_a_float_is_never_guessed() {
    for spelled in ["9007199254740993.0", "-9223372036854775809"] {
        let read = serde_json::from_str::<Every>(&format!(r#"{{"signed":{spelled}}}"#));
        assert_says(read.unwrap_err(), "may have lost digits as a float");
    }
}

#[test]
fn big_integers_too_have_other_spellings() {
    let big = |spelled: &str| serde_json::from_str::<Opened>(&format!(r#"{{"big":{spelled}}}"#));
    assert_eq!(big("12.0").unwrap().big.to_string(), "12");
    assert_eq!(big(r#""-1.5e30""#).unwrap().big.to_string(), format!("-15{}", "0".repeat(29)));
    assert_says(big(r#""1.5""#).unwrap_err(), "expected an integer");
    assert_says(big(r#""1e150000""#).unwrap_err(), "the exponent is too large");
}

#[test]
fn a_float_may_be_in_a_string() {
    let read = every(r#"{"double":"1234.5","single":"-1e-3"}"#).unwrap();
    assert_eq!((read.double, read.single), (1234.5, -0.001));
    // Just above halfway between 1 and the next `f32`, which by way of `f64` would be 1.
    let read = every(r#"{"single":"1.00000005960464477539062500001"}"#).unwrap();
    assert_eq!(read.single, 1.0 + f32::EPSILON);
    assert_says(every(r#"{"double":"1e309"}"#).unwrap_err(), "1e309 does not fit f64");
    assert_says(every(r#"{"single":"1e39"}"#).unwrap_err(), "1e39 does not fit f32");
    for spelled in ["", "inf", "nan", " 1", "1,5", "1e", ".", "1_000"] {
        assert_says(
            every(&format!(r#"{{"double":"{spelled}"}}"#)).unwrap_err(),
            "expected a number",
        );
    }
}

#[test]
fn times_are_rfc_3339_and_no_other_iso_8601() {
    let time = |text: &str| every(&format!(r#"{{"local":"{text}"}}"#)).map(|read| read.local);
    for (text, seconds, nanos, offset) in [
        ("1970-01-02t00:00:01.25z", 86_401, 250_000_000, 0),
        ("1970-01-02 00:00:00.000000001-00:00", 86_400, 1, 0),
        ("1970-01-01T23:59:00+23:59", 0, 0, 86_340),
        ("1990-12-31T15:59:60-08:00", 662_687_999, 0, -28_800),
        ("0000-01-01T00:00:00Z", -62_167_219_200, 0, 0),
        ("9999-12-31T23:59:59Z", 253_402_300_799, 0, 0),
    ] {
        assert_eq!(time(text), Ok(TimestampTz { seconds, nanos, offset }), "{text}");
    }
    for text in [
        "2024-05-17T09:30:00+25:00",
        "2024-05-17T09:30:00+24:00",
        "2024-05-17T09:30:00+01:60",
        "2024-05-17T09:30:00+0100",
        "2024-05-17T09:30:00+01",
        "2024-05-17T09:30:00+01:00:30",
        "2024-05-17T09Z",
        "2024-05-17T09:30Z",
        "20240517T093000Z",
        "2024-05-17T09:30:00,5Z",
        "2024-05-17T09:30:00.Z",
        "2024-05-17T09:30:00.0123456789Z",
        "2024-05-17T09:30:00Z[Europe/Paris]",
        "+002024-05-17T09:30:00Z",
        "2024-05-17T24:00:00Z",
        "2024-05-17T09:30:60Z",
        "2023-02-29T09:30:00Z",
    ] {
        assert_says(time(text).unwrap_err(), "expected an RFC 3339 time");
        assert!(serde_json::from_str::<Opened>(&format!(r#"{{"at":"{text}"}}"#)).is_err());
    }
}

#[test]
fn a_tag_that_the_schema_now_has_is_read_as_its_field() {
    let read = |json: &str| serde_json::from_str::<Every>(json).map_err(|error| error.to_string());
    let json = r##"{"#9":{"string":"x"},"#4":{"int32":5},"#20":{"nil":null},"#19":{"bool":true}}"##;
    let written = serde_json::to_string(&read(json).unwrap()).unwrap();
    assert_eq!(written, r##"{"signed":5,"text":"x","#19":{"bool":true}}"##);
    for (json, message) in [
        (r##"{"#9":{"int32":5}}"##, "text: expected string"),
        (r##"{"#3":{"int32":70000}}"##, "short: 70000 does not fit"),
        (r##"{"#9":"x"}"##, "a value in the raw form"),
        (r##"{"text":"a","#9":{"string":"a"}}"##, "the key \"text\" is repeated"),
        (r##"{"#9":{"string":"a"},"text":"a"}"##, "the key \"text\" is repeated"),
        (r##"{"point":{"#0":{"float32":1}}}"##, "unknown key \"#0\""),
    ] {
        assert_says(read(json).unwrap_err(), message);
    }
}

proptest::proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn json_of_an_older_schema_is_read_whole_by_the_newer(value in strategies::every()) {
        let older = Older::decode(&value.encode_to_vec().unwrap()).unwrap();
        let json = serde_json::to_string(&older).unwrap();
        assert_eq!(serde_json::from_str::<Every>(&json).unwrap(), value);
    }
}
