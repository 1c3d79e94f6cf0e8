use serde::Serialize;
use serde_json::{Value, json};
use specc_compiler::{Lock, Schema, Strictness};
use specc_conformance::durable::{self, aardvark, octree, primitives};
use specc_runtime::durable::{Definition, gunzip};
use specc_runtime::{Decode, Encode, ErrorKind, Limits, Result, Uuid};

use crate::common::{bytes, codec, goes_round, items, json, load, rows, shared, text};

/// Decodes a file, and gives its JSON and its bytes again.
type Trip = fn(&[u8]) -> Result<(String, Vec<u8>)>;

fn definition<D: Definition + Encode + Decode + Serialize>() -> (Uuid, Trip) {
    (D::ID, |file| {
        D::decode(file)
            .and_then(|value| Ok((serde_json::to_string(&value).unwrap(), value.encode_to_vec()?)))
    })
}

#[allow(deprecated)]
fn trip(file: &[u8]) -> Result<(String, Vec<u8>)> {
    let all = include!(concat!(env!("OUT_DIR"), "/definitions.rs"));
    let found = all.iter().find(|(id, _)| file.starts_with(&id.to_bytes_le()));
    found.map_or(definition::<primitives::DurableMap>().1, |found| found.1)(file)
}

fn official() -> Schema {
    load(&[
        shared("third-party/durable/definitions.json"),
        shared("vectors/durable/extra.definitions.json"),
    ])
}

/// Whether specc's JSON says what a vector's `value` does.
fn same(ours: &Value, theirs: &Value) -> bool {
    let entry = |object: &Value, entry: &Value| same(&object[text(&entry["key"])], &entry["value"]);
    match (ours, theirs) {
        (Value::Array(ours), Value::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| same(a, b))
        }
        (Value::Object(map), Value::Array(entries)) => {
            map.len() == entries.len()
                && entries.iter().all(|each| {
                    entry(each.get("name").map_or(ours, |name| &ours[text(name)]), each)
                })
        }
        (Value::Object(_), Value::Object(gzipped)) if gzipped.contains_key("key") => {
            entry(ours, theirs)
        }
        (Value::Object(ours), Value::Object(theirs)) => {
            ours.len() == theirs.len() && theirs.iter().all(|(key, value)| same(&ours[key], value))
        }
        (Value::Number(zero), Value::String(text)) => zero.to_string() == *text,
        // The vectors print a Float32 with the digits of its Float64.
        (Value::Number(a), Value::Number(b)) if a.is_f64() => {
            a == b || a.to_string().parse::<f32>().map(f64::from).ok() == b.as_f64()
        }
        _ => ours == theirs,
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_value_decodes_and_encodes_again() {
    let schema = official();
    let codec = codec(&schema, None, "");
    for row in rows("durable/values.jsonl") {
        let (file, is_exact) = (bytes(&row["hex"]), row["decode_only"] != true);
        let (as_json, again) = trip(&file).unwrap();
        assert!(
            same(
                &serde_json::from_str(&as_json).unwrap(),
                &json!({ text(&row["definition"]): row["value"] })
            ),
            "{row}\n{as_json}"
        );
        assert!(if is_exact { again == file } else { trip(&again).unwrap().0 == as_json }, "{row}");
        assert_eq!(json(&codec, &file), as_json);
        goes_round(&codec, &file, is_exact);
    }
}

fn check_listed(ours: &Value, listed: &Value) {
    match (ours, listed.get("entries"), listed.get("length")) {
        (Value::Object(map), Some(entries), _) => {
            assert_eq!(map.len(), items(entries).len());
            items(entries).iter().for_each(|entry| check_listed(&map[text(&entry["def"])], entry));
        }
        (Value::Array(all), _, Some(length)) => assert!(
            *length == all.len()
                && same(&all[0], &listed["first"])
                && same(&all[all.len() - 1], &listed["last"])
        ),
        _ => assert!(same(ours, &listed["value"]), "{listed}"),
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_decodes_and_encodes_again() -> Result<()> {
    let (schema, read) =
        (official(), |name: &str| std::fs::read(shared("vectors/durable").join(name)).unwrap());
    let codec = codec(&schema, None, "");
    for (name, listed) in
        serde_json::from_slice::<Value>(&read("files.json")).unwrap().as_object().unwrap()
    {
        let file = if listed["whole_file_gzip"] == true {
            gunzip(&read(name), Limits::default())?
        } else {
            read(name)
        };
        let (as_json, again) = trip(&file)?;
        check_listed(
            &serde_json::from_str::<Value>(&as_json).unwrap()[text(&listed["root"]["def"])],
            &listed["root"],
        );
        assert!(again == file && codec.unpacked(&read(name)).unwrap() == file);
        goes_round(&codec, &file, true);
    }

    let file = read("files/octree-inlined-leaf.dur");
    let colours = octree::NodeReader::new(&file)?.get::<octree::Colors3b>()?.unwrap();
    assert_eq!(
        (colours.len(), colours.get(999)),
        (1000, Some(aardvark::C3b { b: 143, g: 62, r: 147 }))
    );
    let _: (aardvark::V3fArray, octree::Colors3bReference, aardvark::Cell, octree::Cell) =
        Default::default();
    Ok(())
}

#[test]
#[ignore = "needs ../shared"]
fn the_lax_cases_of_the_reference_get_strict_results() {
    let schema = official();
    for row in rows("durable/reference-reader.jsonl") {
        let expected = match text(&row["name"]) {
            "cylinder-scale0"
            | "cylinder-scale1"
            | "nonzero-cell-padding"
            | "aligned16-no-final-pad" => None,
            "headerless-map" | "unknown-id" => Some(ErrorKind::WrongType),
            "trailing-bytes" | "readme-style-map-entry" => Some(ErrorKind::ExtraBytes),
            "bad-utf8" => Some(ErrorKind::InvalidUtf8),
            "negative-map-count" | "negative-array-count" => Some(ErrorKind::Malformed),
            "truncated-array" => Some(ErrorKind::Truncated),
            other => panic!("{other}"),
        };
        let file = bytes(&row["hex"]);
        assert_eq!(trip(&file).err().map(|error| error.kind()), expected, "{row}");
        let verified = format!("{:?}", codec(&schema, None, "").verify(&file));
        assert_eq!(verified == "Ok(())", expected.is_none(), "{row}");
        match text(&row["name"]) {
            "unknown-id" => assert!(verified.contains(
                "at byte 0: no definition has the id f0000001-0000-4000-8000-0000000000ff"
            )),
            "headerless-map" => assert_eq!(
                primitives::DurableMap::decode_untagged(&file)
                    .unwrap()
                    .0
                    .get::<octree::PointCountCell>(),
                Some(&7)
            ),
            _ => {}
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_official_file_against_its_history() {
    let newest = load(&[shared("third-party/durable/definitions.json")]);
    for (revision, removed, renamed) in
        [("2019-05-12", 1, 0), ("2020-08-29", 17, 3), ("2022-10-26", 0, 0), ("2023-10-09", 0, 0)]
    {
        let older =
            load(&[shared(&format!("third-party/durable/history/definitions-{revision}.json"))]);
        let findings = Lock::of(older, &newest, str::to_owned).check(&newest, Strictness::Data);
        let errors =
            findings.iter().filter(|finding| finding.message.ends_with("was removed")).count();
        assert_eq!(
            (errors, findings.iter().count() - errors, findings.has_errors()),
            (removed, renamed, removed > 0),
            "{findings}"
        );
    }
}
