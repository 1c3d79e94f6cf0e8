//! Annotations, as they are written. Lowering says what they mean.

use specc_diagnostics::DiagnosticKind::Annotation as Misused;

use super::grammar::{Pair, Rule, child, children};
use super::habits;
use super::tokens::Builder;
use super::tree::{Annotation, Argument, Name, Operand};

impl<'a> Builder<'a> {
    /// Those that `owner` has itself.
    pub(super) fn annotations(&mut self, owner: &Pair<'a>) -> Vec<Annotation> {
        let mut annotations = Vec::new();
        for pair in children(owner, Rule::annotation) {
            annotations.extend(self.annotation(&pair));
        }
        annotations
    }

    fn annotation(&mut self, pair: &Pair<'a>) -> Option<Annotation> {
        let span = self.span(pair);
        if self.begins_line(span.start) {
            let habit = habits::misplaced_annotation();
            self.sink.error(Misused, habit.message).at(span).help(habit.help);
            return None;
        }
        let written = child(pair, Rule::annotation_name)?;
        let name = Name { text: written.as_str()[1..].to_owned(), span: self.span(&written) };
        let mut arguments = Vec::new();
        for argument in children(pair, Rule::argument) {
            arguments.push(self.annotation_argument(&argument)?);
        }
        Some(Annotation { span, name, arguments })
    }

    fn annotation_argument(&mut self, pair: &Pair<'a>) -> Option<Argument> {
        let span = self.span(pair);
        let (mut min, mut dots, mut max) = (None, None, None);
        for part in pair.clone().into_inner() {
            match (part.as_rule(), dots) {
                (Rule::dots, _) => dots = Some(part.as_str()),
                (_, None) => min = Some(self.operand(&part)?),
                (_, Some(_)) => max = Some(self.operand(&part)?),
            }
        }
        let message = match (dots, &min, &max) {
            (None, ..) => return min.map(Argument::Single),
            (Some("..="), _, Some(_)) | (Some(".."), Some(_), None) => {
                return Some(Argument::Range { span, min, max });
            }
            (Some(".."), _, Some(_)) => "a range includes its end, so it is written with `..=`",
            _ => "this range lacks a bound",
        };
        self.sink.error(Misused, message).at(span).help("the forms are `1..=9`, `1..` and `..=9`");
        None
    }

    fn operand(&mut self, pair: &Pair<'a>) -> Option<Operand> {
        match pair.as_rule() {
            Rule::path => Some(Operand::Path { span: self.span(pair), names: self.path(pair) }),
            _ => self.literal(pair).map(Operand::Literal),
        }
    }
}
