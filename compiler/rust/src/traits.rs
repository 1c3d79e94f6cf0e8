//! The traits that can be derived, and taking them out of a user's `derive`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Hash,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
}

impl Trait {
    /// In the order in which they are derived.
    pub const ALL: [Self; 11] = [
        Self::Clone,
        Self::Copy,
        Self::Debug,
        Self::Default,
        Self::PartialEq,
        Self::Eq,
        Self::Hash,
        Self::PartialOrd,
        Self::Ord,
        Self::Serialize,
        Self::Deserialize,
    ];

    pub fn name(self) -> String {
        format!("{self:?}")
    }
}

impl ToTokens for Trait {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(Ident::new(&self.name(), Span::call_site()));
    }
}

/// Passes over the derives that a type has already, or cannot have.
#[derive(Clone)]
pub struct DeriveFilter {
    /// The names of those that it has. Users' own are added as they come.
    pub present: Vec<String>,
    pub impossible: Vec<String>,
}

impl DeriveFilter {
    /// `attributes` are known to be a run of `#[…]`.
    pub fn apply(&mut self, attributes: TokenStream) -> TokenStream {
        let mut kept = TokenStream::new();
        for token in attributes {
            if let TokenTree::Group(brackets) = token
                && let Some(meta) = self.meta(brackets.stream())
            {
                kept.extend(quote!(#[#meta]));
            }
        }
        kept
    }

    /// What is left of the inside of one attribute.
    fn meta(&mut self, meta: TokenStream) -> Option<TokenStream> {
        let tokens: Vec<_> = meta.clone().into_iter().collect();
        let [TokenTree::Ident(name), TokenTree::Group(arguments)] = tokens.as_slice() else {
            return Some(meta);
        };
        let mut arguments = split_at_commas(arguments.stream()).into_iter();
        let mut kept = Vec::new();
        if name == "derive" {
            for path in arguments {
                if self.admit(derive_name(&path)) {
                    kept.push(path);
                }
            }
            (!kept.is_empty()).then(|| quote!(derive(#(#kept),*)))
        } else if name == "cfg_attr" {
            let condition = arguments.next()?;
            // What is derived under one condition may be derived under another too.
            let mut conditional = self.clone();
            for inner in arguments {
                kept.extend(conditional.meta(inner));
            }
            (!kept.is_empty()).then(|| quote!(cfg_attr(#condition, #(#kept),*)))
        } else {
            Some(meta)
        }
    }

    fn admit(&mut self, name: String) -> bool {
        let is_wanted = !self.present.contains(&name) && !self.impossible.contains(&name);
        if is_wanted {
            self.present.push(name);
        }
        is_wanted
    }
}

/// `Ord` for `::core::cmp::Ord`. A derive of another crate keeps its whole path.
fn derive_name(path: &TokenStream) -> String {
    let text = path.to_string().replace(' ', "");
    let segments: Vec<_> = text.trim_start_matches("::").split("::").collect();
    match segments.as_slice() {
        ["core" | "std" | "serde" | "serde_derive", .., last] => (*last).to_owned(),
        _ => segments.join("::"),
    }
}

fn split_at_commas(tokens: TokenStream) -> Vec<TokenStream> {
    let (mut parts, mut part) = (Vec::new(), TokenStream::new());
    for token in tokens {
        match token {
            TokenTree::Punct(punct) if punct.as_char() == ',' => {
                parts.push(std::mem::take(&mut part));
            }
            other => part.append(other),
        }
    }
    if !part.is_empty() {
        parts.push(part);
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::DeriveFilter;

    fn filtered(source: &str) -> String {
        let (present, impossible) = (vec!["Eq".to_owned()], vec!["Ord".to_owned()]);
        let kept = DeriveFilter { present, impossible }.apply(source.parse().unwrap());
        kept.to_string().replace(' ', "")
    }

    #[test]
    fn only_derives_that_would_fail_are_taken_out() {
        assert_eq!(filtered("#[derive(::std::cmp::Eq, Ord, Mine,)]"), "#[derive(Mine)]");
        assert_eq!(filtered("#[derive(Eq)] #[must_use]"), "#[must_use]");
        assert_eq!(
            filtered("#[derive(Mine)] #[derive(Mine, a::Eq)]"),
            "#[derive(Mine)]#[derive(a::Eq)]"
        );
        assert_eq!(filtered("#[cfg_attr(test, derive(Eq))]"), "");
        assert_eq!(
            filtered("#[cfg_attr(a, derive(Eq, Mine))] #[cfg_attr(not(a), derive(Mine))]"),
            "#[cfg_attr(a,derive(Mine))]#[cfg_attr(not(a),derive(Mine))]"
        );
    }
}
