//! Reading the rest of a definitions.json in which some entries are not JSON.

use std::ops::Range;

use pest::Parser;
use specc_runtime::Uuid;

use super::braces::Braces;
use super::expected::expectation;
use super::grammar::{Grammar, Rule};
use super::trivia::Comments;

/// The file is parsed again for each, so a hostile one must not have many.
const MOST_DAMAGED: usize = 8;

/// Hides the entry that has a syntax error at `at`, and any others. `None` if that does not help.
pub fn hide_damaged_entries(comments: &mut Comments, mut at: usize) -> Option<()> {
    for _ in 0..MOST_DAMAGED {
        comments.hide(entry_around(&comments.code, at)?);
        match Grammar::parse(Rule::json_file, &comments.code) {
            Ok(_) => return Some(()),
            Err(error) => at = expectation(&error).0,
        }
    }
    None
}

/// From the last GUID key before `at` to the end of its object, or else to the next such key.
fn entry_around(code: &str, at: usize) -> Option<Range<usize>> {
    let start = code[..at]
        .rmatch_indices('"')
        .map(|(quote, _)| quote)
        .find(|&quote| is_key(code, quote))?;
    let mut later = code.match_indices('"').map(|(quote, _)| quote);
    let next = later.find(|&quote| quote > start && is_key(code, quote));
    let open = start + code[start..].find('{')?;
    let Some(end) = Braces::of(code).end(open).filter(|&end| next.is_none_or(|next| end <= next))
    else {
        return Some(start..next?);
    };
    let rest = code[end..].trim_start();
    Some(start..code.len() - rest.strip_prefix(',').unwrap_or(rest).len())
}

/// Whether the string that begins at `quote` is a GUID that an object follows.
fn is_key(code: &str, quote: usize) -> bool {
    let Some((text, rest)) = code[quote + 1..].split_once('"') else { return false };
    Uuid::try_parse(text).is_ok()
        && rest.trim_start().trim_start_matches(':').trim_start().starts_with('{')
}
