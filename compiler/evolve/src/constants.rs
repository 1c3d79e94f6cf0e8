//! Changes of constants, which no data holds.

use crate::findings::{Finding, Places};
use crate::model::{Snapshot, State};

pub fn check(old: &Snapshot, new: &Snapshot, findings: &mut Vec<Finding>) {
    for (name, before) in old.constants.iter().filter(|(_, before)| before.presence.is_live()) {
        match new.constants.get(name) {
            None => findings.push(Finding::removed("constant", name, before.presence)),
            Some(now) if now.ty != before.ty => {
                let message =
                    format!("the constant `{name}` changed from `{}` to `{}`", before.ty, now.ty);
                findings.push(
                    Finding::source(message, Places::of(before.presence, now.presence))
                        .note("code that uses it stops compiling")
                        .help("update that with it, or declare a new constant"),
                );
            }
            Some(_) => {}
        }
    }
}

/// Adds to `next` the constants and the names of modules that are not among the inputs.
pub fn remember(old: &Snapshot, next: &mut Snapshot) {
    for (name, before) in
        old.constants.iter().filter(|(_, before)| before.presence.state == State::Outside)
    {
        next.constants.insert(name.clone(), before.clone());
    }
    for (path, before) in
        old.modules.iter().filter(|(_, before)| before.presence.state == State::Outside)
    {
        next.modules.insert(path.clone(), before.clone());
    }
}
