//! Integers, read from one word and with no branch on their length.

use crate::spec::input::Input;
use crate::spec::wire::{Kind, WireId};

/// The varint of an integer of exactly this kind, and where it begins. The caller checks its range.
#[inline(always)]
pub(crate) fn varint(input: Input<'_>, wire: WireId, kind: Kind) -> Option<(u64, usize)> {
    if wire != WireId::Spec {
        return input.try_varint(wire, kind);
    }
    let code = wire.code(kind);
    let (number, len) = match kind {
        Kind::Int16 | Kind::Uint16 => short(last_half(input.bytes), code)?,
        Kind::Int32 | Kind::Uint32 => long(last_word(input.bytes), code, 0x0fff_ffff_ffff)?,
        _ => match long(last_word(input.bytes), code, u64::MAX >> 1) {
            Some(found) => found,
            None => return input.try_varint(wire, kind),
        },
    };
    let start = input.end().wrapping_sub(len);
    // No slice is longer than `isize::MAX`, so a start that has wrapped is below any floor.
    (start.cast_signed() >= input.floor.cast_signed()).then_some((number, start))
}

/// The last eight bytes, with zeros for those that would lie before the input.
#[inline(always)]
fn last_word(bytes: &[u8]) -> u64 {
    match bytes.last_chunk() {
        Some(word) => u64::from_be_bytes(*word),
        None => first_bytes(bytes),
    }
}

#[inline(always)]
fn last_half(bytes: &[u8]) -> u32 {
    match bytes.last_chunk() {
        Some(word) => u32::from_be_bytes(*word),
        None => first_bytes(bytes) as u32,
    }
}

#[cold]
#[inline(never)]
fn first_bytes(bytes: &[u8]) -> u64 {
    let mut word = 0;
    for &byte in bytes {
        word = word << 8 | u64::from(byte);
    }
    word
}

/// The 16-bit number before `code` at the low end of `word`, and the length of the two.
#[inline(always)]
fn short(word: u32, code: u8) -> Option<(u64, usize)> {
    let firsts = !word & 0x8080_8000;
    let own = word & (firsts ^ firsts.wrapping_sub(1));
    if word as u8 != code || own > 0x03ff_ffff {
        return None;
    }
    let number = (own >> 8 & 0x7f) | (own >> 9 & 0x3f80) | (own >> 10 & 0xc000);
    Some((u64::from(number as u16), firsts.trailing_zeros() as usize / 8 + 1))
}

/// Like [`short`], for a number whose bytes and code are at most `largest`.
#[inline(always)]
fn long(word: u64, code: u8, largest: u64) -> Option<(u64, usize)> {
    let firsts = !word & 0x8080_8080_8080_8000;
    let own = word & (firsts ^ firsts.wrapping_sub(1));
    if word as u8 != code || own > largest {
        return None;
    }
    let n = own >> 8;
    let n = (n & 0x007f_007f_007f_007f) | (n & 0x7f00_7f00_7f00_7f00) >> 1;
    let n = (n & 0x0000_3fff_0000_3fff) | (n & 0x3fff_0000_3fff_0000) >> 2;
    let n = (n & 0x0000_0000_0fff_ffff) | (n & 0x0fff_ffff_0000_0000) >> 4;
    Some((n, firsts.trailing_zeros() as usize / 8 + 1))
}
