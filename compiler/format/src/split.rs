//! Refusing to join what stands on two lines.
//!
//! The grammar pairs words whatever lies between them. So a word too many or too few makes other
//! fields of all that follows, and formatting would make that look as if it were meant.

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_front::inline_messages;
use specc_front::syntax::{Field, File, ItemKind, Method, Payload};
use specc_ir::Span;

pub fn check(tree: &File, sink: &mut Sink) {
    let code = &tree.comments.code;
    for item in &tree.items {
        if let ItemKind::Record(record) = &item.kind {
            check_fields(&record.fields.rows, code, sink);
        }
        if let ItemKind::Service(service) = &item.kind {
            for message in inline_messages(service) {
                check_fields(message.fields, code, sink);
            }
            for method in
                service.methods.rows.iter().filter(|method| has_split_output(method, code))
            {
                report("method", method.span, sink);
            }
        }
    }
}

fn check_fields(fields: &[Field], code: &str, sink: &mut Sink) {
    if let Some(field) = fields.iter().find(|field| is_split(field, code)) {
        report("field", field.span(), sink);
    }
}

fn is_split(field: &Field, code: &str) -> bool {
    follows_break(field.ty.span, code)
        || field.tag.as_ref().is_some_and(|tag| follows_break(tag.span, code))
}

fn has_split_output(method: &Method, code: &str) -> bool {
    matches!(&method.output, Some(Payload::Named(ty)) if follows_break(ty.span, code))
}

fn follows_break(span: Span, code: &str) -> bool {
    code[..span.start].trim_end_matches([' ', '\t']).ends_with('\n')
}

fn report(what: &str, span: Span, sink: &mut Sink) {
    sink.error(
        DiagnosticKind::Syntax,
        format!("these lines read as one {what}, so the file was left alone"),
    )
    .at(span)
    .help(format!("look for a word too many or too few; if it is one {what}, put it on one line"));
}
