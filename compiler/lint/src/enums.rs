//! Spec enums that have no member for their zero value.

use specc_front::syntax::Enum;
use specc_ir::Value;

use crate::finding::Finding;
use crate::lint::Lint;

pub fn check(item: &Enum, findings: &mut Vec<Finding>) {
    // With no base it is Go's, which the compiler checks, or Layout's, whose default is a member.
    let Some(base) = &item.base else { return };
    let zero = if base.text == "string" { Value::String(String::new()) } else { Value::Integer(0) };
    if item.members.rows.iter().flat_map(|row| &row.value).all(|literal| literal.value != zero) {
        let message = format!("the enum `{}` has no member with the value {zero}", item.name.text);
        findings.push(
            Finding::new(Lint::NoZeroMember, item.name.span, message)
                .note(format!("an absent field reads as {zero}, which would be `Unrecognized`"))
                .help(format!("add a member such as `Unset = {zero}`")),
        );
    }
}
