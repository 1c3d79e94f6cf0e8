//! The forms that data has outside its own bytes.

use clap::ValueEnum;
use specc_udxf::{Encoding, Limits, Value};

use crate::failure::Result;
use crate::origin::Origin;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Form {
    #[default]
    Json,
    UdxfText,
    UdxfJson,
    UdxfBinary,
    Protobuf,
}

pub fn read_udxf(
    bytes: &[u8],
    encoding: Encoding,
    limits: Limits,
    origin: Origin<'_>,
) -> Result<Value> {
    Value::decode_with(bytes, encoding, limits).map_err(|error| origin.udxf_refusal(&error))
}

/// Text ends its line, and is indented where `is_pretty`.
pub fn udxf_bytes(
    value: &Value,
    encoding: Encoding,
    is_pretty: bool,
    limits: Limits,
    origin: Origin<'_>,
) -> Result<Vec<u8>> {
    let encoding =
        if encoding == Encoding::Text && is_pretty { Encoding::IndentedText } else { encoding };
    let mut bytes =
        value.encode_with(encoding, limits).map_err(|error| origin.udxf_refusal(&error))?;
    if encoding != Encoding::Binary {
        bytes.push(b'\n');
    }
    Ok(bytes)
}
