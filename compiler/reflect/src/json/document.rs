//! Reading a whole JSON document, and placing what is wrong with it.

use serde::de::DeserializeSeed;
use serde_json::error::Category;
use specc_runtime::__private::json::{Options, Reading, Tally};
use specc_runtime::Limits;

use super::habits::{self, BareFloats};
use super::seed::{Seed, Trace};
use crate::error::{Error, ErrorKind, REDACTED, Result};
use crate::model::{Model, ShapeId};
use crate::write::Node;

pub fn read(
    model: &Model,
    shape: ShapeId,
    json: &str,
    limits: Limits,
    ignores_unknown: bool,
) -> Result<Node<'static>> {
    let options = if ignores_unknown { Options::NONE.ignore_unknown() } else { Options::NONE };
    let reader = Reader { model, shape, limits, options };
    let error = match reader.read(json) {
        Err(error) if error.kind() == ErrorKind::Syntax => error,
        other => return other,
    };
    let floats = BareFloats::find(json);
    if floats.is_empty() {
        return Err(error);
    }
    // In quotes they would pass for strings too. So a first reading has a fraction of the same
    // length in the place of each, which only a float takes, and which moves no error.
    if let Err(error) = reader.read(&floats.as_fractions()) {
        return Err(floats.explain(error));
    }
    reader.read(&floats.as_strings())
}

struct Reader<'m> {
    model: &'m Model,
    shape: ShapeId,
    limits: Limits,
    options: Options,
}

impl Reader<'_> {
    fn read(&self, whole: &str) -> Result<Node<'static>> {
        let json = whole.trim_start_matches('\u{feff}');
        let (tally, trace) = (Tally::new(self.limits), Trace::default());
        let reading = Reading::new(&tally, self.options);
        let seed = Seed { model: self.model, shape: self.shape, reading, trace: &trace };

        let mut parser = serde_json::Deserializer::from_str(json);
        parser.disable_recursion_limit();
        let fault = match seed.deserialize(&mut parser).and_then(|node| parser.end().map(|()| node))
        {
            Ok(node) => return Ok(node),
            Err(fault) => fault,
        };
        let offset = offset_of(json, fault.line(), fault.column());
        let cause = without_place(&fault);
        let error = match (fault.classify(), tally.passed_limit()) {
            (Category::Syntax | Category::Eof | Category::Io, _) => {
                habits::syntax_error(json, offset, &cause, fault.is_eof())
            }
            (Category::Data, Some(limit)) => Error::new(ErrorKind::Limit, cause).past(Some(limit)),
            (Category::Data, None) if trace.is_redacted() => Error::new(trace.kind(), REDACTED),
            (Category::Data, None) => match habits::in_csv_quotes(json) {
                Some(error) => error,
                None => trace.with_help(Error::new(trace.kind(), cause)),
            },
        };
        Err(error.in_text_at(whole, whole.len() - json.len() + offset).inside(&trace.path()))
    }
}

/// serde_json gives its message only with the place after it.
fn without_place(fault: &serde_json::Error) -> String {
    let (text, place) =
        (fault.to_string(), format!(" at line {} column {}", fault.line(), fault.column()));
    text.strip_suffix(&place).unwrap_or(&text).to_owned()
}

/// The offset of the last byte that serde_json looked at. Its columns count bytes.
fn offset_of(json: &str, line: usize, column: usize) -> usize {
    let lines_before = json.split_inclusive('\n').take(line.saturating_sub(1));
    let start: usize = lines_before.map(str::len).sum();
    let mut offset = (start + column).saturating_sub(1).min(json.len());
    while !json.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}
