//! The messages that a method's inline parameters and results make.

use heck::ToUpperCamelCase;

use crate::syntax::{Field, Method, Name, Payload, Service};

pub struct InlineMessage<'s> {
    pub name: Name,
    pub fields: &'s [Field],
    pub method: &'s Method,
}

/// Each method's request and then its response, where they are inline and not empty.
pub fn inline_messages(service: &Service) -> Vec<InlineMessage<'_>> {
    let mut messages = Vec::new();
    for method in &service.methods.rows {
        let prefix = format!("{}{}", service.name.text, method.name.text.to_upper_camel_case());
        let payloads = [(Some(&method.input), "Request"), (method.output.as_ref(), "Response")];
        for (payload, suffix) in payloads {
            if let Some(Payload::Inline(block)) = payload
                && !block.rows.is_empty()
            {
                let name = Name { text: format!("{prefix}{suffix}"), span: method.name.span };
                messages.push(InlineMessage { name, fields: &block.rows, method });
            }
        }
    }
    messages
}
