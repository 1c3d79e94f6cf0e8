//! Breaking changes of Durable definitions.

use std::collections::HashMap;

use crate::findings::Findings;
use crate::snapshot::Snapshot;

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Findings) {
    let added: HashMap<_, _> = new
        .definitions
        .iter()
        .filter(|(id, _)| !old.definitions.contains_key(id))
        .map(|entry| (&entry.1.name, entry))
        .collect();
    for (id, before) in old.definitions.iter().filter(|(_, before)| !before.is_built_in) {
        let (name, heir) = (&before.name, added.get(&before.name));
        let Some(now) = new.definitions.get(id) else {
            if !before.presence.is_removed {
                findings
                    .breaks_data(format!("the id {id} of `{name}` was removed"), (heir.map(|(_, heir)| heir.presence.span), before.presence.span))
                    .note("an entry has no length, so a file that holds this id cannot be read at all")
                    .help("keep the definition, and mark it `obsolete`");
            }
            continue;
        };
        let places = (Some(now.presence.span), before.presence.span);
        let renamed =
            || before.field_names.iter().zip(&now.field_names).filter(|(old, new)| old != new);
        if before.shape != now.shape || renamed().any(|(old, _)| now.field_names.contains(old)) {
            findings
                .breaks_data(format!("the id {id} of `{name}` has another shape"), places)
                .note("old files would be misread from this value on, and so would new files by old readers")
                .help("keep the old definition as it was, and give the new shape a new GUID");
            continue;
        }
        renamed().for_each(|(old, new)| {
            findings.renamed("the field", &format!("{name}.{old}"), new, places)
        });
        match heir {
            _ if *name == now.name => {}
            None => findings.renamed("the definition", name, &now.name, places),
            Some((new_id, heir)) => {
                findings
                    .breaks_source(format!("the name `{name}` moved from the id {id} to {new_id}"), (Some(heir.presence.span), before.presence.span))
                    .note(format!("old files still read, as `{}`, but code and JSON that say `{name}` no longer find their values", now.name))
                    .help("leave the name with its id, and give the new definition another");
            }
        }
    }
}
