//! Lowering services, and the messages that their inline parameters and results make.

use specc_diagnostics::DiagnosticKind::InvalidType;
use specc_ir::{Definition, DefinitionId, Docs, Kind, Method, Reply, Service, SpecWire};

use super::inline::inline_messages;
use super::scope::{Resolved, Scope};
use super::spec_type::Position;
use super::symbol::{Class, Symbol};
use super::{members, records};
use crate::syntax::{self, Payload, TypeKind};

/// The service, whose id is the next, and then its inline messages.
pub fn lower(
    service: &syntax::Service,
    docs: &Docs,
    wire: SpecWire,
    scope: &mut Scope<'_>,
) -> Vec<Definition> {
    let rows = &service.methods.rows;
    members::check_unique("method", rows.iter().map(|method| &method.name), scope.sink);
    let mut lowering = Methods { last_id: scope.next_id, scope };
    let methods = rows.iter().map(|method| lowering.method(method)).collect();
    let kind = Kind::Service(Service { wire, is_subservice: service.is_subservice, methods });

    let mut definitions = vec![scope.define(&service.name, docs, kind)];
    for message in inline_messages(service) {
        let fields = records::tagged(message.fields, Position::Field, wire, scope);
        let kind = Kind::Message { wire, fields };
        definitions.push(scope.define(&message.name, &message.method.docs, kind));
    }
    definitions
}

struct Methods<'m, 's> {
    scope: &'m mut Scope<'s>,
    /// That of the service, or of the last inline message so far.
    last_id: DefinitionId,
}

impl Methods<'_, '_> {
    fn method(&mut self, method: &syntax::Method) -> Method {
        let input = match &method.input {
            Payload::Named(ty) => {
                self.message(ty, "a method's lone input must be a named message or union")
            }
            Payload::Inline(block) => self.inline(&block.rows),
        };
        let channel = method.channel.as_ref();
        Method {
            name: method.name.text.clone(),
            docs: method.docs.clone(),
            span: method.span,
            input,
            from_client: self.item(channel.and_then(|channel| channel.from_client.as_ref())),
            from_server: self.item(channel.and_then(|channel| channel.from_server.as_ref())),
            reply: self.reply(method).unwrap_or(Reply::Empty),
            deprecated: None,
        }
    }

    fn item(&mut self, ty: Option<&syntax::Type>) -> Option<DefinitionId> {
        self.message(ty?, "a channel must carry a named message or union")
    }

    fn reply(&mut self, method: &syntax::Method) -> Option<Reply> {
        if method.is_oneway {
            return Some(Reply::Oneway);
        }
        let ty = match method.output.as_ref()? {
            Payload::Inline(block) => return self.inline(&block.rows).map(Reply::Message),
            Payload::Named(ty) => ty,
        };
        if method.channel.is_some() {
            let rule = "a method with a channel can only return a message or a union";
            return self.message(ty, rule).map(Reply::Message);
        }
        let rule = "a method's lone output must be a named message, a union or a service";
        let Symbol { class, id, .. } =
            self.expect(ty, &[Class::Message, Class::Union, Class::Service], rule)?;
        Some(if class == Class::Service { Reply::Subservice(id) } else { Reply::Message(id) })
    }

    fn inline(&mut self, fields: &[syntax::Field]) -> Option<DefinitionId> {
        if fields.is_empty() {
            return None;
        }
        self.last_id.0 += 1;
        Some(self.last_id)
    }

    fn message(&mut self, ty: &syntax::Type, rule: &str) -> Option<DefinitionId> {
        Some(self.expect(ty, &[Class::Message, Class::Union], rule)?.id)
    }

    fn expect(&mut self, ty: &syntax::Type, classes: &[Class], rule: &str) -> Option<Symbol> {
        if let TypeKind::Path(path) = &ty.kind
            && let Resolved::Declared(symbol) = self.scope.resolve(path, ty.span)?
            && classes.contains(&symbol.class)
        {
            return Some(symbol);
        }
        self.scope
            .sink
            .error(InvalidType, rule)
            .at(ty.span)
            .help("declare a message that holds it, and name that here");
        None
    }
}
