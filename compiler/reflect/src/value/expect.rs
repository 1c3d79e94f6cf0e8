//! Expecting one kind of value.

use super::atoms::unexpected;
use super::tree::{Record, Value};
use crate::error::{Error, ErrorKind, Result};

pub fn list(value: &Value) -> Result<&[Value]> {
    match value {
        Value::List(items) => Ok(items),
        Value::Null => Ok(&[]),
        other => Err(unexpected("a list", other)),
    }
}

pub fn record(value: &Value) -> Result<&Record> {
    static EMPTY: Record = Record { fields: Vec::new(), is_choice: false };
    match value {
        Value::Record(record) => Ok(record),
        Value::Null => Ok(&EMPTY),
        other => Err(unexpected("a record", other)),
    }
}

/// The one field of a record, whose name says `what` its value is.
pub fn only<'v>(value: &'v Value, what: &str) -> Result<(&'v str, &'v Value)> {
    match value {
        Value::Record(Record { fields, .. }) if fields.len() == 1 => {
            Ok((&fields[0].name, &fields[0].value))
        }
        _ => Err(Error::mismatch(format_args!("expected a record whose one field names {what}"))),
    }
}

pub fn unknown<'k>(what: &str, name: &str, known: impl Iterator<Item = &'k str>) -> Error {
    Error::new(ErrorKind::UnknownKey, format_args!("there is no {what} `{name}`"))
        .suggesting(name, known)
}
