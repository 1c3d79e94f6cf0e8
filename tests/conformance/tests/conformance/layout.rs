use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use specc_conformance::layout;
use specc_runtime::layout::Entity;
use specc_runtime::{Decode, Encode};

use crate::common::{bytes, codec, goes_round, items, json, load, rows, text};

/// A vector's value in specc's JSON.
fn converted(schema: &Value, value: &Value) -> Value {
    let (kind, inner) = schema
        .as_object()
        .and_then(|object| object.iter().next())
        .map_or_else(|| (text(schema), schema), |(kind, inner)| (kind, inner));
    match kind {
        _ if value.is_null() => Value::Null,
        "Float" | "Double" => serde_json::from_str(text(value)).unwrap_or(value.clone()),
        "BigDecimal" => {
            format!("{}e{}", text(&value["unscaled"]), -value["scale"].as_i64().unwrap()).into()
        }
        "ByteArray" => specc_runtime::__private::json::serialize_bytes(
            &bytes(value),
            serde_json::value::Serializer,
        )
        .unwrap(),
        "List" => items(value).iter().map(|item| converted(inner, item)).collect(),
        "Map" => items(value)
            .iter()
            .map(|pair| json!([converted(&inner[0], &pair[0]), converted(&inner[1], &pair[1])]))
            .collect(),
        "Optional" if value.get("present").is_some() && inner.get("Optional").is_some() => {
            json!({ "present": converted(inner, &value["present"]) })
        }
        "Optional" => converted(inner, &value["present"]),
        "Entity" => {
            let properties = items(&inner["properties"]).iter().map(|property| {
                (text(&property["name"]), property.get("schema").unwrap_or(&property["type"]))
            });
            properties.map(|(name, schema)| (name, converted(schema, &value[name]))).collect()
        }
        _ => value.clone(),
    }
}

/// Checks the bytes both ways, and gives the fingerprint and the JSON.
fn check<E: Entity + Encode + Decode + Serialize + DeserializeOwned>(
    value: &str,
    expected: &[u8],
) -> ([u8; 20], String) {
    let (stated, decoded) =
        (serde_json::from_str::<E>(value).unwrap(), E::decode(expected).unwrap());
    assert_eq!([stated.encode_to_vec().unwrap(), decoded.encode_to_vec().unwrap()], [expected; 2]);
    (E::FINGERPRINT, serde_json::to_string(&decoded).unwrap())
}

type Check = fn(&str, &[u8]) -> ([u8; 20], String);

#[test]
#[ignore = "needs ../shared"]
fn every_row_holds_on_both_wires() {
    let checks: &[(usize, [Check; 2])] = include!(concat!(env!("OUT_DIR"), "/entities.rs"));
    let rows = [rows("layout/values.jsonl"), rows("layout/entities.jsonl")].concat();
    assert_eq!(rows.len(), checks.len());
    for (row, (index, checks)) in rows.iter().zip(checks) {
        for (wire, check) in ["rfc", "es4j"].into_iter().zip(checks) {
            println!("{wire} {row}");
            let on_wire = |key: &str| row.get(format!("{key}_{wire}")).unwrap_or(&row[key]);
            let (value, fingerprint) = match row.get("schema") {
                Some(schema) => (
                    json!({ "v": converted(schema, &row["value"]) }),
                    sha1_smol::Sha1::from(format!("v{}", text(on_wire("fingerprint"))))
                        .digest()
                        .to_string(),
                ),
                None => (
                    converted(&json!({ "Entity": row }), &row["value"]),
                    text(on_wire("fingerprint")).to_owned(),
                ),
            };
            let expected = bytes(on_wire("hex"));
            let (found, as_json) = check(&value.to_string(), &expected);
            assert_eq!(hex::encode(found), fingerprint);

            let schema = load(&[Path::new(env!("OUT_DIR")).join(format!("layout/{wire}{index}"))]);
            let root = schema.fingerprints().find(|entity| entity.1 == found).unwrap().0;
            let codec = codec(&schema, Some(&root), wire);
            assert_eq!(json(&codec, &expected), as_json);
            goes_round(&codec, &expected, true);
        }
    }
}
