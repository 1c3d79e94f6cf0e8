//! The methods of a service.

use super::grammar::{Pair, Rule, child};
use super::tokens::Builder;
use super::tree::{Channel, Method, Payload};

impl<'a> Builder<'a> {
    pub(super) fn method(&mut self, pair: &Pair<'a>) -> Option<Method> {
        let span = self.span(pair);
        let mut children = pair.clone().into_inner();
        let mut method = Method {
            span,
            name: self.name(&children.next()?),
            docs: self.docs(span),
            input: self.payload(&children.next()?)?,
            channel: None,
            output: None,
            is_oneway: false,
            annotations: self.annotations(pair),
        };
        for part in children {
            match part.as_rule() {
                Rule::annotation => {}
                Rule::oneway => method.is_oneway = true,
                Rule::channel => method.channel = Some(self.channel(&part)?),
                _ => method.output = Some(self.payload(&part)?),
            }
        }
        Some(method)
    }

    fn channel(&mut self, pair: &Pair<'a>) -> Option<Channel> {
        let mut channel = Channel { from_client: None, from_server: None };
        if let Some(incoming) = child(pair, Rule::incoming) {
            channel.from_client = Some(self.ty(&child(&incoming, Rule::spec_type)?, 0)?);
        }
        if let Some(outgoing) = child(pair, Rule::outgoing) {
            channel.from_server = Some(self.ty(&child(&outgoing, Rule::spec_type)?, 0)?);
        }
        Some(channel)
    }

    fn payload(&mut self, pair: &Pair<'a>) -> Option<Payload> {
        Some(match pair.as_rule() {
            Rule::parameters => {
                Payload::Inline(self.block(pair, Rule::field, Self::tagged_field)?)
            }
            Rule::lone_input => Payload::Named(self.ty(&child(pair, Rule::spec_type)?, 0)?),
            _ => Payload::Named(self.ty(pair, 0)?),
        })
    }
}
