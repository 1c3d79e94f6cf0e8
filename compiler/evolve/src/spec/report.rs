//! The findings of a whole comparison of Spec types.

use super::history::Comparison;
use super::records::Link;
use crate::findings::{Finding, Places};
use crate::model::{SpecType, renamed};

/// How many differences between a field's old type and its new one are listed.
const MOST_DETAILS: usize = 3;

pub fn report(comparison: &Comparison<'_>, findings: &mut Vec<Finding>) {
    let Comparison { sides, pairs, .. } = comparison;
    for (name, before) in &sides.old.types {
        if before.presence.is_live() && !sides.new.types.contains_key(renamed(name, &sides.renames))
        {
            findings.push(removed(name, before, comparison));
        }
    }
    for &pair in &comparison.successions {
        if pair.old != pair.new {
            let (before, now) = (&sides.old.types[pair.old], &sides.new.types[pair.new]);
            let places = Places::of(before.presence, now.presence);
            findings.push(Finding::renamed("type", pair.old, pair.new, places));
        }
        let verdict = pairs.verdict(pair);
        findings.extend(verdict.findings.iter().cloned());
        findings.extend(verdict.links.iter().filter_map(|link| outcome(link, comparison)));
    }
}

fn removed(name: &str, before: &SpecType, comparison: &Comparison<'_>) -> Finding {
    let finding =
        Finding::source(format!("the type `{name}` was removed"), Places::gone(before.presence))
            .note(
                "code that uses it stops compiling, and only the raw form can still read its data",
            )
            .help("keep it while such data or code exists");
    match comparison.doubts.get(name) {
        Some((lookalike, cause)) => finding
            .note(format!("`{lookalike}` looks like it, but cannot take over its data: {cause}"))
            .help(
                "if it is the same type, move or rename it unchanged, and run `specc lock` first",
            ),
        None => finding,
    }
}

/// What a row comes to, now that the types that it holds have been compared.
fn outcome<'s>(link: &Link<'s>, comparison: &Comparison<'s>) -> Option<Finding> {
    if let Some(cause) = link.pairs.iter().find_map(|&pair| comparison.pairs.cause(pair)) {
        let mut failure = link.failure.clone();
        failure.message = format!("{}: {}", failure.message, cause.message);
        failure.notes.clone_from(&cause.notes);
        return Some(failure);
    }
    let mut warning = link.warning.clone()?;
    let details = link.pairs.iter().flat_map(|&pair| {
        let verdict = comparison.pairs.verdict(pair);
        verdict.findings.iter().chain(verdict.links.iter().filter_map(|link| link.warning.as_ref()))
    });
    warning.notes.extend(details.take(MOST_DETAILS).map(|detail| detail.message.clone()));
    Some(warning)
}
