//! Changes of services. A call names its module, service and method, but no type and no subservice.

use std::collections::HashSet;

use crate::findings::{Finding, Impact, Places};
use crate::model::{Method, Renames, Reply, Service, Snapshot, State, renamed, short};
use crate::spec::{Comparison, Exchange, Pair, Refusal, as_reader};

/// Whether services are part of what the schemas promise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Services {
    /// They are not recorded, and a change that would break a call is only a warning.
    #[default]
    Unlocked,
    /// They are recorded, and such a change fails.
    Locked,
}

pub fn check<'s>(
    (old, new): (&'s Snapshot, &'s Snapshot),
    comparison: &mut Comparison<'s>,
    services: Services,
    findings: &mut Vec<Finding>,
) {
    if old.services.is_empty() {
        return;
    }
    let old_reader = as_reader(old);
    let exchange = Exchange::new((old, new), &old_reader, comparison.renames());
    let mut checker = Checker {
        old,
        new,
        comparison,
        exchange,
        causes: HashSet::new(),
        waiting: Vec::new(),
        findings: Vec::new(),
    };
    for (name, before) in old.services.iter().filter(|(_, before)| before.presence.is_live()) {
        match new.services.get(name) {
            Some(now) if before.is_subservice || !now.is_subservice => {
                checker.waiting.push((name, name))
            }
            None if before.is_subservice => {
                findings.push(Finding::removed("subservice", name, before.presence))
            }
            now => {
                let places = Places {
                    now: now.map(|now| now.presence.span),
                    ..Places::gone(before.presence)
                };
                checker.findings.push(unimplemented(&format!("the service `{name}`"), places));
            }
        }
    }
    let mut seen = HashSet::new();
    while let Some(names) = checker.waiting.pop() {
        if seen.insert(names) {
            checker.service(names);
        }
    }
    for mut finding in checker.findings {
        if services == Services::Unlocked && finding.breaks_data() {
            finding.impact = Impact::Source;
            finding.notes.push("with `--services`, this is an error".to_owned());
        }
        findings.push(finding);
    }
}

/// `next` has the services that the schemas declare. It is left with those that are to be recorded.
pub fn remember(old: &Snapshot, next: &mut Snapshot, renames: &Renames, services: Services) {
    if services == Services::Unlocked {
        next.services.clear();
    }
    for (name, before) in &old.services {
        if services == Services::Locked && before.presence.state != State::Outside {
            continue;
        }
        let mut kept = before.clone();
        for (Method { input, from_client, from_server, reply }, _) in kept.methods.values_mut() {
            let result = if let Reply::Message(result) = reply { Some(result) } else { None };
            for ty in [input.as_mut(), from_client.as_mut(), from_server.as_mut(), result]
                .into_iter()
                .flatten()
            {
                *ty = renamed(ty, renames).to_owned();
            }
        }
        next.services.insert(name.clone(), kept);
    }
}

struct Checker<'c, 's> {
    old: &'s Snapshot,
    new: &'s Snapshot,
    comparison: &'c mut Comparison<'s>,
    exchange: Exchange<'c>,
    /// The changes within types that have been reported. Many methods may share one.
    causes: HashSet<String>,
    /// Old services, each with the new one that gets its calls.
    waiting: Vec<(&'s String, &'s String)>,
    findings: Vec<Finding>,
}

impl<'s> Checker<'_, 's> {
    fn service(&mut self, (old_name, new_name): (&'s String, &'s String)) {
        let (Some(before), Some(now)) =
            (self.old.services.get(old_name), self.new.services.get(new_name))
        else {
            return;
        };
        let Service { wire, methods, .. } = before;
        if *wire != now.wire {
            let places = Places::of(before.presence, now.presence);
            let finding =
                Finding::moved_wire(short(new_name), wire.name(), now.wire.name(), places);
            self.findings.push(finding.note("neither side could read the other's calls"));
        }
        for (name, (old, presence)) in methods {
            let full = format!("{}.{name}", short(old_name));
            match now.methods.get(name) {
                Some((new, now)) => self.method(&full, old, new, Places::of(*presence, *now)),
                None => {
                    let places = Places::of(*presence, now.presence);
                    self.findings.push(unimplemented(&format!("the method `{full}`"), places));
                }
            }
        }
    }

    fn method(&mut self, name: &str, old: &'s Method, new: &'s Method, places: Places) {
        let (before, now) = (kind(old), kind(new));
        if before != now {
            return self.findings.push(
                Finding::data(
                    format!("the method `{name}` changed its kind from {before} to {now}"),
                    places,
                )
                .note("the two sides of a call would expect other messages")
                .help(KEEP_THE_METHOD),
            );
        }
        if let (Reply::Subservice(old), Reply::Subservice(new)) = (&old.reply, &new.reply) {
            self.waiting.push((old, new));
            if old != new {
                let message = format!("`{name}` led to `{old}`, and now leads to `{new}`");
                self.findings.push(
                    Finding::source(message, places)
                        .note("a call does not name its subservice, but the Rust type changes")
                        .help("update the code that uses it, or keep the old subservice"),
                );
            }
        }
        let parts = [
            ("input", "servers", old.input.as_ref(), new.input.as_ref()),
            ("item from the client", "servers", old.from_client.as_ref(), new.from_client.as_ref()),
            ("item from the server", "clients", old.from_server.as_ref(), new.from_server.as_ref()),
            ("result", "clients", old.result(), new.result()),
        ];
        for (part, readers, old, new) in parts {
            let refusal = old.zip(new).and_then(|(old, new)| self.exchange.refusal(old, new));
            if old.map(|old| renamed(old, self.comparison.renames())) == new.map(String::as_str) {
                // What new readers refuse is an error of the type itself.
                if let Some(Refusal::ByOld(cause)) = refusal
                    && self.causes.insert(cause.clone())
                {
                    let message = format!("old {readers} may refuse the {part} of `{name}`");
                    self.findings.push(
                        Finding::source(message, places)
                            .note(cause)
                            .help("update every reader before a writer makes use of the change"),
                    );
                }
                continue;
            }
            let message =
                format!("the {part} of `{name}` changed from {} to {}", shown(old), shown(new));
            let refusal = refusal.map(|refusal| match refusal {
                Refusal::ByNew(cause) => cause,
                Refusal::ByOld(cause) => format!("old {readers} may refuse it: {cause}"),
            });
            let finding = match self.obstacle(old, new).or(refusal) {
                Some(obstacle) => {
                    Finding::data(message, places).note(obstacle).help(KEEP_THE_METHOD)
                }
                None => Finding::source(message, places)
                    .note("calls between old and new still work, but the Rust type changes")
                    .help("update the code that uses it, or keep the old type"),
            };
            self.findings.push(finding);
        }
    }

    /// Why `new` cannot take the place of `old`. No type is the empty message.
    fn obstacle(&mut self, old: Option<&'s String>, new: Option<&'s String>) -> Option<String> {
        let (old, new) = match (old, new) {
            (Some(old), Some(new)) => (old, new),
            (None, Some(new)) if !self.comparison.new_reads_empty(new) => {
                return Some(format!(
                    "`{new}` refuses the empty message, which the old side sends"
                ));
            }
            (Some(old), None) if !self.comparison.old_reads_empty(old) => {
                return Some(format!(
                    "`{old}` refuses the empty message, which the new side sends"
                ));
            }
            (Some(old), None) => {
                let (_, row) = self.old.types.get(old)?.live_rows().next()?;
                return Some(format!("the empty message has no `{}`, as `{old}` had", row.name));
            }
            (None, _) => return None,
        };
        let (Some(before), Some(now)) = (self.old.types.get(old), self.new.types.get(new)) else {
            return Some(format!("the lock file does not have `{old}`"));
        };
        if let Some(cause) = self.comparison.cause(Pair::coded(old, new)) {
            return Some(cause.message.clone());
        }
        let mut rows = before.live_rows();
        let (key, row) =
            rows.find(|(key, row)| now.rows.get(key).is_none_or(|new| new.name != row.name))?;
        Some(format!("`{new}` is another message: it has no `{}` under the tag {key}", row.name))
    }
}

const KEEP_THE_METHOD: &str = "keep the method as it was, and add one under a new name";

fn unimplemented(what: &str, places: Places) -> Finding {
    Finding::data(format!("{what} was removed or renamed"), places)
        .note("a call names it, so old clients would get UNIMPLEMENTED")
        .help("keep it while such clients exist, and mark it `@deprecated`")
}

fn shown(ty: Option<&String>) -> String {
    ty.map_or("nothing".to_owned(), |name| format!("`{name}`"))
}

/// All that decides which messages a call has. In a stream, an input or a result is one more.
fn kind(method: &Method) -> String {
    let streams = match (&method.from_client, &method.from_server, &method.reply) {
        (None, None, Reply::Oneway) => return "oneway".to_owned(),
        (None, None, Reply::Subservice(_)) => return "a step to a subservice".to_owned(),
        (None, None, Reply::Empty | Reply::Message(_)) => return "unary".to_owned(),
        (Some(_), None, _) => "client streaming",
        (None, Some(_), _) => "server streaming",
        (Some(_), Some(_), _) => "streaming both ways",
    };
    let input = if method.input.is_some() { "an input" } else { "no input" };
    let result = if method.result().is_some() { "a result" } else { "no result" };
    format!("{streams} with {input} and {result}")
}
