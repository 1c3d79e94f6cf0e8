//! The real modules of the Go library, through generated code.

use std::fs;

use serde::Serialize;
use serde_json::Value;
use specc_compiler::format::{Formatted, files_under};
use specc_compiler::{Include, Inputs, Schema};
use specc_conformance::go::{pkg1, pkg2, pkg3a, prpc};
use specc_runtime::spec::{AnyMessage, Fill, Go, Nested};
use specc_runtime::{Decode, Encode, Result, WriteBuffer};
use specc_test_support::Tree;

use crate::common::{bytes, codec, goes_round, items, json, rows, shared, text};
use crate::spec::{bin, build, expand, number};

fn load(root: &std::path::Path) -> Schema {
    let mut inputs = Inputs::default();
    inputs.includes = ["internal/tests", "proto", "baselibrary"]
        .map(|path| Include::new(root.join(path), ""))
        .into();
    Schema::load(&inputs).unwrap()
}

fn payload(value: &Value) -> Value {
    expand(value).1
}

fn pair(value: &Value) -> [i32; 2] {
    [0, 1].map(|index| number(&value["struct"][index]["int32"]))
}

fn structure(value: &Value) -> pkg1::Struct {
    let [key, value] = pair(value);
    pkg1::Struct { key, value }
}

fn submessage(value: &Value) -> pkg1::Submessage {
    let fields = &value["message"];
    pkg1::Submessage {
        value: text(&fields["1"]["string"]).into(),
        next: fields.get("2").map(|next| submessage(next).into()),
        ..Default::default()
    }
}

fn other_submessage(value: &Value, mut out: pkg2::SubmessageWriter<'_, Nested>) {
    let [x, y] = pair(&value["message"]["2"]);
    out.key(text(&value["message"]["1"]["string"])).value(&pkg3a::Value { x, y });
}

/// Sets the fields in the row's order, as the Go program did.
fn stream(message: &Value) -> Result<Vec<u8>> {
    let mut buffer = WriteBuffer::new();
    let mut out = pkg1::MessageWriter::new(&mut buffer);
    for field in items(&payload(message)) {
        let (value, inner) = (&field[1], &payload(&field[1]));
        match number(&field[0]) {
            1u16 => _ = out.bool(inner == true),
            2 => _ = out.byte(number(inner)),
            10 => _ = out.int16(number(inner)),
            11 => _ = out.int32(number(inner)),
            12 => _ = out.int64(number(inner)),
            20 => _ = out.uint16(number(inner)),
            21 => _ = out.uint32(number(inner)),
            22 => _ = out.uint64(number(inner)),
            30 => _ = out.float32(f32::from_be_bytes(bin(inner))),
            31 => _ = out.float64(f64::from_be_bytes(bin(inner))),
            40 => _ = out.bin64(bin(inner)),
            41 => _ = out.bin128(bin(inner)),
            42 => _ = out.bin256(bin(inner)),
            50 => _ = out.string(text(inner)),
            51 => _ = out.bytes1(&bytes(inner)),
            52 => _ = out.message1(&AnyMessage::decode(build::<Go>(value).as_bytes())?),
            60 => _ = out.enum1(number::<i32>(inner).into()),
            61 => _ = out.struct1(&structure(value)),
            62 => out.submessage().fill(&submessage(value)),
            63 => other_submessage(value, out.submessage1()),
            70 => _ = out.ints().extend(items(inner).iter().map(|item| number(&item["int64"]))),
            71 => _ = out.strings().extend(items(inner).iter().map(|item| text(&item["string"]))),
            73 => _ = out.structs().extend(&items(inner).iter().map(structure).collect::<Vec<_>>()),
            74 => {
                _ = out
                    .submessages()
                    .extend(&items(inner).iter().map(submessage).collect::<Vec<_>>())
            }
            75 => {
                let mut list = out.submessages1();
                items(inner).iter().for_each(|item| other_submessage(item, list.element()));
            }
            80 => _ = out.any(&build(value)),
            tag => panic!("{tag}"),
        }
    }
    out.end().map(<[u8]>::to_vec)
}

fn owned<T: Encode + Decode + Serialize + PartialEq + std::fmt::Debug>(
    value: T,
    expected: &[u8],
) -> Result<String> {
    assert_eq!((&value.encode_to_vec()?[..], &T::decode(expected)?), (expected, &value));
    Ok(serde_json::to_string(&value).unwrap())
}

#[test]
#[ignore = "needs ../shared"]
fn the_schema_rows_go_through_generated_code() -> Result<()> {
    let (schema, mut seen) = (load(&shared("third-party/spec-go")), 0);
    for row in rows("spec/go.jsonl").iter().filter(|row| text(&row["name"]).starts_with("schema/"))
    {
        let (name, value, expected) =
            (text(&row["name"]).split('/').nth(1).unwrap(), &row["value"], &bytes(&row["hex"]));
        let codec = codec(&schema, Some(name), "go");
        let agrees = |as_json: String| assert_eq!(json(&codec, expected), as_json);
        match name {
            "pkg1.Message" => {
                assert_eq!(&stream(value)?, expected);
                let (reader, message) =
                    (pkg1::MessageReader::new(expected)?, pkg1::Message::decode(expected)?);
                assert_eq!(
                    (reader.string()?, reader.int32()?, reader.ints()?.len()),
                    (&message.string[..], message.int32, message.ints.len())
                );
                // These rows store zeros, which an owned value leaves out.
                let shorter = message.encode_to_vec()?;
                assert_eq!(pkg1::Message::decode(&shorter)?, message);
                assert_eq!(json(&codec, &shorter), serde_json::to_string(&message).unwrap());
            }
            "pkg1.Submessage" => agrees(owned(submessage(value), expected)?),
            "pkg1.ComplexStruct" => {
                let [bin64, bin128, bin256, string] =
                    &[0, 1, 2, 3].map(|index| payload(&value["struct"][index]));
                agrees(owned(
                    pkg1::ComplexStruct {
                        bin64: bin(bin64),
                        bin128: bin(bin128),
                        bin256: bin(bin256),
                        string: text(string).into(),
                    },
                    expected,
                )?);
            }
            _ => {
                let status = prpc::Status {
                    code: "ok".into(),
                    message: "done".into(),
                    ..Default::default()
                };
                let resp = prpc::Response {
                    status,
                    result: specc_runtime::spec::Any::new::<i64>(42)?,
                    ..Default::default()
                };
                agrees(owned(
                    prpc::Message {
                        r#type: prpc::MessageType::Response,
                        resp,
                        ..Default::default()
                    },
                    expected,
                )?);
            }
        }
        goes_round(&codec, expected, value.get("message_ordered").is_none());
        seen += 1;
    }
    assert_eq!(seen, 9);
    Ok(())
}

#[test]
#[ignore = "needs ../shared"]
fn formatting_is_idempotent_and_changes_no_meaning() {
    let (root, copy) = (shared("third-party/spec-go"), Tree::new::<&str>(&[]));
    for file in files_under(&root).unwrap() {
        let once = Formatted::new(&file, fs::read(&file).unwrap(), None).unwrap();
        assert_eq!(Formatted::new(&file, once.to_bytes(), None).unwrap().after(), once.after());
        assert_eq!(once.after().matches("//").count(), once.before().matches("//").count());
        copy.write(file.strip_prefix(&root).unwrap().to_str().unwrap(), once.after());
    }
    assert!(
        load(copy.root()).to_rust(&Default::default()).unwrap()
            == load(&root).to_rust(&Default::default()).unwrap()
    );
}
