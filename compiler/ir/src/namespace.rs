//! Giving names in one namespace of any target language, so that no two meet.

use std::collections::{HashMap, HashSet};

/// What a target language allows in one namespace.
pub trait Spelling {
    /// The identifier that stands for `text`.
    fn legal(&mut self, text: &str) -> String;

    fn is_reserved(&self, name: &str) -> bool;
}

/// A name that a schema declares.
pub struct Declared<'d> {
    pub name: &'d str,
    /// The name in the case that the language prefers.
    pub converted: String,
    /// Names that share this are too alike once converted, so each keeps the schema's spelling.
    pub likeness: String,
}

impl<'d> Declared<'d> {
    /// `convert` changes the case of `normal`, which is `name` as the language compares it.
    pub fn new(name: &'d str, normal: &str, convert: impl FnOnce(&str) -> String) -> Self {
        let mut converted = convert(normal);
        // Conversion drops what is neither letter nor digit, such as the marks that many scripts need.
        if converted.is_empty() || normal.contains(|c: char| !c.is_ascii() && !c.is_alphanumeric())
        {
            normal.clone_into(&mut converted);
        }
        Self { name, likeness: converted.clone(), converted }
    }
}

pub struct Namespace<S> {
    spelling: S,
    taken: HashSet<String>,
    /// The last number that each name was given.
    numbers: HashMap<String, usize>,
}

impl<S: Spelling> Namespace<S> {
    pub fn new(spelling: S) -> Self {
        Self { spelling, taken: HashSet::new(), numbers: HashMap::new() }
    }

    /// Names what the schema declares. This comes first, so that the schema's names win.
    pub fn declare(&mut self, declared: &[Declared<'_>]) -> Vec<String> {
        let mut meetings = HashMap::<&str, usize>::new();
        for one in declared {
            *meetings.entry(&one.likeness).or_default() += 1;
        }
        let mut names = Vec::with_capacity(declared.len());
        for one in declared {
            let meets_another = meetings[one.likeness.as_str()] > 1;
            names.push(self.spelling.legal(if meets_another { one.name } else { &one.converted }));
        }

        // A name that is spelled as in the schema is served first, and one that must change last.
        let mut order: Vec<_> = (0..declared.len()).collect();
        order.sort_by_key(|&index| {
            (self.spelling.is_reserved(&names[index]), names[index] != declared[index].name)
        });
        order.retain(|&index| !self.take(&names[index]));
        for index in order {
            let wish = &names[index];
            let is_reserved = self.spelling.is_reserved(wish);
            names[index] = if is_reserved { self.generate(wish) } else { self.numbered(wish) };
        }
        names
    }

    /// Names something that the schema does not, with underscores until it is free.
    pub fn generate(&mut self, wish: &str) -> String {
        let mut text = wish.to_owned();
        loop {
            let name = self.spelling.legal(&text);
            if self.take(&name) {
                return name;
            }
            text.push('_');
        }
    }

    fn numbered(&mut self, wish: &str) -> String {
        loop {
            let number = self.numbers.entry(wish.to_owned()).or_insert(1);
            *number += 1;
            let name = self.spelling.legal(&format!("{wish}_{number}"));
            if self.take(&name) {
                return name;
            }
        }
    }

    /// Takes `name` if it is free.
    fn take(&mut self, name: &str) -> bool {
        !self.spelling.is_reserved(name) && self.taken.insert(name.to_owned())
    }
}

/// Adds parent segments to the modules that share a name, until they differ. Each module comes as
/// its name and its [`parents`](crate::Module::parents).
pub fn distinct_module_names(mut modules: Vec<(String, Vec<String>)>) -> Vec<String> {
    loop {
        let mut counts = HashMap::<String, usize>::new();
        for (name, _) in &modules {
            *counts.entry(name.clone()).or_default() += 1;
        }
        let mut has_changed = false;
        for (name, parents) in &mut modules {
            if counts[name.as_str()] > 1
                && let Some(parent) = parents.pop()
            {
                *name = format!("{parent}_{name}");
                has_changed = true;
            }
        }
        if !has_changed {
            return modules.into_iter().map(|(name, _)| name).collect();
        }
    }
}
