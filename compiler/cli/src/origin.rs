//! Where one value came from, and the failures that name that place.

use std::fmt::Display;

use specc_reflect::{Error, Limit};
use specc_udxf::Position;

use crate::failure::Failure;
use crate::io::{Input, Output};
use crate::limits::how_to_raise;

#[derive(Clone, Copy)]
pub struct Origin<'o> {
    pub input: &'o Input,
    pub output: &'o Output,
    pub part: Part,
}

/// The part of an input that one value is. Lines and frames count from 1.
#[derive(Clone, Copy)]
pub enum Part {
    Whole,
    Line(usize),
    Frame { number: u64, offset: u64 },
}

impl<'o> Origin<'o> {
    pub fn whole(input: &'o Input, output: &'o Output) -> Self {
        Self { input, output, part: Part::Whole }
    }

    pub fn at(self, part: Part) -> Self {
        Self { part, ..self }
    }

    pub fn failure(self, message: impl Display, help: Option<String>) -> Failure {
        let name = self.input.name();
        let message = match self.part {
            Part::Whole => format!("{name}: {message}"),
            Part::Line(line) => format!("{name}: line {line}: {message}"),
            Part::Frame { number, offset } => {
                format!("{name}: frame {number}, which starts at byte {offset}: {message}")
            }
        };
        Failure::with_help(message, help)
    }

    /// A `hint` stands in for the advice to raise a limit, and goes after the error's own help.
    pub fn refusal(self, error: Error, hint: Option<String>) -> Failure {
        let error = match error.into_io() {
            Ok(cause) => return self.output.failure(cause),
            Err(error) => error,
        };
        let help = match (error.help(), hint) {
            (Some(help), Some(hint)) if help.ends_with('?') => Some(format!("{help} {hint}")),
            (Some(help), _) => Some(help.to_owned()),
            (None, hint) => hint.or(raising(error.limit())),
        };
        let (Part::Line(line), Some((_, column))) = (self.part, error.line_and_column()) else {
            return self.failure(error.message(), help);
        };
        let (path, cause) = (error.path(), error.cause());
        let colon = if path.is_empty() { "" } else { ": " };
        let message = format_args!("{path}{colon}{cause} at line {line} column {column}");
        self.at(Part::Whole).failure(message, help)
    }

    pub fn udxf_refusal(self, error: &specc_udxf::Error) -> Failure {
        let help = raising(error.limit());
        let (Part::Line(line), Some(Position::Text { column, .. })) = (self.part, error.position())
        else {
            return self.failure(error, help);
        };
        let message = format_args!("line {line}, column {column}: {}", error.message());
        self.at(Part::Whole).failure(message, help)
    }
}

fn raising(limit: Option<Limit>) -> Option<String> {
    how_to_raise(limit?)
}
