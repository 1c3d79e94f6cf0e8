//! The vectors that need no schema, and the verdicts on Go's inputs.

use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use specc_compiler::{Include, Inputs, Schema};
use specc_conformance::go::pkg1;
use specc_runtime::__private::spec::{end_message, end_struct};
use specc_runtime::spec::{Any, AnyMessage, AnyReader, Baseproto, Codec, Go, Kind, Spec, Wire};
use specc_runtime::{Bytes, Decode, Result, WriteBuffer};
use specc_test_support::Tree;

use crate::common::{bytes, codec, goes_round, items, load, rows, text};

/// The kind and the payload of a value, with repetitions written out and messages as pairs.
pub fn expand(value: &Value) -> (&str, Value) {
    let (kind, payload) = value.as_object().unwrap().iter().next().unwrap();
    let count = || payload["count"].as_u64().unwrap() as usize;
    match kind.as_str() {
        "bytes_repeat" => ("bytes", text(&payload["byte"]).repeat(count()).into()),
        "string_repeat" => ("string", text(&payload["text"]).repeat(count()).into()),
        "list_repeat" => ("list", vec![payload["value"].clone(); count()].into()),
        "message_range" => (
            "message",
            (payload["from"].as_u64().unwrap()..=payload["to"].as_u64().unwrap())
                .map(|tag| json!([tag, payload["value"]]))
                .collect(),
        ),
        "message" => {
            let mut fields: Vec<_> = payload
                .as_object()
                .unwrap()
                .iter()
                .map(|(tag, value)| (tag.parse::<u16>().unwrap(), value))
                .collect();
            fields.sort_by_key(|field| field.0);
            ("message", json!(fields))
        }
        "message_ordered" => ("message", payload.clone()),
        "enum" => ("int32", payload.clone()),
        kind => (kind, payload.clone()),
    }
}

pub fn number<T: std::str::FromStr<Err: std::fmt::Debug>>(value: &Value) -> T {
    value.to_string().trim_matches('"').parse().unwrap()
}

pub fn bin<const N: usize>(value: &Value) -> [u8; N] {
    bytes(value).try_into().unwrap()
}

/// Calls `$with!` with the Rust type and the value of a scalar.
macro_rules! scalar {
    ($kind:expr, $payload:expr, $with:ident, $($others:tt)+) => {
        match $kind {
            "nil" => $with!((), ()),
            "bool" => $with!(bool, $payload == true),
            "byte" => $with!(u8, number::<u8>($payload)),
            "int16" => $with!(i16, number::<i16>($payload)),
            "int32" => $with!(i32, number::<i32>($payload)),
            "int64" => $with!(i64, number::<i64>($payload)),
            "uint16" => $with!(u16, number::<u16>($payload)),
            "uint32" => $with!(u32, number::<u32>($payload)),
            "uint64" => $with!(u64, number::<u64>($payload)),
            "bin64" => $with!([u8; 8], bin::<8>($payload)),
            "bin128" => $with!([u8; 16], bin::<16>($payload)),
            "bin192" => $with!([u8; 24], bin::<24>($payload)),
            "bin256" => $with!([u8; 32], bin::<32>($payload)),
            "bytes" => $with!(Bytes, &bytes($payload)[..]),
            "string" => $with!(String, text($payload)),
            $($others)+
        }
    };
}

pub fn build<W: Wire>(value: &Value) -> Any<W> {
    let (kind, payload) = &expand(value);
    macro_rules! new {
        ($ty:ty, $value:expr) => {
            Any::new::<$ty>($value)
        };
    }
    let built = scalar! { *kind, payload, new,
        "float32" => new!(f32, f32::from_be_bytes(bin(payload))),
        "float64" => new!(f64, f64::from_be_bytes(bin(payload))),
        "list" => new!(Vec<Any<W>>, &items(payload).iter().map(build).collect::<Vec<_>>()),
        _ => {
            let (buffer, mut end, mut ends) = (&mut WriteBuffer::new(), 0, Vec::new());
            for item in items(payload) {
                end = Any::<W>::write(&build(item.get(1).unwrap_or(item)), buffer, end);
                ends.extend(item.get(0).map(|tag| (number::<u16>(tag), end)));
            }
            ends.sort();
            let end = if *kind == "struct" { end_struct(W::ID, buffer, 0, end) } else { end_message(W::ID, buffer, 0, end, ends.into_iter()) };
            buffer.finish(end).and_then(Any::decode)
        }
    };
    built.unwrap()
}

fn read_back<W: Wire>(reader: AnyReader<'_, W>, value: &Value) -> Result<()> {
    let (kind, payload) = &expand(value);
    macro_rules! equals {
        ($ty:ty, $value:expr) => {
            assert!(reader.get::<$ty>().map(Some)? == Some($value))
        };
    }
    scalar! { *kind, payload, equals,
        "float32" => assert_eq!(reader.get::<f32>()?.to_be_bytes(), bin(payload)),
        "float64" => assert_eq!(reader.get::<f64>()?.to_be_bytes(), bin(payload)),
        "message" => {
            let message = reader.get::<AnyMessage<W>>()?;
            assert_eq!(message.len(), items(payload).len());
            items(payload).iter().try_for_each(|field| read_back(message.get(number(&field[0])).unwrap()?, &field[1]))?;
        }
        _ => {
            let children = if *kind == "list" { reader.get::<Vec<Any<W>>>()?.iter().collect() } else { reader.members() }?;
            assert_eq!(children.len(), items(payload).len());
            children.into_iter().zip(items(payload)).try_for_each(|(child, value)| read_back(child, value))?;
        }
    }
    Ok(())
}

fn check_wire<W: Wire>(wire: &str) {
    let no_schema = load(&[]);
    for row in rows(&format!("spec/{wire}.jsonl")) {
        println!("{}", row["name"]);
        let built = build::<W>(&row["value"]);
        let written = built.as_bytes();
        if row["hex"].is_null() {
            assert_eq!(
                (json!(written.len()), &Sha256::digest(written)[..]),
                (row["len"].clone(), &bytes(&row["sha256"])[..])
            );
            assert!(written.ends_with(&bytes(&row["tail_hex"])));
        } else {
            assert_eq!(written, bytes(&row["hex"]));
        }
        read_back(Any::<W>::decode(written).unwrap().reader(), &row["value"]).unwrap();
        let is_exact = !row["value"].to_string().contains("message_ordered")
            && !text(&row["name"]).contains("nan");
        goes_round(&codec(&no_schema, None, wire), written, is_exact);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_vector_is_written_and_read_back() {
    check_wire::<Spec>("spec");
    check_wire::<Go>("go");
    check_wire::<Baseproto>("baseproto");
}

#[test]
#[ignore = "needs ../shared"]
fn each_source_gets_its_verdict() {
    for row in rows("spec/go-language.jsonl") {
        let tree =
            Tree::new(&[("main/a.spec", text(&row["source"])), ("dep/a.spec", "message D {}")]);
        let mut inputs = Inputs::default();
        (inputs.includes, inputs.paths, inputs.wires) =
            (vec![Include::new(tree.root(), "")], vec![tree.path("main")], vec!["go".into()]);
        let loaded = Schema::load(&inputs).and_then(|schema| schema.to_rust(&Default::default()));
        assert!(
            row["specc"] == "either" || loaded.is_ok() == (row["specc"] == "accept"),
            "{row}: {:?}",
            loaded.err()
        );
    }
}

fn shown<T: Codec<Go, Owned: std::fmt::Debug>>(bytes: &[u8]) -> Result<String> {
    specc_runtime::__private::spec::decode_root::<T, Go>(bytes, Default::default(), "")
        .map(|value| format!("{value:?}"))
}

#[test]
#[ignore = "needs ../shared"]
fn each_input_of_the_go_reader_gets_its_result() {
    // What the rules on reading accept. All the rest are errors.
    let accepted = [
        ("missing field", "field1_int32", "0"),
        ("int32 -5", "int64", "-5"),
        ("int64 -5", "int32", "-5"),
        ("int16 -5", "int64", "-5"),
        ("uint64 5", "uint16", "5"),
        ("int16 code with 32-bit payload", "int32", "32768"),
        ("float32 1", "float64", "1.0"),
        ("float64 pi", "float32", "3.1415927"),
        ("float32 +inf", "float32", "inf"),
        ("float32 -inf", "float32", "-inf"),
        ("float32 +inf", "float64", "inf"),
        ("message with float32 +inf", "parse_message", "{1: float32(inf)}"),
        ("float32 nan", "float32", "NaN"),
        ("float64 inf", "float64", "inf"),
        ("nonzero terminator", "string", "\"a\""),
        ("unknown enum 99", "enum", "Unrecognized(99)"),
        ("enum from int64", "enum", "One"),
        ("non-minimal varint", "uint32", "5"),
        ("9-byte varint under uint32", "uint32", "5"),
        ("big table where small fits", "field1_int32", "1"),
        ("string 'a' as written by Go into a reused buffer", "string", "\"a\""),
    ];
    let field_1 = |bytes: &[u8]| {
        let message = AnyMessage::<Go>::decode(bytes)?;
        let field = message.get(1).filter(|field| field.reader().kind() != Kind::Nil);
        field.map_or(Ok("0".to_owned()), |field| shown::<i32>(field.as_bytes()))
    };
    for row in rows("spec/go-decoder.jsonl") {
        let read = match text(&row["read_as"]) {
            "bool" => shown::<bool>,
            "byte" => shown::<u8>,
            "int16" => shown::<i16>,
            "int32" => shown::<i32>,
            "int64" => shown::<i64>,
            "uint16" => shown::<u16>,
            "uint32" => shown::<u32>,
            "float32" => shown::<f32>,
            "float64" => shown::<f64>,
            "string" => shown::<String>,
            "bytes" => shown::<Bytes>,
            "enum" => shown::<pkg1::Enum>,
            "struct{int32,int32}" => shown::<pkg1::Struct>,
            "parse_message" => shown::<AnyMessage<Go>>,
            "parse_value" => shown::<Any<Go>>,
            "field1_int32" => field_1,
            other => panic!("{other}"),
        };
        let expected = accepted
            .iter()
            .find(|case| row["name"] == case.0 && row["read_as"] == case.1)
            .map(|case| case.2);
        assert_eq!(read(&bytes(&row["hex"])).ok().as_deref(), expected, "{row}");
    }
}
