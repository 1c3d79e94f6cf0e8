//! The text of a service's methods.

use specc_front::syntax::{Block, Channel, Field, Method, Payload};

use crate::rows::{Row, Source};

impl Source<'_> {
    pub fn method(&self, method: &Method) -> Row {
        let mut parts = vec![match &method.input {
            Payload::Named(ty) => format!("{}({})", method.name.text, self.ty(ty)),
            Payload::Inline(block) => format!("{}{}", method.name.text, self.parameters(block)),
        }];
        parts.extend(method.channel.as_ref().map(|channel| self.channel(channel)));
        match &method.output {
            Some(Payload::Named(ty)) => parts.push(self.ty(ty)),
            Some(Payload::Inline(block)) => parts.push(self.parameters(block)),
            None if method.is_oneway => parts.push("oneway".to_owned()),
            None => {}
        }
        parts.extend(self.annotations(&method.annotations));
        let text = if self.has_loose_comments(method) {
            self.written(method.span)
        } else {
            parts.join(" ")
        };
        Row { range: method.span.range(), cells: vec![text], stands_apart: false }
    }

    /// Whether it has a comment that is not among parameters, and so has no place to go.
    fn has_loose_comments(&self, method: &Method) -> bool {
        let mut placed = 0;
        for payload in [&method.input].into_iter().chain(&method.output) {
            if let Payload::Inline(block) = payload {
                placed += self.comments.within(block.span.range()).len();
            }
        }
        placed < self.comments.within(method.span.range()).len()
    }

    fn channel(&self, channel: &Channel) -> String {
        let mut streams = Vec::new();
        if let Some(ty) = &channel.from_client {
            streams.push(format!("<-{}", self.ty(ty)));
        }
        if let Some(ty) = &channel.from_server {
            streams.push(format!("{}->", self.ty(ty)));
        }
        format!("({})", streams.join(", "))
    }

    /// Parameters that were written on one line stay on one.
    fn parameters(&self, block: &Block<Field>) -> String {
        let range = block.span.range();
        let rows: Vec<_> = block.rows.iter().map(|field| self.field(field)).collect();
        if self.text[range.clone()].contains('\n') || self.has_comments(range.clone()) {
            return self.block(range, rows, ",", 1);
        }
        let texts: Vec<_> = rows.iter().map(|row| row.cells.join(" ")).collect();
        format!("({})", texts.join(", "))
    }
}
