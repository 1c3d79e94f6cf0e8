//! Making any text into an identifier that rustc accepts without a warning.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};
use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::UnicodeNormalization;
use unicode_security::mixed_script::AugmentedScriptSet;
use unicode_security::{
    GeneralSecurityProfile, is_potential_mixed_script_confusable_char, skeleton,
};

#[rustfmt::skip]
const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match",
    "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true",
    "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// Keywords that have no raw form.
pub const NEVER_RAW: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// A legal identifier, without any `r#`.
#[derive(Clone, Debug, Default)]
pub struct Name(pub String);

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let ident = match KEYWORDS.binary_search(&self.0.as_str()) {
            Ok(_) => Ident::new_raw(&self.0, Span::call_site()),
            Err(_) => Ident::new(&self.0, Span::call_site()),
        };
        tokens.append(ident);
    }
}

/// Rustc's lints on Unicode identifiers look at a whole crate, and no module can allow them. So
/// this sees every name of the output.
#[derive(Default)]
pub struct Speller {
    by_skeleton: HashMap<String, String>,
    witnesses: BTreeSet<char>,
}

impl Speller {
    /// Spells out, as `u` and hex digits, the characters that rustc would refuse or warn about.
    pub fn legal(&mut self, text: &str) -> String {
        let mut name = if text.is_ascii() {
            text.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
        } else {
            spelled(&text.nfkc().collect::<String>(), |c| is_common(c) && self.can_vouch_for(c))
        };
        if !name.starts_with(|c| c == '_' || is_xid_start(c)) {
            name.insert(0, '_');
        }
        if name.is_ascii() {
            return name;
        }
        let looks: String = skeleton(&name).collect();
        if looks.is_ascii()
            || *self.by_skeleton.entry(looks).or_insert_with(|| name.clone()) != name
        {
            return spelled(&name, |_| false);
        }
        name
    }

    /// Rustc suspects a script that is used only for letters that look like those of another.
    fn can_vouch_for(&mut self, c: char) -> bool {
        if !is_potential_mixed_script_confusable_char(c) {
            return true;
        }
        let nearby = u32::from(c).saturating_sub(0x100).max(0x80)..u32::from(c) + 0x100;
        let mut candidates =
            self.witnesses.iter().copied().chain(nearby.filter_map(char::from_u32));
        let witness = candidates.find(|&other| vouches_for(other, c));
        self.witnesses.extend(witness);
        witness.is_some()
    }

    /// Names that use a telling letter of each script that rustc might suspect.
    pub fn witnesses(&self) -> Vec<Name> {
        self.witnesses.iter().map(|&c| Name(format!("Script_{c}_{:x}", u32::from(c)))).collect()
    }
}

/// Whether `witness` is of the script of `suspect`, and looks like no letter of another.
fn vouches_for(witness: char, suspect: char) -> bool {
    AugmentedScriptSet::for_char(witness) == AugmentedScriptSet::for_char(suspect)
        && is_xid_start(witness)
        && is_common(witness)
        && !is_potential_mixed_script_confusable_char(witness)
        && std::iter::once(witness).nfkc().eq([witness])
}

fn is_common(c: char) -> bool {
    is_xid_continue(c) && c.identifier_allowed()
}

fn spelled(text: &str, mut keeps: impl FnMut(char) -> bool) -> String {
    let mut name = String::new();
    for c in text.chars() {
        match c {
            _ if c.is_ascii() => name.push(if c.is_ascii_alphanumeric() { c } else { '_' }),
            _ if keeps(c) => name.push(c),
            _ => drop(write!(name, "u{:x}", u32::from(c))),
        }
    }
    name
}
