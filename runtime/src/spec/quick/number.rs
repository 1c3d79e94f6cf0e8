//! Integers, read from one word and with no branch on their length.

use crate::hint::ensure;
use crate::spec::input::Input;
use crate::spec::varint;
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
            None => longest(input.bytes, code)?,
        },
    };
    Some((number, input.start_of(len)?))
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
fn last_half(bytes: &[u8]) -> [u8; 4] {
    match bytes.last_chunk() {
        Some(word) => *word,
        None => (first_bytes(bytes) as u32).to_be_bytes(),
    }
}

/// Fewer than eight bytes, as a big-endian number. Any root that begins with an integer comes here.
#[inline(never)]
fn first_bytes(bytes: &[u8]) -> u64 {
    let len = bytes.len();
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&high), Some(&low)) => {
            u64::from(u32::from_be_bytes(high)) << (8 * (len - 4))
                | u64::from(u32::from_be_bytes(low))
        }
        _ => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The 16-bit number before `code` at the end of `bytes`, and the length of the two.
#[inline(always)]
fn short(bytes: [u8; 4], code: u8) -> Option<(u64, usize)> {
    const THREE_BYTES: u32 = 0x80_8000;
    static OWN_BITS: [u16; 4] = [0x7f, 0x3fff, 0xffff, 0];
    let word = u32::from_le_bytes(bytes);
    // What is left of a wrong code, or of a first byte above 3, makes this larger still.
    let form = (word & 0xff80_80fc).wrapping_sub(u32::from(code) << 24);
    ensure(form <= THREE_BYTES)?;
    // This adds up the two top bits, so that the second counts only if the first is set.
    let more = (form.wrapping_mul(0x40c0) >> 30) as usize;
    // This moves the low two groups to where they belong, and their copies out of the word.
    let low_groups = (word & 0x7f_7f00).wrapping_mul(0x1_0002) >> 17;
    let all = word << 14 | low_groups;
    Some(((all as u16 & OWN_BITS[more]).into(), more + 2))
}

/// Like [`short`], for a number whose bytes and code are at most `largest`.
#[inline(always)]
fn long(word: u64, code: u8, largest: u64) -> Option<(u64, usize)> {
    let firsts = !word & 0x8080_8080_8080_8000;
    let own = word & firsts.wrapping_sub(1);
    ensure(word as u8 == code)?;
    ensure(own <= largest)?;
    Some((squeezed(own >> 8), firsts.trailing_zeros() as usize / 8 + 1))
}

/// Like [`short`], for a number of eight to ten bytes. Half of all hashes and random ids have ten.
#[inline(never)]
fn longest(bytes: &[u8], code: u8) -> Option<(u64, usize)> {
    let Some(&[tenth, ninth, ref last @ .., found]) = bytes.last_chunk::<11>() else {
        let (&found, body) = bytes.split_last()?;
        let (number, before) = varint::read(WireId::Spec, body).filter(|_| found == code)?;
        return Some((number, bytes.len() - before.len()));
    };
    let last = u64::from_be_bytes(*last);
    let has_ninth = (last >> 63) as u8;
    let ninth = ninth * has_ninth;
    let tenth = tenth * (ninth >> 7);
    ensure(found == code && !last & 0x0080_8080_8080_8080 == 0 && tenth < 2)?;
    let number = u64::from(tenth) << 63 | u64::from(ninth & 0x7f) << 56 | squeezed(last);
    Some((number, 9 + usize::from(has_ninth + (ninth >> 7))))
}

/// The low seven bits of each byte, side by side.
#[inline(always)]
fn squeezed(n: u64) -> u64 {
    let n = (n & 0x007f_007f_007f_007f) | (n & 0x7f00_7f00_7f00_7f00) >> 1;
    let n = (n & 0x0000_3fff_0000_3fff) | (n & 0x3fff_0000_3fff_0000) >> 2;
    (n & 0x0000_0000_0fff_ffff) | (n & 0x0fff_ffff_0000_0000) >> 4
}
