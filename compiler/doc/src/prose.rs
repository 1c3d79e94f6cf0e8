//! Comments as paragraphs. Nothing in them is markup, but for `code` between backticks.

use maud::{Markup, html};
use specc_diagnostics::printable;

/// A line that is shorter than this was ended on purpose, and not just wrapped.
const WRAPPED: usize = 60;

/// `text` with nothing that could reorder or hide what is around it.
pub fn shown(text: &str) -> String {
    printable(&text.replace('\t', " ")).into_owned()
}

pub fn paragraphs(docs: &[String]) -> Markup {
    html! {
        @for lines in docs.split(String::is_empty).filter(|lines| !lines.is_empty()) {
            p {
                @for (index, line) in unwrapped(lines).iter().enumerate() {
                    @if index > 0 { br; }
                    (inline(line))
                }
            }
        }
    }
}

/// The first paragraph, on one line.
pub fn summary(docs: &[String]) -> String {
    let first = docs.split(String::is_empty).find(|lines| !lines.is_empty());
    shown(&first.unwrap_or_default().join(" "))
}

fn unwrapped(lines: &[String]) -> Vec<String> {
    let (mut joined, mut is_open) = (Vec::<String>::new(), false);
    for line in lines {
        match joined.last_mut() {
            Some(last) if is_open && !begins_list_item(line) => last.extend([" ", line]),
            _ => joined.push(line.clone()),
        }
        is_open = line.len() >= WRAPPED;
    }
    joined
}

fn begins_list_item(line: &str) -> bool {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    line.starts_with("- ") || line.starts_with("* ") || after_number.starts_with(". ")
}

pub fn inline(text: &str) -> Markup {
    let text = shown(text);
    let has_spans = text.matches('`').count().is_multiple_of(2) && !text.contains("``");
    html! {
        @if has_spans {
            @for (index, piece) in text.split('`').enumerate() {
                @if index % 2 == 1 { code { (piece) } } @else { (piece) }
            }
        } @else {
            (text)
        }
    }
}
