//! The members of an enum, found as quickly among thousands as among ten.

use std::collections::HashMap;

use specc_ir::{Enum, Scalar};

use crate::atom::Atom;

#[derive(Debug)]
pub struct Members {
    pub base: Scalar,
    /// Layout's default. Spec's is zero, whether or not a member has it.
    pub default: Atom<'static>,
    all: Vec<(String, Atom<'static>)>,
    by_name: HashMap<String, usize>,
    by_text: HashMap<String, usize>,
    /// In the order of the numbers.
    by_number: Vec<(i128, usize)>,
}

impl Members {
    pub(super) fn new(enumeration: &Enum) -> Self {
        let base = enumeration.base;
        let default = match enumeration.default_member() {
            Some(member) => Atom::of_literal(&member.value, base),
            None => Atom::zero(base),
        };
        let (mut all, mut by_number) = (Vec::new(), Vec::new());
        let (mut by_name, mut by_text) = (HashMap::new(), HashMap::new());
        for (index, member) in enumeration.members.iter().enumerate() {
            let atom = Atom::of_literal(&member.value, base);
            match &atom {
                Atom::Integer(number, _) => by_number.push((*number, index)),
                Atom::String(text) => _ = by_text.insert(text.to_string(), index),
                _ => {}
            }
            by_name.insert(member.name.clone(), index);
            all.push((member.name.clone(), atom));
        }
        by_number.sort_unstable();
        Self { base, default, all, by_name, by_text, by_number }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.all.iter().map(|(name, _)| name.as_str())
    }

    pub fn value_at(&self, index: usize) -> &Atom<'static> {
        &self.all[index].1
    }

    pub fn value_of(&self, name: &str) -> Option<&Atom<'static>> {
        Some(&self.all[*self.by_name.get(name)?].1)
    }

    pub fn name_of(&self, value: &Atom<'_>) -> Option<&str> {
        let index = match value {
            Atom::Integer(number, _) => self.index_of(*number)?,
            Atom::String(text) => *self.by_text.get(text.as_ref())?,
            _ => return None,
        };
        Some(&self.all[index].0)
    }

    fn index_of(&self, number: i128) -> Option<usize> {
        // Most enums count up with no gaps.
        let guess = usize::try_from(number - self.by_number.first()?.0).ok()?;
        if let Some(&(found, index)) = self.by_number.get(guess)
            && found == number
        {
            return Some(index);
        }
        let place = self.by_number.binary_search_by_key(&number, |entry| entry.0).ok()?;
        Some(self.by_number[place].1)
    }
}
