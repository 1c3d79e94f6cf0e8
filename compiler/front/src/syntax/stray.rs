//! Saying what is wrong with text that the grammar stepped over, by parsing it again alone.

use pest::Parser;
use specc_ir::Span;

use super::expected;
use super::grammar::{Grammar, Pair, Rule, child};
use super::tokens::Builder;
use super::tree::Item;

impl Builder<'_> {
    pub(super) fn stray_item(&mut self, rule: Rule, span: Span) -> Option<Item> {
        let code = &self.comments.code;
        if self.sink.is_full() {
            return None;
        }
        let (at, wanted) = expected::expectation(&Grammar::parse(rule, &code[span.start..]).err()?);
        if at > 0 {
            expected::report(&wanted, code, span.start + at, self.file, self.sink);
            return None;
        }
        expected::report("a definition", code, span.start, self.file, self.sink).note(match rule {
            Rule::spec_item => "a .spec file holds `module`, `import`, `options`, `const`, `enum`, `type`, `message`, `struct` and `service`",
            _ => "a .layout file holds `module`, `import`, `options`, `enum`, `entity` and `custom`",
        });
        None
    }

    pub(super) fn stray_row(&mut self, rule: Rule, stray: &Pair<'_>, previous: Option<Pair<'_>>) {
        let (code, start) = (&self.comments.code, stray.as_span().start());
        let lacks_tag = |field: &Pair<'_>| {
            let on_same_line =
                code[self.span(field).end..start].bytes().all(|byte| b" \t".contains(&byte));
            rule == Rule::field && on_same_line && child(field, Rule::integer).is_none()
        };
        if let Some(field) = previous.filter(lacks_tag) {
            // A word too many, or too few, makes a field of it and the name on the next line.
            let span = self.span(&field);
            let begins_line = code[..span.start].trim_end_matches([' ', '\t']).ends_with('\n');
            let (wanted, at) = match code[span.range()].find('\n') {
                Some(_) if begins_line => ("a name and a type", span.start),
                Some(_) => ("a tag", span.start),
                None => ("a tag", start),
            };
            expected::report(wanted, code, at, self.file, self.sink)
                .help("a field is its name, its type and its tag: `grams int64 2`");
        } else if self.sink.is_full() || self.run(rule, start).is_some() {
            expected::report("a name", code, start, self.file, self.sink);
        }
    }
}
