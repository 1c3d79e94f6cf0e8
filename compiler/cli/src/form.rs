//! The forms that data has outside its own bytes, and files of UDXF.

use clap::ValueEnum;
use specc_udxf::{Encoding, Limits, Value};

use crate::data::failure;
use crate::failure::Result;
use crate::io::{Input, Output};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Form {
    #[default]
    Json,
    UdxfText,
    UdxfJson,
    UdxfBinary,
}

impl Form {
    pub fn udxf(self) -> Option<Encoding> {
        match self {
            Self::Json => None,
            Self::UdxfText => Some(Encoding::Text),
            Self::UdxfJson => Some(Encoding::Json),
            Self::UdxfBinary => Some(Encoding::Binary),
        }
    }
}

pub fn read_udxf(
    encoding: Encoding,
    limits: Limits,
    input: &Input,
    output: &Output,
) -> Result<Value> {
    let bytes =
        if encoding == Encoding::Binary { input.bytes()? } else { input.text()?.into_bytes() };
    Value::decode_with(&bytes, encoding, limits)
        .map_err(|error| failure(error.into(), input, output))
}

/// Text is indented where `is_pretty`.
pub fn write_udxf(
    value: &Value,
    encoding: Encoding,
    is_pretty: bool,
    limits: Limits,
    input: &Input,
    output: &Output,
) -> Result {
    let encoding =
        if encoding == Encoding::Text && is_pretty { Encoding::IndentedText } else { encoding };
    let mut bytes = value
        .encode_with(encoding, limits)
        .map_err(|error| failure(error.into(), input, output))?;
    if encoding == Encoding::Binary {
        return output.binary(&bytes);
    }
    bytes.push(b'\n');
    output.bytes(&bytes)
}
