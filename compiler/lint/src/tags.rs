//! Tags that need two bytes, where one would do.

use std::collections::HashSet;

use specc_front::syntax::{Field, Literal, Name};

use crate::finding::Finding;
use crate::lint::Lint;
use crate::subject::Subject;

const HIGHEST_SHORT: u16 = 255;

pub fn check(subject: &Subject<'_>, owner: &Name, fields: &[Field], findings: &mut Vec<Finding>) {
    let literals = fields.iter().flat_map(|field| &field.tag);
    let mut high = Vec::new();
    for literal in literals.clone() {
        // A locked tag can no longer be changed.
        if let Some(tag) = literal.as_tag()
            && tag > HIGHEST_SHORT
            && !subject.is_tag_locked(owner, tag)
        {
            high.push((tag, literal.span));
        }
    }
    if high.is_empty() {
        return;
    }
    let used: HashSet<_> = literals.filter_map(Literal::as_tag).collect();
    // A gap between tags may be that of a field which was removed before there was a lock.
    let highest = used.iter().copied().filter(|&tag| tag <= HIGHEST_SHORT).max().unwrap_or(0);
    let short = (highest + 1..=HIGHEST_SHORT).chain(1..highest);
    let free = short.filter(|&tag| !used.contains(&tag) && !subject.is_tag_locked(owner, tag));
    for ((tag, span), lower) in high.into_iter().zip(free) {
        let message = format!("the tag {tag} is above {HIGHEST_SHORT}, and {lower} is free");
        findings.push(
            Finding::new(Lint::HighTag, span, message)
                .note("wherever this field is present, the table of its message is twice as large")
                .help(format!("use {lower}, unless data has been stored under {tag}"))
                .fix(format!("Change the tag to {lower}"), span, lower.to_string()),
        );
    }
}
