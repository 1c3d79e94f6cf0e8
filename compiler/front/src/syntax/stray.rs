//! Saying what is wrong with text that the grammar stepped over, or took for what it is not.

use pest::Parser;
use specc_diagnostics::DiagnosticKind::Syntax;
use specc_ir::Span;

use super::expected;
use super::grammar::{Grammar, Pair, Rule, child};
use super::habits::{self, Habit};
use super::language::Language;
use super::tokens::Builder;
use super::tree::Item;

const FIELD: &str = "a field is its name, its type and its tag: `grams int64 2`";

/// How far around an error its statement is looked for. This keeps a long line from costing its square.
const REACH: usize = 200;

impl<'a> Builder<'a> {
    pub(super) fn stray_item(&mut self, language: Language, span: Span) -> Option<Item> {
        if span.start < self.explained || self.sink.is_full() {
            return None;
        }
        let code = &self.comments.code;
        let statement = self.statement_from(span.start);
        if self.report_hyphenated_lint(statement) {
            return None;
        }
        if let Some(habit) = habits::of_item(&code[statement.range()], language) {
            self.report_habit(habit, statement);
            return None;
        }
        if let Some(kind) =
            unknown_kind(&code[statement.range()]).filter(|_| language == Language::Spec)
        {
            expected::report(
                "`message`, `value` or `union`",
                code,
                span.start + kind,
                self.file,
                self.sink,
            )
            .help("a named type, such as `type UserID uuid`, has no braces");
            return None;
        }
        let (rule, contents) = match language {
            Language::Layout => (
                Rule::layout_item,
                "a .layout file holds `module`, `import`, `options`, `enum`, `entity` and `custom`",
            ),
            _ => (
                Rule::spec_item,
                "a .spec file holds `module`, `import`, `options`, `const`, `enum`, `type`, `message`, `struct` and `service`",
            ),
        };
        let (at, wanted) = expected::expectation(&Grammar::parse(rule, &code[span.start..]).err()?);
        if at > 0 {
            expected::report(&wanted, code, span.start + at, self.file, self.sink);
        } else {
            expected::report("a definition", code, span.start, self.file, self.sink).note(contents);
        }
        None
    }

    pub(super) fn stray_row(&mut self, rule: Rule, stray: &Pair<'_>, previous: Option<Pair<'_>>) {
        let (code, start) = (&self.comments.code, stray.as_span().start());
        if start < self.explained || self.sink.is_full() {
            return;
        }
        if self.report_hyphenated_lint(self.statement_from(start)) {
            return;
        }
        let statement = self.statement_around(start);
        if let Some(habit) = habits::of_row(&code[statement.range()], start - statement.start, rule)
        {
            return self.report_habit(habit, statement);
        }
        match previous.filter(|row| rule == Rule::field && self.lacks_tag_at(row, start)) {
            Some(field) => {
                // A word too many, or too few, makes a field of it and the name on the next line.
                let span = self.span(&field);
                let at = if code[span.range()].contains('\n') { span.start } else { start };
                expected::report("a tag", code, at, self.file, self.sink).help(FIELD);
            }
            None if self.run(rule, start).is_some() => {
                expected::report("a name", code, start, self.file, self.sink);
            }
            None => {}
        }
    }

    /// Reports `@allow(name-case)`, if `statement` has the like.
    fn report_hyphenated_lint(&mut self, statement: Span) -> bool {
        let text = &self.comments.code[statement.range()];
        let Some((_, rest)) = text.split_once("@allow(") else { return false };
        let names = rest.split_once(')').map_or(rest, |(names, _)| names);
        let Some(hyphen) = names.find('-') else { return false };
        let at = statement.end - rest.len() + hyphen;
        self.sink
            .error(Syntax, "the name of a lint has underscores, and no hyphens")
            .at(self.file.span(at..at + 1))
            .help(format!("write `@allow({})`", names.replace('-', "_")));
        self.explained = statement.end;
        true
    }

    /// Whether `field` has no tag, and the stray at `start` stands where that would.
    fn lacks_tag_at(&self, field: &Pair<'_>, start: usize) -> bool {
        let gap = &self.comments.code[self.span(field).end..start];
        gap.bytes().all(|byte| b" \t".contains(&byte)) && child(field, Rule::integer).is_none()
    }

    /// Reports an untagged `field` that is only two words of something else.
    pub(super) fn is_mistaken_for_field(&mut self, field: &Pair<'a>) -> bool {
        let start = field.as_span().start();
        let is_explained = start < self.explained || self.report_label(start);
        let ty = child(field, Rule::spec_type).map(|ty| ty.as_span().start());
        let Some(next_line) = ty.filter(|&ty| self.begins_line(ty)) else { return is_explained };
        if !is_explained {
            let wanted = if self.begins_line(start) { "a name and a type" } else { "a tag" };
            expected::report(wanted, &self.comments.code, start, self.file, self.sink).help(FIELD);
        }
        // The words of the next line are paired wrongly too.
        if next_line >= self.explained && !self.report_label(next_line) {
            self.explained = self.statement_from(next_line).end;
        }
        true
    }

    /// Reports the statement at `start` if it begins with one of Protocol Buffers' labels.
    fn report_label(&mut self, start: usize) -> bool {
        let statement = self.statement_from(start);
        let Some(habit) = habits::of_labelled_field(&self.comments.code[statement.range()]) else {
            return false;
        };
        self.report_habit(habit, statement);
        true
    }

    /// Reports that the block which begins at `open` has ended at `at` with no bracket.
    pub(super) fn unclosed(&mut self, open: Span, at: usize) {
        if at < self.explained || self.comments.unended.is_some() {
            return;
        }
        if let Some(end) = self.closing_brace(open.start).filter(|&end| end > at) {
            let inner = self.statement_from(at);
            self.sink
                .error(Syntax, "types do not nest")
                .label(inner, "this is declared inside another")
                .label(open, "whose `{` is still open")
                .help("move it to the top level of the file, and name it in a field");
            self.explained = end;
            return;
        }
        let opening = &self.text[open.range()];
        let closing = if opening == "(" { ')' } else { '}' };
        self.sink
            .error(Syntax, format!("this `{opening}` is never closed"))
            .at(open)
            .help(format!("add a `{closing}` after its last line"));
    }

    fn report_habit(&mut self, habit: Habit, statement: Span) {
        self.sink.error(Syntax, habit.message).at(statement).help(habit.help);
        let opens_block = self.comments.code[statement.range()].ends_with('{');
        let block_end = if opens_block { self.closing_brace(statement.end - 1) } else { None };
        self.explained = block_end.unwrap_or(statement.end);
    }

    /// The text from `start` to the end of its line, a `;` or a `}`, or through a `{`.
    fn statement_from(&self, start: usize) -> Span {
        let rest = &self.comments.code[start..];
        let mut len = 0;
        for c in rest.chars().take(REACH).take_while(|c| !matches!(c, '\n' | ';' | '}')) {
            len += c.len_utf8();
            if c == '{' {
                break;
            }
        }
        self.file.span(start..start + rest[..len].trim_end().len())
    }

    fn statement_around(&self, at: usize) -> Span {
        let code = &self.comments.code;
        let mut start = at;
        for (index, c) in code[..at].char_indices().rev().take(REACH) {
            match c {
                '\n' | ';' | '{' => break,
                ' ' | '\t' => {}
                _ => start = index,
            }
        }
        self.file.span(start..self.statement_from(at).end.max(at))
    }
}

/// Where the third word of `type Name word {` stands. The grammar reads on, as if it were a base.
fn unknown_kind(statement: &str) -> Option<usize> {
    let head = statement.strip_suffix('{')?.trim_end();
    let words: Vec<_> = head.split_whitespace().collect();
    let ["type", _, kind] = words[..] else { return None };
    Grammar::parse(Rule::record_kind, kind).is_err().then_some(head.len() - kind.len())
}
