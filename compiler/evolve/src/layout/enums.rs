//! What a change of a Layout enum does to code. What it does to data shows in the types that hold it.

use crate::findings::{Finding, Places};
use crate::model::{Snapshot, short};

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Vec<Finding>) {
    for (name, before) in old.layout_enums.iter().filter(|(_, before)| before.presence.is_live()) {
        let Some(now) = new.layout_enums.get(name) else {
            findings.push(Finding::removed("enum", name, before.presence));
            continue;
        };
        for (ordinal, member) in &before.members {
            let full = format!("{}.{}", short(name), member.name);
            match now.members.get(ordinal) {
                Some(same) if same.name == member.name => {}
                Some(other) => findings.push(
                    Finding::source(
                        format!(
                            "the ordinal {ordinal} of `{full}` is now that of `{}`",
                            other.name
                        ),
                        Places::of(member.presence, other.presence),
                    )
                    .note("code and JSON that use the old name or the number stop working")
                    .help("update those with it, or keep the member as it was"),
                ),
                None => findings.push(Finding {
                    places: Places::of(member.presence, now.presence),
                    ..Finding::removed("member", &full, member.presence)
                }),
            }
        }
    }
}
