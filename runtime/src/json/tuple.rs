//! Reading arrays of a fixed length.

use serde::de::{self, DeserializeSeed, IgnoredAny, SeqAccess};

/// Reads the element at `index` of an array that must have `len`.
pub(super) fn next_element<'de, A: SeqAccess<'de>, S: DeserializeSeed<'de>>(
    seq: &mut A,
    seed: S,
    index: usize,
    len: usize,
) -> Result<S::Value, A::Error> {
    match seq.next_element_seed(seed)? {
        Some(value) => Ok(value),
        None => Err(de::Error::custom(format_args!("expected {len} elements, found {index}"))),
    }
}

pub(super) fn expect_end<'de, A: SeqAccess<'de>>(seq: &mut A, len: usize) -> Result<(), A::Error> {
    match seq.next_element::<IgnoredAny>()? {
        Some(_) => Err(de::Error::custom(format_args!("expected {len} elements, found more"))),
        None => Ok(()),
    }
}
