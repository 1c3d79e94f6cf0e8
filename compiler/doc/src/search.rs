//! What the search box looks through. It is a script, since a page on disk may not fetch data.

use serde_json::{Value, json};
use specc_ir::Definition;

use crate::frame::MARK;
use crate::prose::{shown, summary};
use crate::section::Section;
use crate::site::{Site, rows};

pub fn index(site: &Site<'_>) -> String {
    let mut entries = Vec::new();
    for page in &site.pages {
        let (kind, docs) = match page.module {
            Some(module) => ("module", &module.docs[..]),
            None => ("category", &[][..]),
        };
        entries.push(entry(page.title, kind, &page.file, docs));
        for &id in &page.definitions {
            let (definition, name) = (&site.schema[id], site.full_name(id));
            let kind = Section::of(definition).singular();
            let mut whole = entry(&name, kind, &site.href(id), &definition.docs);
            if let Some(identity) = identity(definition) {
                whole["id"] = identity.into();
            }
            entries.push(whole);
            for (row, anchor) in rows(definition).iter().zip(&site.place(id).row_anchors) {
                let href = format!("{}#{anchor}", page.file);
                let mut part = entry(&format!("{name}.{}", row.name), row.kind, &href, row.docs);
                part["isPart"] = true.into();
                entries.push(part);
            }
        }
    }
    let lines: Vec<_> = entries.iter().map(Value::to_string).collect();
    // With no `<`, it stays a script even if someone pastes it into a page.
    let list = lines.join(",\n").replace('<', "\\u003c");
    format!("// {MARK}.\nconst SEARCH_INDEX = [\n{list}\n];\n")
}

fn entry(name: &str, kind: &str, href: &str, docs: &[String]) -> Value {
    let mut entry = json!({ "name": shown(name), "kind": kind, "href": href });
    if !docs.is_empty() {
        entry["about"] = summary(docs).into();
    }
    entry
}

/// What stored bytes know it by.
fn identity(definition: &Definition) -> Option<String> {
    if let Some(durable) = definition.durable() {
        return Some(durable.id.to_string());
    }
    let layout = definition.layout().filter(|_| definition.is_entity())?;
    Some(hex::encode(&layout.fingerprint))
}
