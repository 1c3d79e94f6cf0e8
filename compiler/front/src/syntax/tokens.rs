//! Reading names and literals out of pest's pairs, in any of the three languages.

use pest::Parser;
use pest::iterators::Pairs;
use specc_diagnostics::DiagnosticKind::{InvalidValue, Syntax};
use specc_diagnostics::Sink;
use specc_ir::{FileId, Span, Value};

use super::grammar::{Grammar, Pair, Rule};
use super::tree::{Literal, Name};
use super::trivia::Comments;
use super::{expected, literal};

pub struct Builder<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub comments: &'a Comments,
    pub sink: &'a mut Sink,
}

impl<'a> Builder<'a> {
    /// Parses `rule` from `start` on, and reports why if that fails.
    pub fn run(&mut self, rule: Rule, start: usize) -> Option<Pairs<'a, Rule>> {
        let code = &self.comments.code;
        match Grammar::parse(rule, &code[start..]) {
            Ok(pairs) => Some(pairs),
            Err(error) => {
                let (at, wanted) = expected::expectation(&error);
                expected::report(&wanted, code, start + at, self.file, self.sink);
                None
            }
        }
    }

    /// A rule that ends in something optional takes the spaces after it, which are cut off here.
    pub fn span(&self, pair: &Pair<'_>) -> Span {
        let start = pair.as_span().start();
        self.file.span(start..start + pair.as_str().trim_end().len())
    }

    pub fn name(&self, pair: &Pair<'_>) -> Name {
        Name { text: pair.as_str().to_owned(), span: self.span(pair) }
    }

    pub fn string(&mut self, pair: &Pair<'_>) -> Option<Name> {
        let span = self.span(pair);
        match literal::unquote(&self.text[span.range()]) {
            Ok(text) => Some(Name { text, span }),
            Err(escape) => {
                self.sink
                    .error(Syntax, "this is not a valid escape")
                    .at(self.file.span(span.start + escape.start..span.start + escape.end))
                    .help(r#"strings take JSON's escapes: \" \\ \/ \b \f \n \r \t \uXXXX"#);
                None
            }
        }
    }

    pub fn literal(&mut self, pair: &Pair<'_>) -> Option<Literal> {
        let span = self.span(pair);
        let value = match pair.as_rule() {
            Rule::string => Value::String(self.string(pair)?.text),
            Rule::boolean => Value::Bool(pair.as_str() == "true"),
            _ => Value::Integer(self.integer(pair)?),
        };
        Some(Literal { value, span })
    }

    fn integer(&mut self, pair: &Pair<'_>) -> Option<i128> {
        let (integer, span) = (literal::integer(pair.as_str()), self.span(pair));
        if integer.is_none() {
            self.sink.error(InvalidValue, "this integer does not fit in 64 bits").at(span);
        }
        integer
    }
}
