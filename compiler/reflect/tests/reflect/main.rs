//! The public API, with no generated code. `tests/suite` holds it to generated code.

mod additions;
mod costs;
mod describe;
mod json;
mod select;
mod values;

use specc_reflect::{Definition, Schema};

const PARTS: &str = r#"{ "Parts": {
    "a0000000-0000-4000-8000-000000000001": { "name": "Disc", "layout": { "Radius": "Float32" } },
    "a0000000-0000-4000-8000-000000000002": { "name": "Disc[]" },
    "a0000000-0000-4000-8000-000000000003": { "name": "Parts.Holes", "type": "Disc[]" },
    "a0000000-0000-4000-8000-000000000004": { "name": "Parts.Bag", "type": "DurableMap" },
    "a0000000-0000-4000-8000-000000000005": { "name": "Parts.Packed", "type": "Primitives.GZipped.Deprecated.20221021" },
    "a0000000-0000-4000-8000-000000000006": { "name": "Parts.Shelf", "type": "Primitives.DurableNamedMap.Deprecated.20221021" }
} }"#;

/// The type `name` of the one file `file`, in the module `m`.
#[track_caller]
fn find(file: &str, text: &str, name: &str) -> Definition {
    Schema::from_sources([(format!("m/{file}"), text)]).unwrap().find(name).unwrap()
}

#[track_caller]
fn spec(text: &str, name: &str) -> Definition {
    find("a.spec", text, name)
}

fn bytes(hex: &str) -> Vec<u8> {
    hex::decode(hex.replace(' ', "")).unwrap()
}

/// What `json` comes back as.
#[track_caller]
fn round(definition: &Definition, json: &str) -> String {
    definition.to_json(&definition.from_json(json).unwrap()).unwrap()
}
