//! The Spec values that the protocol itself makes: the empty message, the union of an item and a
//! result, and the list of inputs on the way to a subservice's method.

use std::ops::Range;

use bytes::Bytes;
use specc_runtime::__private::spec::{
    Elements, Fields, Input, WireId, end_list, end_message, nothing_before,
};
use specc_runtime::spec::{AnyMessage, Baseproto, Go, Kind, Spec};
use specc_runtime::{Error, ErrorKind, Limits, Message, Reader, Result};

use crate::scratch;

/// The cases of what a server streams when a result follows its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Item = 1,
    Result = 2,
}

pub fn empty_message(wire: WireId, limits: Limits) -> Result<Bytes> {
    scratch::written(limits, |buffer| {
        buffer.reset();
        let end = end_message(wire, buffer, 0, 0, std::iter::empty());
        buffer.finish(end)
    })
}

/// Checks what stands for a missing input or result. A newer schema may have given it fields.
pub fn verify_any_message(wire: WireId, limits: Limits, bytes: &[u8]) -> Result<()> {
    match wire {
        WireId::Spec => AnyMessage::<Spec>::reader(bytes)?.verify_with(limits),
        WireId::Go => AnyMessage::<Go>::reader(bytes)?.verify_with(limits),
        WireId::Baseproto => AnyMessage::<Baseproto>::reader(bytes)?.verify_with(limits),
    }
}

pub fn wrap(wire: WireId, limits: Limits, case: Case, message: &[u8]) -> Result<Bytes> {
    scratch::written(limits, |buffer| {
        buffer.reset();
        let end = buffer.put(0, message);
        let end = end_message(wire, buffer, 0, end, std::iter::once((case as u16, end)));
        buffer.finish(end)
    })
}

pub fn unwrap(wire: WireId, union: &Bytes) -> Result<(Case, Bytes)> {
    let table = Input::new(union).table(wire, Kind::Message)?;
    nothing_before(table.start())?;
    let mut fields = Fields::new(table);
    let case = match fields.next_tag()? {
        Some(1) => Case::Item,
        Some(2) => Case::Result,
        _ => return Err(not_one_case(table.offset())),
    };
    let extent = fields.read(|input| {
        let extent = extent_of_message(wire, input)?;
        Ok((extent.clone(), extent.start))
    })?;
    match fields.next_tag()? {
        Some(_) => Err(not_one_case(table.offset())),
        None => Ok((case, union.slice(extent))),
    }
}

pub fn join(wire: WireId, limits: Limits, inputs: &[Bytes]) -> Result<Bytes> {
    scratch::written(limits, |buffer| {
        buffer.reset();
        let (mut at, mut ends) = (0, Vec::with_capacity(inputs.len()));
        for input in inputs {
            at = buffer.put(at, input);
            ends.push(at);
        }
        let end = end_list(wire, buffer, 0, at, &ends);
        buffer.finish(end)
    })
}

/// The elements of `list`, which must be `count` messages.
pub fn split(wire: WireId, list: &Bytes, count: usize) -> Result<Vec<Bytes>> {
    let table = Input::new(list).table(wire, Kind::List)?;
    nothing_before(table.start())?;
    let found = table.element_count();
    if found != count {
        return Err(Error::new(
            ErrorKind::Malformed,
            table.offset(),
            format_args!("the path has {count} steps, but the list of their inputs has {found}"),
        ));
    }
    let (mut elements, mut inputs) = (Elements::new(table), Vec::with_capacity(count));
    while let Some(extent) = elements.read(|input| extent_of_message(wire, input))? {
        inputs.push(list.slice(extent));
    }
    Ok(inputs)
}

fn extent_of_message(wire: WireId, input: Input<'_>) -> Result<Range<usize>> {
    Ok(input.table(wire, Kind::Message)?.start()..input.end())
}

fn not_one_case(offset: usize) -> Error {
    Error::new(
        ErrorKind::Malformed,
        offset,
        format_args!("expected one field: an item with the tag 1, or the result with the tag 2"),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    const EMPTY: &[u8] = b"\x00\x00\x46";

    #[test]
    fn the_bytes_are_those_of_the_format() {
        let limits = Limits::default();
        assert_eq!(empty_message(WireId::Spec, limits).unwrap(), EMPTY);
        assert_eq!(empty_message(WireId::Go, limits).unwrap(), &b"\x00\x00\x50"[..]);

        let union = Bytes::from_static(b"\x00\x00\x46\x02\x00\x03\x03\x03\x46");
        assert_eq!(wrap(WireId::Spec, limits, Case::Result, EMPTY).unwrap(), union);
        assert_eq!(unwrap(WireId::Spec, &union).unwrap(), (Case::Result, EMPTY.into()));

        let list = Bytes::from_static(b"\x00\x00\x46\x00\x00\x46\x00\x03\x00\x06\x06\x04\x3c");
        assert_eq!(join(WireId::Spec, limits, &[EMPTY.into(), EMPTY.into()]).unwrap(), list);
        assert_eq!(split(WireId::Spec, &list, 2).unwrap(), [EMPTY, EMPTY]);
        assert_eq!(split(WireId::Spec, &list, 3).unwrap_err().kind(), ErrorKind::Malformed);
    }

    #[test]
    fn a_union_has_exactly_one_known_case() {
        let wrong: [&[u8]; 4] = [
            EMPTY,
            b"\x00\x00\x46\x03\x00\x03\x03\x03\x46",
            b"\x00\x00\x46\x00\x00\x46\x01\x00\x03\x02\x00\x06\x06\x06\x46",
            b"\xff\x00\x00\x46\x02\x00\x03\x03\x03\x46",
        ];
        for bytes in wrong {
            assert!(unwrap(WireId::Spec, &bytes.into()).is_err(), "{bytes:02x?}");
        }
    }

    #[test]
    fn no_changed_byte_causes_a_panic() {
        let limits = Limits::default();
        for wire in WireId::ALL {
            let empty = empty_message(wire, limits).unwrap();
            let union = wrap(wire, limits, Case::Item, &empty).unwrap();
            let list = join(wire, limits, &[union.clone(), empty]).unwrap();
            for original in [union, list] {
                for (at, byte) in (0..original.len() * 256).map(|n| (n / 256, n as u8)) {
                    let mut changed = original.to_vec();
                    changed[at] = byte;
                    let changed = Bytes::from(changed);
                    let inner = unwrap(wire, &changed).map_or(0, |(_, inner)| inner.len());
                    let inputs = split(wire, &changed, 2).unwrap_or_default().concat().len();
                    assert!(inner + inputs < changed.len());
                }
            }
        }
    }
}
