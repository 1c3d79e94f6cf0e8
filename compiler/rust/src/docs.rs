//! Comments as documentation. They are plain text, so nothing in them may act as Markdown.

use proc_macro2::TokenStream;
use quote::quote;
use specc_diagnostics::printable;

/// What follows `///` on each line.
pub fn lines(comment: &[String]) -> Vec<String> {
    let mut lines = Vec::with_capacity(comment.len());
    for line in comment {
        let line = escaped(&on_one_line(line));
        lines.push(if line.is_empty() { line } else { format!(" {line}") });
    }
    lines
}

pub fn attributes(comment: &[String]) -> TokenStream {
    let lines = lines(comment);
    quote!(#(#[doc = #lines])*)
}

/// Rustc prints the reason as it is, and rustdoc reads it as Markdown.
pub fn deprecation(reason: Option<&str>) -> TokenStream {
    let Some(reason) = reason else { return TokenStream::new() };
    let plain = on_one_line(&reason.replace("\r\n", " ").replace('\n', " "));
    let markdown = escaped(&plain);
    if plain.is_empty() {
        quote!(#[deprecated])
    } else if markdown == plain {
        quote!(#[deprecated = #plain])
    } else {
        quote! {
            #[cfg_attr(not(doc), deprecated = #plain)]
            #[cfg_attr(doc, deprecated = #markdown)]
        }
    }
}

fn on_one_line(text: &str) -> String {
    printable(text.replace('\t', " ").trim()).into_owned()
}

/// Keeps `code` and URLs useful, and disarms the rest.
fn escaped(line: &str) -> String {
    let mut out = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        let len = if let Some(len) = code_span(rest) {
            out.push_str(&rest[..len]);
            len
        } else if let Some(len) = url(rest) {
            out.extend(["<", &rest[..len], ">"]);
            len
        } else {
            let is_inside_word = out.ends_with(char::is_alphanumeric)
                && rest[c.len_utf8()..].starts_with(char::is_alphanumeric);
            let is_special = match c {
                '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '~' | '|' | '&' => true,
                '_' => !is_inside_word,
                '#' | '=' => out.is_empty(),
                // A marker of a list that is followed by wide space would begin a code block.
                ' ' => {
                    rest = &rest[rest.len() - rest.trim_start_matches(' ').len() - 1..];
                    false
                }
                _ => false,
            };
            out.extend(is_special.then_some('\\'));
            out.push(c);
            c.len_utf8()
        };
        rest = &rest[len..];
    }
    out
}

fn code_span(text: &str) -> Option<usize> {
    let len = text.strip_prefix('`')?.find('`').filter(|&len| len > 0)? + 2;
    (!text[len..].starts_with('`')).then_some(len)
}

fn url(text: &str) -> Option<usize> {
    text.strip_prefix("https://").or(text.strip_prefix("http://"))?;
    let end = text.find(|c: char| c.is_whitespace() || "<>\"`".contains(c)).unwrap_or(text.len());
    Some(text[..end].trim_end_matches(['.', ',', ';', ')']).len())
}

#[cfg(test)]
mod tests {
    use super::{deprecation, escaped};

    #[test]
    fn a_reason_stays_text_for_rustc_and_for_rustdoc() {
        let shown = |reason| deprecation(Some(reason)).to_string();
        assert_eq!(shown(""), "# [deprecated]");
        assert_eq!(shown("Use\nNew."), r#"# [deprecated = "Use New."]"#);
        let both = shown("Use New [v2].");
        assert!(both.contains(r#"(not (doc) , deprecated = "Use New [v2].")"#), "{both}");
        assert!(both.contains(r#"(doc , deprecated = "Use New \\[v2\\].")"#), "{both}");
    }

    #[test]
    fn markdown_is_disarmed_but_code_and_links_stay() {
        assert_eq!(escaped("[x] <T> */ `a<b>`"), r"\[x\] \<T\> \*/ `a<b>`");
        assert_eq!(escaped("```rust"), r"\`\`\`rust");
        assert_eq!(escaped("See https://example.com/a_b."), "See <https://example.com/a_b>.");
        assert_eq!(escaped("-      panic!() snake_case _x"), r"- panic!() snake_case \_x");
    }
}
