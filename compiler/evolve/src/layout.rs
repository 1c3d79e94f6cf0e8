//! Breaking changes of Layout entities and custom types.

use std::collections::HashMap;

use crate::findings::Findings;
use crate::snapshot::Snapshot;

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Findings) {
    let by_fingerprint: HashMap<_, _> =
        new.layouts.iter().map(|entry| (&entry.0.1, entry)).collect();
    let by_name: HashMap<_, _> = new.layouts.iter().map(|(key, now)| (&key.0, now)).collect();
    for (key @ (name, fingerprint), before) in
        old.layouts.iter().filter(|(_, before)| !before.presence.is_removed)
    {
        let Some(((new_name, _), now)) =
            new.layouts.get_key_value(key).or(by_fingerprint.get(fingerprint).copied())
        else {
            // The fingerprint of each entity that held a custom type has changed with it.
            if before.custom.is_none() {
                findings
                    .breaks_data(format!("no entity has the fingerprint {fingerprint} of `{name}` any more"), (by_name.get(name).map(|now| now.presence.span), before.presence.span))
                    .note("stored events of that version would be refused as unknown")
                    .help("keep the old version under another identifier, with the same hashed name in quotes");
            }
            continue;
        };
        let places = (Some(now.presence.span), before.presence.span);
        if before.wire != now.wire {
            let harm = "the wires differ in the bytes of BigDecimal and the fingerprints of enums, so old data may be misread";
            findings.moved_wire(name, &before.wire, &now.wire, harm, places);
        } else if before.custom != now.custom {
            findings
                .breaks_data(format!("the custom type `{name}` has other bytes under the same fingerprint"), places)
                .note("the entities that hold it keep their fingerprints, so old events would be misread")
                .help("keep it, and declare a new custom type with another fingerprint");
        } else if name != new_name {
            findings.renamed(
                if now.custom.is_some() { "the custom type" } else { "the entity" },
                name,
                new_name,
                places,
            );
        }
    }
}
