//! Uses of what is deprecated, or what Durable calls obsolete.

use specc_front::Target;
use specc_front::syntax::durable::Entry;
use specc_ir::Span;

use crate::finding::Finding;
use crate::lint::Lint;
use crate::subject::Subject;

pub fn check(subject: &Subject<'_>, within: Span, findings: &mut Vec<Finding>) {
    let ir = &subject.analysis.ir;
    for reference in subject.references_in(within) {
        let (name, deprecated) = match reference.target {
            Target::Module(_) => continue,
            Target::Definition(id) => (&ir[id].name, &ir[id].deprecated),
            Target::Member(id, index) => {
                let Some(enumeration) = ir[id].enumeration() else { continue };
                (&enumeration.members[index].name, &enumeration.members[index].deprecated)
            }
        };
        if let Some(reason) = deprecated {
            let message = format!("`{name}` is deprecated");
            let finding = Finding::new(Lint::Deprecated, reference.span, message);
            findings.push(if reason.is_empty() { finding } else { finding.note(reason) });
        }
    }
}

pub fn check_entry(subject: &Subject<'_>, entry: &Entry, findings: &mut Vec<Finding>) {
    if entry.obsolete.is_none() {
        let fields = entry.layout.iter().flatten().map(|(_, reference)| reference);
        for reference in entry.meaning_of.iter().chain(fields) {
            check(subject, reference.span, findings);
        }
    }
}
