//! Reading names and literals out of pest's pairs, in any of the three languages.

use std::cell::OnceCell;

use pest::Parser;
use pest::iterators::Pairs;
use specc_diagnostics::DiagnosticKind::{InvalidValue, Syntax};
use specc_diagnostics::Sink;
use specc_ir::{FileId, Float, Span, Value};

use super::braces::Braces;
use super::grammar::{Grammar, Pair, Rule};
use super::tree::{Literal, Name};
use super::trivia::Comments;
use super::{expected, literal};

pub struct Builder<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub comments: &'a Comments,
    pub sink: &'a mut Sink,
    /// Where the text ends that the last error is about. Strays before this are its echoes.
    pub explained: usize,
    braces: OnceCell<Braces>,
}

impl<'a> Builder<'a> {
    pub fn new(file: FileId, text: &'a str, comments: &'a Comments, sink: &'a mut Sink) -> Self {
        Self { file, text, comments, sink, explained: 0, braces: OnceCell::new() }
    }

    /// The end of the `}` that closes the `{` at `open`, whatever lies between them.
    pub fn closing_brace(&self, open: usize) -> Option<usize> {
        self.braces.get_or_init(|| Braces::of(&self.comments.code)).end(open)
    }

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

    pub fn begins_line(&self, at: usize) -> bool {
        self.comments.code[..at].trim_end_matches([' ', '\t']).ends_with('\n')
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
            Rule::float => Value::Float(Float::Double(self.float(pair)?)),
            _ => Value::Integer(self.integer(pair)?),
        };
        Some(Literal { value, span })
    }

    pub fn path(&self, pair: &Pair<'_>) -> Vec<Name> {
        pair.clone().into_inner().map(|name| self.name(&name)).collect()
    }

    fn float(&mut self, pair: &Pair<'_>) -> Option<f64> {
        let (float, span) = (literal::float(pair.as_str()), self.span(pair));
        if float.is_none() {
            self.sink.error(InvalidValue, "this number does not fit float64").at(span);
        }
        float
    }

    fn integer(&mut self, pair: &Pair<'_>) -> Option<i128> {
        let (integer, span) = (literal::integer(pair.as_str()), self.span(pair));
        if integer.is_none() {
            self.sink.error(InvalidValue, "this integer does not fit in 64 bits").at(span);
        }
        integer
    }
}
