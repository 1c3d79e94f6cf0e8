//! Scalars as UDXF blobs: Durable's own bytes, and big-endian at full width elsewhere.

use specc_ir::{Format, LayoutWire, Scalar};
use specc_runtime::__private::Budget;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::layout::{BigDecimal, BigInt};
use specc_runtime::{Error, ErrorKind, Limits, Result, Timestamp, TimestampTz, WriteBuffer};

use super::scalar::Atom;

/// The format whose bytes a blob of fixed size has.
fn packing(format: Format) -> Format {
    if format == Format::Durable { format } else { Format::Layout(LayoutWire::Rfc) }
}

fn time_blob(seconds: i64, nanos: u32) -> Vec<u8> {
    [&seconds.to_be_bytes()[..], &nanos.to_be_bytes()].concat()
}

fn read_time(cursor: &mut Cursor<'_>) -> Result<Timestamp> {
    let seconds = i64::from_be_bytes(*cursor.array()?);
    Ok(Timestamp { seconds, nanos: u32::from_be_bytes(*cursor.array()?) })
}

fn read_number(cursor: &mut Cursor<'_>) -> Result<BigInt> {
    cursor.take(cursor.rest().len().max(1)).map(BigInt::from_signed_bytes_be)
}

impl<'a> Atom<'a> {
    pub fn to_blob(&self, format: Format) -> Vec<u8> {
        match self {
            Self::String(text) => text.as_bytes().to_vec(),
            Self::Bytes(bytes) => bytes.to_vec(),
            Self::Timestamp(time) => time_blob(time.seconds, time.nanos),
            Self::TimestampTz(time) => {
                [&time_blob(time.seconds, time.nanos)[..], &time.offset.to_be_bytes()].concat()
            }
            Self::BigInteger(number) => number.to_signed_bytes_be(),
            Self::BigDecimal(number) => {
                let (unscaled, scale) = number.as_bigint_and_scale();
                [&(scale as i32).to_be_bytes()[..], &unscaled.to_signed_bytes_be()].concat()
            }
            fixed => {
                let buffer = &mut WriteBuffer::new();
                let end = fixed.write_packed(packing(format), buffer, 0);
                buffer.finish(end).unwrap_or_default().to_vec()
            }
        }
    }

    pub fn from_blob(scalar: Scalar, format: Format, blob: &'a [u8]) -> Result<Self> {
        let cursor = &mut Cursor::new(blob, 0);
        let atom = match scalar {
            Scalar::String => {
                return match str::from_utf8(blob) {
                    Ok(text) => Ok(Self::String(text.into())),
                    Err(_) => Err(Error::new(
                        ErrorKind::InvalidUtf8,
                        0,
                        format_args!("the blob is not UTF-8"),
                    )),
                };
            }
            Scalar::Bytes => return Ok(Self::Bytes(blob.into())),
            Scalar::Timestamp => Self::Timestamp(read_time(cursor)?),
            Scalar::TimestampTz => {
                let Timestamp { seconds, nanos } = read_time(cursor)?;
                let offset = i32::from_be_bytes(*cursor.array()?);
                Self::TimestampTz(TimestampTz { seconds, nanos, offset })
            }
            Scalar::BigInteger => Self::BigInteger(read_number(cursor)?),
            Scalar::BigDecimal => {
                let scale = i32::from_be_bytes(*cursor.array()?);
                Self::BigDecimal(BigDecimal::new(read_number(cursor)?, scale.into()).into())
            }
            fixed => {
                let budget = &mut Budget::new(Limits::default());
                Self::read_packed(fixed, packing(format), cursor, budget)?
            }
        };
        cursor.finish()?;
        Ok(atom)
    }
}
