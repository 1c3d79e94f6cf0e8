//! JSON as other programs and people write it.

use specc_reflect::{Codec, Definition, ErrorKind, Framing};

use crate::{bytes, round, spec};

fn reading() -> Definition {
    let text = "type Spot value { x int8 }
        type Reading message { n int64 1  text string 2  x float64 3  at timestamp 4  spot Spot 5 }";
    spec(text, "Reading")
}

#[test]
fn exact_spellings_of_a_number_are_accepted() {
    for (given, written) in [
        (r#"{"n":12345.0}"#, r#"{"n":12345}"#),
        (r#"{"n":1e3}"#, r#"{"n":1000}"#),
        (r#"{"n":-0}"#, r#"{"n":0}"#),
        (r#"{"x":"1234.5"}"#, r#"{"x":1234.5}"#),
        (r#"{"text":"NaN","x":NaN}"#, r#"{"text":"NaN","x":"NaN"}"#),
        ("\u{feff}{\"x\": -Infinity\r\n}", r#"{"x":"-Infinity"}"#),
    ] {
        assert_eq!(round(&reading(), given), written);
    }
}

#[test]
fn a_habit_is_named_with_its_place() {
    for (json, message) in [
        ("{\n  // why\n}", "JSON has no comments, but one begins at line 2 column 3"),
        (r#"{"n": 1 /* why */}"#, "JSON has no comments"),
        ("{} # why", "JSON has no comments"),
        ("```json\n{}\n```", "a Markdown fence is not JSON, but one stands at line 1 column 1"),
        ("{'n': 1}", "single quotes"),
        ("{“n”: 1}", "curly quotes"),
        (r#"{"n": None}"#, "lower case"),
        (r#""{""n"": 1}""#, "the quotes of a CSV cell"),
        (" \n", "the input is empty"),
        (r#"{"text": NaN}"#, "text: only a float can be NaN at line 1 column 10"),
        (r#"{"n": Infinity}"#, "n: only a float can be Infinity"),
        (r#"{"x": NaN, "n": 1.5}"#, "at line 1 column 19"),
        (r#"{"at":"2024-05-17T09:30:00+25:00"}"#, "RFC 3339"),
        (r#"{"at":"2024-05-17T09Z"}"#, "RFC 3339"),
    ] {
        let error = reading().from_json(json).unwrap_err();
        assert!(error.message().contains(message), "{json}: {error}");
    }
}

#[test]
fn a_field_that_an_older_schema_kept_raw_is_read_as_that_field() {
    let raw = r##"{"#1":{"int32":-5},"#2":{"string":"x"}}"##;
    assert_eq!(reading().from_json(raw).unwrap(), bytes("090b 78000133 010002 020006 06 06 46"));
    let error = reading().from_json(r##"{"#2":{"bool":true}}"##).unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::WrongType, "#2"));
    let twice = reading().from_json(r##"{"text":"a","#2":{"string":"x"}}"##).unwrap_err();
    assert_eq!(twice.cause(), r#"the key "text" is repeated"#);
}

#[test]
fn unknown_keys_are_refused_unless_they_are_ignored() {
    let json = r#"{"txt":[{"a":NaN}],"spot":{"x":1,"y":2}}"#;
    let error = reading().from_json(json).unwrap_err();
    assert_eq!((error.kind(), error.help()), (ErrorKind::UnknownKey, Some("did you mean `text`?")));
    let lax = Codec::of(&reading(), Framing::Usual).unwrap().ignore_unknown(true);
    assert_eq!(lax.to_json(&lax.from_json(json).unwrap()).unwrap(), r#"{"spot":{"x":1}}"#);
}
