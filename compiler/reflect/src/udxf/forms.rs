//! Expecting one of UDXF's four forms.

use std::collections::BTreeMap;

use specc_runtime::Uuid;
use specc_udxf::{Form, Value};

use crate::error::{Error, Result};

pub fn blob(input: &Value) -> Result<&[u8]> {
    match &input.form {
        Form::Blob(bytes) => Ok(bytes),
        _ => Err(Error::mismatch("expected a blob")),
    }
}

pub fn list(input: &Value) -> Result<&[Value]> {
    match &input.form {
        Form::List(items) => Ok(items),
        _ => Err(Error::mismatch("expected a list")),
    }
}

pub fn unlabeled(input: &Value) -> Result<&[Value]> {
    match &input.form {
        Form::Unlabeled(items) => Ok(items),
        _ => Err(Error::mismatch("expected an unlabeled struct")),
    }
}

/// An unlabeled struct of `len` items.
pub fn exactly(len: usize, input: &Value) -> Result<&[Value]> {
    match unlabeled(input)? {
        items if items.len() == len => Ok(items),
        items => Err(Error::mismatch(format_args!("expected {len} items, found {}", items.len()))),
    }
}

pub fn labeled(input: &Value) -> Result<&BTreeMap<Uuid, Value>> {
    static EMPTY: BTreeMap<Uuid, Value> = BTreeMap::new();
    match &input.form {
        Form::Labeled(items) => Ok(items),
        // Text cannot tell the two kinds of empty struct apart.
        Form::Unlabeled(items) if items.is_empty() => Ok(&EMPTY),
        _ => Err(Error::mismatch("expected a labeled struct")),
    }
}
