//! New custom types that give one fingerprint two encodings. Neither is locked, so they are
//! compared with each other.

use std::collections::HashMap;

use super::encoding::Encodings;
use crate::findings::{Finding, Impact, Places};
use crate::model::{LayoutKind, Snapshot};

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Vec<Finding>) {
    // Schemas that are locked for the first time may have had both all along.
    let impact = if old.layouts.is_empty() { Impact::Source } else { Impact::Data };
    let (encodings, mut firsts) = (Encodings::new(new, new), HashMap::new());
    for (key, entry) in new.layouts.iter().filter(|(key, _)| !old.layouts.contains_key(key)) {
        let LayoutKind::Custom(base) = &entry.kind else { continue };
        let (name, fingerprint) = key;
        let (first_name, first_base) = *firsts.entry(fingerprint).or_insert((name, base));
        if name != first_name
            && let Some(difference) = encodings.difference(vec![(first_base, base)])
            && encodings.difference(vec![(base, first_base)]).is_some()
        {
            let message =
                format!("`{first_name}` and `{name}` have other bytes under the same fingerprint");
            findings.push(
                Finding::new(impact, message, Places::at(entry.presence.span))
                    .note(difference)
                    .note("a reader goes by the fingerprint alone, and cannot tell them apart")
                    .help("give one of them another fingerprint"),
            );
        }
    }
}
