//! The cases of Rust's names, and what one Rust namespace allows.

use std::borrow::Cow;

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use specc_ir::{Declared, Namespace, Spelling};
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
        match self {
            Self::Type if is_upper_camel => name.to_owned(),
            Self::Member if is_upper_camel && name.contains(char::is_lowercase) => name.to_owned(),
            Self::Type | Self::Member => name.to_upper_camel_case(),
            Self::Constant => name.to_shouty_snake_case(),
            Self::Snake => name.to_snake_case(),
        }
    }

    fn declared(self, name: &str) -> Declared<'_> {
        let normal = if name.is_ascii() { Cow::Borrowed(name) } else { name.nfkc().collect() };
        let mut declared = Declared::new(name, &normal, |normal| self.convert(normal));
        // `A_B` becomes `AB`, and `AB` becomes `Ab`. Such a swap would mislead, so it counts as a meeting.
        if self == Self::Member {
            declared.likeness = declared.converted.to_lowercase();
        }
        declared
    }
}

struct RustSpelling<'s> {
    speller: &'s mut Speller,
    is_reserved: fn(&str) -> bool,
}

impl Spelling for RustSpelling<'_> {
    fn legal(&mut self, text: &str) -> String {
        self.speller.legal(text)
    }

    fn is_reserved(&self, name: &str) -> bool {
        NEVER_RAW.contains(&name) || (self.is_reserved)(name)
    }
}

pub struct Scope<'s>(Namespace<RustSpelling<'s>>);

impl<'s> Scope<'s> {
    pub fn new(speller: &'s mut Speller, is_reserved: fn(&str) -> bool) -> Self {
        Self(Namespace::new(RustSpelling { speller, is_reserved }))
    }

    /// Names what the schema declares. This comes first, so that the schema's names win.
    pub fn declare(&mut self, declared: &[(&str, Case)]) -> Vec<Name> {
        let declared: Vec<_> = declared.iter().map(|&(name, case)| case.declared(name)).collect();
        self.0.declare(&declared).into_iter().map(Name).collect()
    }

    /// Names something that the schema does not, with underscores until it is free.
    pub fn generate(&mut self, wish: &str) -> Name {
        Name(self.0.generate(wish))
    }
}
