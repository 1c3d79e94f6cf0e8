//! Reading the rest of a definitions.json in which some entries are not JSON.

use std::ops::Range;

use pest::Parser;
use uuid::Uuid;

use super::braces::Braces;
use super::expected::expectation;
use super::grammar::{Grammar, Rule};
use super::trivia::Comments;

/// The file is parsed again for each, so a hostile one must not have many.
const MOST_DAMAGED: usize = 8;

/// Hides the entry that has a syntax error at `at`, and any others. `None` if that does not help.
pub fn hide_damaged_entries(comments: &mut Comments, mut at: usize) -> Option<()> {
    for _ in 0..MOST_DAMAGED {
        comments.hide(damaged_entry(&comments.code, at)?);
        match Grammar::parse(Rule::json_file, &comments.code) {
            Ok(_) => return Some(()),
            Err(error) => at = expectation(&error).0,
        }
    }
    None
}

/// The entry that is to blame for an error at `at`: the first that lacks a `}` and so takes in the
/// next, or else the last that begins before the error.
fn damaged_entry(code: &str, at: usize) -> Option<Range<usize>> {
    let quotes = code.match_indices('"').map(|(quote, _)| quote);
    let mut keys = quotes.filter(|&quote| is_key(code, quote)).peekable();
    let (braces, mut last) = (Braces::of(code), None);
    while let Some(start) = keys.next_if(|&start| start < at) {
        let end = braces.end(start + code[start..].find('{')?);
        if let Some(&next) = keys.peek()
            && end.is_none_or(|end| end > next)
        {
            return Some(start..next);
        }
        last = Some(start..end?);
    }
    let Range { start, end } = last?;
    let rest = code[end..].trim_start();
    Some(start..code.len() - rest.strip_prefix(',').unwrap_or(rest).len())
}

/// Whether the string that begins at `quote` is a GUID that an object follows.
fn is_key(code: &str, quote: usize) -> bool {
    let Some((text, rest)) = code[quote + 1..].split_once('"') else { return false };
    Uuid::try_parse(text).is_ok()
        && rest.trim_start().trim_start_matches(':').trim_start().starts_with('{')
}
