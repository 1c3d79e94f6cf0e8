//! Why a conversion fails.

use std::io;

use specc_runtime::{Error, ErrorKind};

/// Why data could not be converted.
#[derive(Debug)]
pub enum DataError {
    /// The input is wrong. The text says where and why.
    Input(String),
    /// The input passes a limit that can be raised. The text says where.
    Limit(Limit, String),
    /// The output could not be written.
    Output(io::Error),
}

/// One of the [`Limits`](specc_runtime::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// How deeply data may nest.
    Depth,
    /// How many bytes compressed data may unpack to.
    ExpandedBytes,
    /// The size of one `BigDecimal` or `BigInteger`.
    NumberBytes,
    /// How many elements that take no bytes there may be.
    EmptyElements,
}

impl DataError {
    /// `text` is `cause` with its place. The runtime has one kind for all limits, and the errors of
    /// serde and UDXF have none. So a limit is known by how `cause` begins, which no data can fake.
    pub(super) fn of_cause(cause: &str, text: String) -> Self {
        let openings = [
            (Limit::Depth, "the data nests deeper "),
            (Limit::ExpandedBytes, "the data unpacks to more "),
            (Limit::NumberBytes, "the number is larger "),
            (Limit::EmptyElements, "more elements take no bytes "),
        ];
        match openings.into_iter().find(|(_, opening)| cause.starts_with(opening)) {
            Some((limit, _)) => Self::Limit(limit, text),
            None => Self::Input(text),
        }
    }

    /// For an error of the encoder, whose offset is in no input.
    pub(super) fn unplaced(error: Error) -> Self {
        Self::of_cause(error.message(), error.message().to_owned())
    }
}

impl From<Error> for DataError {
    fn from(error: Error) -> Self {
        Self::of_cause(error.message(), error.to_string())
    }
}

impl From<specc_udxf::Error> for DataError {
    fn from(error: specc_udxf::Error) -> Self {
        let text = error.to_string();
        let placed = error.position().and(text.split_once(": "));
        Self::of_cause(placed.map_or(&text[..], |(_, cause)| cause), text.clone())
    }
}

/// Carries a failure of the output past a walk, whose errors cannot hold one.
#[derive(Default)]
pub struct OutputFailure(Option<io::Error>);

impl OutputFailure {
    /// Keeps the first `error`, and gives one that stops the walk.
    pub fn keep(&mut self, error: io::Error) -> Error {
        self.0.get_or_insert(error);
        Error::new(ErrorKind::Unsupported, 0, format_args!("the output failed"))
    }

    /// The failure if there was one, or else how the walk ended.
    pub fn or(self, walked: specc_runtime::Result<()>) -> super::Result<()> {
        self.0.map_or(walked.map_err(DataError::from), |error| Err(DataError::Output(error)))
    }
}
