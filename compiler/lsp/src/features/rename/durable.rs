//! Renaming a Durable definition, which has several spellings and lends its name to its arrays.

use std::collections::HashMap;

use specc_front::Language;
use specc_ir::{Definition, DefinitionId, Span, quoted, undotted, without_category};

use super::refusal::{Refusal, refuse};
use crate::features::symbol::{Occurrence, Role, Symbol, is_array_of};
use crate::features::visible;
use crate::workspace::View;

pub fn in_string(text: &str) -> String {
    let string = quoted(text);
    string[1..string.len() - 1].to_owned()
}

pub fn edits(
    view: &View<'_>,
    all: &[Occurrence],
    id: DefinitionId,
    new: &str,
) -> Result<Vec<(Span, String)>, Refusal> {
    if new.trim().is_empty() || new.ends_with('.') || new.ends_with("[]") {
        return refuse(
            "a name cannot be empty or end in a dot, and only that of an array ends in `[]`",
        );
    }
    let names = with_arrays(view, id, new.to_owned());

    let mut edits = Vec::new();
    for occurrence in all {
        let Symbol::Definition(target) = occurrence.symbol else { continue };
        let Some(new) = names.get(&target) else { continue };
        let (span, target) = (occurrence.span, &view.ir[target]);
        let written = &view.project.text(span.file)[span.range()];
        let respelled = match view.project.language(span.file) {
            Language::Durable => in_json(written, &target.name, new, occurrence.role),
            Language::Spec | Language::Layout => in_spec(written, target, new),
        };
        edits.extend(respelled.map(|text| (span, text)));
    }
    Ok(edits)
}

/// The new name of `id`, of each array of it, and of each array of those.
fn with_arrays(view: &View<'_>, id: DefinitionId, new: String) -> HashMap<DefinitionId, String> {
    let (mut names, mut waiting) = (HashMap::new(), vec![(id, new)]);
    while let Some((element, new)) = waiting.pop() {
        for (id, array) in view.ir.iter().filter(|(_, array)| is_array_of(array, &view.ir[element]))
        {
            if let Some(written) = array.name.strip_suffix("[]")
                && let Some(respelled) = respelled(written, &view.ir[element].name, &new)
                && !names.contains_key(&id)
            {
                waiting.push((id, respelled + "[]"));
            }
        }
        names.insert(element, new);
    }
    names
}

/// `None` where it is named by its id, or by another file's name for that id.
fn in_json(written: &str, old: &str, new: &str, role: Role) -> Option<String> {
    let written: String = serde_json::from_str(&format!("\"{written}\"")).ok()?;
    if role == Role::Declaration && written != old {
        return None;
    }
    respelled(&written, old, new).map(|text| in_string(&text))
}

/// A reference may have a category before the name, and `Array` for its last `[]`.
fn respelled(written: &str, old: &str, new: &str) -> Option<String> {
    if let Some(category) = written.strip_suffix(old) {
        return (category.is_empty() || category.ends_with('.'))
            .then(|| format!("{category}{new}"));
    }
    let elements =
        [written.strip_suffix("Array")?, old.strip_suffix("[]")?, new.strip_suffix("[]")?];
    Some(respelled(elements[0], elements[1], elements[2])? + "Array")
}

fn in_spec(written: &str, definition: &Definition, new: &str) -> Option<String> {
    let category = definition.durable()?.category.as_deref();
    (written == visible::own_name(definition)).then(|| undotted(without_category(new, category)))
}
