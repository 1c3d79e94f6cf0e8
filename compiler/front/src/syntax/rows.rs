//! The rows between a definition's brackets.

use specc_ir::{Docs, Span};

use super::grammar::{Pair, Rule, child};
use super::tokens::Builder;
use super::tree::{Block, Field, Import, Setting};

impl<'a> Builder<'a> {
    pub(super) fn docs(&self, span: Span) -> Docs {
        self.comments.docs(self.text, span.start, &[span.end])
    }

    pub(super) fn block<Row>(
        &mut self,
        pair: &Pair<'a>,
        row_rule: Rule,
        build: fn(&mut Self, &Pair<'a>) -> Option<Row>,
    ) -> Option<Block<Row>> {
        let mut children = pair.clone().into_inner();
        let open = children
            .find(|child| matches!(child.as_rule(), Rule::open_brace | Rule::open_paren))?;
        let open = self.span(&open);
        let mut rows = Vec::new();
        let mut previous = None;
        for child in children {
            match child.as_rule() {
                Rule::stray_in_braces | Rule::stray_in_parens => {
                    self.stray_row(row_rule, &child, previous.take());
                }
                Rule::unclosed => self.unclosed(open, child.as_span().start()),
                rule if rule == row_rule => {
                    rows.extend(build(self, &child));
                    previous = Some(child);
                }
                _ => {}
            }
        }
        Some(Block { span: self.file.span(open.start..self.span(pair).end), rows })
    }

    pub(super) fn import(&mut self, pair: &Pair<'a>) -> Option<Import> {
        let alias = child(pair, Rule::name).map(|alias| self.name(&alias));
        let path = self.string(&child(pair, Rule::string)?)?;
        Some(Import { alias, path, annotations: self.annotations(pair) })
    }

    pub(super) fn setting(&mut self, pair: &Pair<'a>) -> Option<Setting> {
        let mut children = pair.clone().into_inner();
        let name = self.name(&children.next()?);
        let value = match children.next() {
            Some(next) if next.as_rule() == Rule::equals => Some(self.literal(&children.next()?)?),
            _ => None,
        };
        let (docs, annotations) = (self.docs(self.span(pair)), self.annotations(pair));
        Some(Setting { name, value, annotations, docs })
    }

    pub(super) fn field(&mut self, pair: &Pair<'a>) -> Option<Field> {
        let mut children = pair.clone().into_inner();
        let name = self.name(&children.next()?);
        let ty = self.ty(&children.next()?, 0)?;
        let tag = child(pair, Rule::integer).and_then(|tag| self.literal(&tag));
        let (docs, annotations) = (self.docs(self.span(pair)), self.annotations(pair));
        Some(Field { name, ty, tag, annotations, docs })
    }

    /// A field of a message, or a case. With no tag to end it, any two words make one.
    pub(super) fn tagged_field(&mut self, pair: &Pair<'a>) -> Option<Field> {
        if child(pair, Rule::integer).is_none() && self.is_mistaken_for_field(pair) {
            return None;
        }
        self.field(pair)
    }
}
