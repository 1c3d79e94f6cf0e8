//! Scalars as UDXF blobs: Durable's own bytes, and big-endian at full width elsewhere.

use specc_ir::{Format, Scalar};
use specc_runtime::__private::Budget;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::layout::{BigDecimal, BigInt};
use specc_runtime::{Limits, Timestamp, TimestampTz, WriteBuffer};

use super::atom::Atom;

pub fn write(atom: &Atom<'_>, format: Format) -> Vec<u8> {
    match atom {
        Atom::String(text) => text.as_bytes().to_vec(),
        Atom::Bytes(bytes) => bytes.to_vec(),
        Atom::Timestamp(time) => {
            [&time.seconds.to_be_bytes()[..], &time.nanos.to_be_bytes()].concat()
        }
        Atom::TimestampTz(time) => {
            [&write(&Atom::Timestamp((*time).into()), format)[..], &time.offset.to_be_bytes()]
                .concat()
        }
        Atom::BigInteger(number) => number.to_signed_bytes_be(),
        Atom::BigDecimal(number) => {
            let (unscaled, scale) = number.as_bigint_and_scale();
            [&(scale as i32).to_be_bytes()[..], &unscaled.to_signed_bytes_be()].concat()
        }
        fixed => {
            let buffer = &mut WriteBuffer::new();
            let end = fixed.write_packed(format, buffer, 0);
            buffer.finish(end).map(<[u8]>::to_vec).unwrap_or_default()
        }
    }
}

pub fn read(scalar: Scalar, format: Format, blob: &[u8]) -> Result<Atom<'_>, String> {
    let cursor = &mut Cursor::new(blob, 0);
    let time = |cursor: &mut Cursor<'_>| {
        Ok(Timestamp {
            seconds: i64::from_be_bytes(*cursor.array()?),
            nanos: u32::from_be_bytes(*cursor.array()?),
        })
    };
    let number = |cursor: &mut Cursor<'_>| {
        cursor.take(cursor.rest().len().max(1)).map(BigInt::from_signed_bytes_be)
    };
    let atom = match scalar {
        Scalar::String => {
            return str::from_utf8(blob)
                .map(|text| Atom::String(text.into()))
                .map_err(|_| "the blob is not UTF-8".to_owned());
        }
        Scalar::Bytes => return Ok(Atom::Bytes(blob.into())),
        Scalar::Timestamp => time(cursor).map(Atom::Timestamp),
        Scalar::TimestampTz => time(cursor).and_then(|time| {
            Ok(Atom::TimestampTz(TimestampTz {
                offset: i32::from_be_bytes(*cursor.array()?),
                ..time.into()
            }))
        }),
        Scalar::BigInteger => number(cursor).map(Atom::BigInteger),
        Scalar::BigDecimal => cursor.array().and_then(|&scale| {
            Ok(Atom::BigDecimal(
                BigDecimal::new(number(cursor)?, i32::from_be_bytes(scale).into()).into(),
            ))
        }),
        fixed => Atom::read_packed(fixed, format, cursor, &mut Budget::new(Limits::default())),
    };
    atom.and_then(|atom| cursor.finish().map(|()| atom)).map_err(|error| error.message().to_owned())
}
