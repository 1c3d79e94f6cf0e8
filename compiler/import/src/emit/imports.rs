//! The modules that one file uses, and what it calls them.

use std::collections::{BTreeMap, HashSet};

use crate::plan::Name;

/// Words that would read as something else in front of a type.
const KEYWORDS: [&str; 15] = [
    "array",
    "const",
    "enum",
    "import",
    "list",
    "map",
    "message",
    "module",
    "oneway",
    "options",
    "service",
    "struct",
    "subservice",
    "type",
    "union",
];

pub struct Imports<'i> {
    own: &'i str,
    /// By import path.
    names: BTreeMap<String, String>,
    taken: HashSet<String>,
}

impl<'i> Imports<'i> {
    pub fn new(own: &'i str) -> Self {
        Self { own, names: BTreeMap::new(), taken: HashSet::new() }
    }

    /// How this file spells the type.
    pub fn refer(&mut self, Name { module, name }: &Name) -> String {
        if module == self.own {
            return name.clone();
        }
        if !self.names.contains_key(module) {
            let free = self.free_name(module);
            self.names.insert(module.clone(), free);
        }
        format!("{}.{name}", self.names[module])
    }

    /// As few of the last segments as tell what it is. A version alone does not.
    fn free_name(&mut self, module: &str) -> String {
        let segments: Vec<_> = module.split('/').collect();
        let least = if is_version(last_segment(module)) { segments.len().min(2) } else { 1 };
        let tails = (least..=segments.len()).map(|len| segments[segments.len() - len..].join("_"));
        let numbered = (2..).map(|number| format!("{}_{number}", segments.join("_")));
        let is_free =
            |name: &String| !KEYWORDS.contains(&&**name) && self.taken.insert(name.clone());
        tails.chain(numbered).find(is_free).unwrap_or_default()
    }

    pub fn block(&self) -> String {
        if self.names.is_empty() {
            return String::new();
        }
        let mut block = "import (\n".to_owned();
        for (module, name) in &self.names {
            let alias = if name == last_segment(module) { "" } else { name };
            block.push_str(&format!("{alias} \"{module}\"\n"));
        }
        block + ")\n\n"
    }
}

pub fn last_segment(module: &str) -> &str {
    module.rsplit('/').next().unwrap_or(module)
}

fn is_version(segment: &str) -> bool {
    matches!(segment.as_bytes(), [b'v', b'0'..=b'9', ..])
}
