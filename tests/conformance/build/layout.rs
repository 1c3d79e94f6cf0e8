//! Declares the type of each Layout vector, as a module of its own on each wire.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use specc_test_support::write;

pub fn declare(vectors: &Path, out: &Path) {
    let rows = ["values.jsonl", "entities.jsonl"]
        .map(|name| fs::read_to_string(vectors.join(name)).unwrap())
        .concat();
    let (mut table, mut texts) = (String::new(), Vec::new());
    for row in rows.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        // An entity of one property has that property's bytes.
        let wrapped =
            json!({ "name": "", "properties": [{ "name": "v", "schema": row["schema"] }] });
        let mut declarations = Vec::new();
        let root = spell(
            &json!({ "Entity": if row["schema"].is_null() { row } else { wrapped } }),
            &mut declarations,
        );
        let text: String = declarations
            .iter()
            .enumerate()
            .map(|(number, text)| text.replacen('@', &format!("T{number}"), 1))
            .collect();
        let index = place_of(text.clone(), &mut texts);
        for wire in ["rfc", "es4j"] {
            write(
                &out.join(format!("layout/{wire}{index}/row.layout")),
                format!("options ( wire = \"{wire}\" )\n{text}"),
            );
        }
        writeln!(
            table,
            "({index}, [check::<layout::rfc{index}::{root}>, check::<layout::es4j{index}::{root}>]),"
        )
        .unwrap();
    }
    fs::write(out.join("entities.rs"), format!("&[{table}]")).unwrap();
}

/// The type as `.layout` spells it. Declarations have `@` in place of their name.
fn spell(schema: &Value, declarations: &mut Vec<String>) -> String {
    let Some((kind, inner)) = schema.as_object().and_then(|object| object.iter().next()) else {
        return schema.as_str().unwrap().to_owned();
    };
    let declaration = match kind.as_str() {
        "Map" => {
            return format!(
                "Map[{}][{}]",
                spell(&inner[0], declarations),
                spell(&inner[1], declarations)
            );
        }
        "List" | "Optional" => return format!("{kind}[{}]", spell(inner, declarations)),
        "Enum" => format!(
            "enum @ {{ {} }}\n",
            inner
                .as_array()
                .unwrap()
                .iter()
                .map(|name| name.as_str().unwrap())
                .collect::<Vec<_>>()
                .join(" ")
        ),
        _ => {
            let property = |property: &Value| {
                let ty = spell(property.get("schema").unwrap_or(&property["type"]), declarations);
                format!("{} {ty}\n", property["name"].as_str().unwrap())
            };
            format!(
                "entity @ {} {{\n{}}}\n",
                inner["name"],
                inner["properties"].as_array().unwrap().iter().map(property).collect::<String>()
            )
        }
    };
    format!("T{}", place_of(declaration, declarations))
}

/// Adds `text` to `known`, unless it is there.
fn place_of(text: String, known: &mut Vec<String>) -> usize {
    let place = known.iter().position(|other| *other == text).unwrap_or(known.len());
    known.extend((place == known.len()).then_some(text));
    place
}
