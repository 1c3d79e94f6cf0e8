//! Checking services, and making messages of their inline parameters and results.

use heck::ToUpperCamelCase;

use super::declarations::Kind;
use super::scope::{Resolved, Scope};
use super::{members, spec};
use crate::ir::{Definition, Encoding, SpecWire};
use crate::syntax::{self, Field, Method, Name, Payload, Service, TypeKind};

pub struct InlineMessage<'s> {
    pub name: Name,
    pub fields: &'s [Field],
    method: &'s Method,
}

pub fn inline_messages(service: &Service) -> impl Iterator<Item = InlineMessage<'_>> {
    service.methods.rows.iter().flat_map(move |method| {
        [(Some(&method.input), "Request"), (method.output.as_ref(), "Response")]
            .into_iter()
            .filter_map(move |part| {
                let (Some(Payload::Inline(block)), suffix) = part else { return None };
                let text = format!(
                    "{}{}{suffix}",
                    service.name.text,
                    method.name.text.to_upper_camel_case()
                );
                let name = Name { text, span: method.name.span };
                (!block.rows.is_empty()).then_some(InlineMessage {
                    name,
                    fields: &block.rows,
                    method,
                })
            })
    })
}

pub fn lower(service: &Service, wire: SpecWire, scope: &mut Scope<'_>) -> Vec<Definition> {
    members::check_unique(
        "method",
        service.methods.rows.iter().map(|method| &method.name),
        scope.sink,
    );
    for method in &service.methods.rows {
        if let Payload::Named(input) = &method.input {
            expect(input, &[Kind::Message], "a method's lone input must be a named message", scope);
        }
        for ty in method.channel.iter().flat_map(|channel| &channel.types) {
            expect(ty, &[Kind::Message], "a channel must carry a named message", scope);
        }
        match (&method.output, &method.channel) {
            (Some(Payload::Named(output)), Some(_)) => {
                expect(
                    output,
                    &[Kind::Message],
                    "a method with a channel can only return a message",
                    scope,
                );
            }
            (Some(Payload::Named(output)), None) => {
                let rule = "a method's lone output must be a named message or a service";
                expect(output, &[Kind::Message, Kind::Service], rule, scope);
            }
            _ => {}
        }
    }
    let define = |message: InlineMessage<'_>| {
        let shape = spec::message(message.fields, wire, scope);
        scope.define(&message.name, &message.method.docs, shape, Encoding::Message(wire))
    };
    inline_messages(service).map(define).collect()
}

fn expect(ty: &syntax::Type, kinds: &[Kind], rule: &str, scope: &mut Scope<'_>) {
    if let TypeKind::Path(path) = &ty.kind {
        match scope.resolve(path, ty.span) {
            None => return,
            Some(Resolved::Declared(symbol)) if kinds.contains(&symbol.kind) => return,
            Some(_) => {}
        }
    }
    scope.sink.error(rule).at(ty.span).help("declare a message that holds it, and name that here");
}
