//! Giving names in one Rust namespace, so that no two meet.

use std::collections::{HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use unicode_normalization::UnicodeNormalization;

use crate::ident::{NEVER_RAW, Name, Speller};

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Type,
    Member,
    Constant,
    Snake,
}

impl Case {
    fn convert(self, name: &str) -> String {
        let is_upper_camel = !name.contains('_') && !name.starts_with(char::is_lowercase);
        let converted = match self {
            Self::Type if is_upper_camel => name.to_owned(),
            Self::Member if is_upper_camel && name.contains(char::is_lowercase) => name.to_owned(),
            Self::Type | Self::Member => name.to_upper_camel_case(),
            Self::Constant => name.to_shouty_snake_case(),
            Self::Snake => name.to_snake_case(),
        };
        // Conversion drops what is neither letter nor digit, such as the marks that many scripts need.
        let drops_marks = name.contains(|c: char| !c.is_ascii() && !c.is_alphanumeric());
        if converted.is_empty() || drops_marks { name.to_owned() } else { converted }
    }
}

pub struct Scope<'s> {
    speller: &'s mut Speller,
    taken: HashSet<String>,
    /// The last number that each name was given.
    numbers: HashMap<String, usize>,
    is_reserved: fn(&str) -> bool,
}

impl<'s> Scope<'s> {
    pub fn new(speller: &'s mut Speller, is_reserved: fn(&str) -> bool) -> Self {
        Self { speller, taken: HashSet::new(), numbers: HashMap::new(), is_reserved }
    }

    /// Names what the schema declares. This comes first, so that the schema's names win.
    pub fn declare(&mut self, declared: &[(&str, Case)]) -> Vec<Name> {
        let normal =
            |name: &str| if name.is_ascii() { name.to_owned() } else { name.nfkc().collect() };
        let converted: Vec<_> =
            declared.iter().map(|&(name, case)| case.convert(&normal(name))).collect();
        // `A_B` becomes `AB`, and `AB` becomes `Ab`. Such a swap would mislead, so it counts as a meeting.
        let key = |index: usize| match declared[index].1 {
            Case::Member => converted[index].to_lowercase(),
            _ => converted[index].clone(),
        };
        let mut meetings = HashMap::<_, usize>::new();
        (0..declared.len()).for_each(|index| *meetings.entry(key(index)).or_default() += 1);
        let mut wish = |index: usize| {
            self.speller.legal(if meetings[&key(index)] > 1 {
                declared[index].0
            } else {
                &converted[index]
            })
        };
        let wishes: Vec<_> = (0..declared.len()).map(&mut wish).collect();

        // A name that is spelled as in the schema is served first, and one that must change last.
        let mut order: Vec<_> = (0..declared.len()).collect();
        order.sort_by_key(|&index| {
            (self.is_barred(&wishes[index]), wishes[index] != declared[index].0)
        });
        let mut names = vec![Name::default(); declared.len()];
        order.retain(|&index| {
            names[index] = Name(wishes[index].clone());
            !self.take(&wishes[index])
        });
        for index in order {
            let wish = &wishes[index];
            names[index] =
                if self.is_barred(wish) { self.generate(wish) } else { self.numbered(wish) };
        }
        names
    }

    /// Names something that the schema does not, with underscores until it is free.
    pub fn generate(&mut self, wish: &str) -> Name {
        let mut text = wish.to_owned();
        loop {
            let name = self.speller.legal(&text);
            if self.take(&name) {
                return Name(name);
            }
            text.push('_');
        }
    }

    fn numbered(&mut self, wish: &str) -> Name {
        loop {
            let number = self.numbers.entry(wish.to_owned()).or_insert(1);
            *number += 1;
            let name = self.speller.legal(&format!("{wish}_{number}"));
            if self.take(&name) {
                return Name(name);
            }
        }
    }

    /// Takes `name` if it is free.
    fn take(&mut self, name: &str) -> bool {
        !self.is_barred(name) && self.taken.insert(name.to_owned())
    }

    fn is_barred(&self, name: &str) -> bool {
        NEVER_RAW.contains(&name) || (self.is_reserved)(name)
    }
}
