//! Varints, which read from the right.
//!
//! `spec` has groups of 7 bits, most significant first, and only the first byte has its top bit
//! clear. The other wires have one byte up to 252, or a u16, u32 or u64 before a marker.

use core::hint::select_unpredictable;

use crate::codes::WireId;

/// The bytes that [`write`] may touch.
pub const ROOM: usize = 11;

const TOP_BITS: u64 = 0x8080_8080_8080_8080;
const U16_MARKER: u8 = 0xfd;
const U32_MARKER: u8 = 0xfe;
const U64_MARKER: u8 = 0xff;

/// Numbers below this are one byte, which is the number itself.
#[inline(always)]
pub const fn single_limit(wire: WireId) -> u8 {
    match wire {
        WireId::Spec => 0x80,
        WireId::Go | WireId::Baseproto => U16_MARKER,
    }
}

#[inline(always)]
pub const fn zigzag(number: i64) -> u64 {
    ((number << 1) ^ (number >> 63)) as u64
}

#[inline(always)]
pub const fn unzigzag(number: u64) -> i64 {
    (number >> 1) as i64 ^ -((number & 1) as i64)
}

/// Reads the varint that ends `bytes`, and returns it with the bytes before it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read(wire: WireId, bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (&last, before) = bytes.split_last()?;
    if last < single_limit(wire) {
        return Some((last.into(), before));
    }
    match (wire, last) {
        (WireId::Spec, _) => read_groups(bytes),
        (_, U16_MARKER) => {
            before.split_last_chunk().map(|(rest, n)| (u16::from_be_bytes(*n).into(), rest))
        }
        (_, U32_MARKER) => {
            before.split_last_chunk().map(|(rest, n)| (u32::from_be_bytes(*n).into(), rest))
        }
        _ => before.split_last_chunk().map(|(rest, n)| (u64::from_be_bytes(*n), rest)),
    }
}

/// [`read`], for a number that is not a length. No other read waits for it, so it need not branch
/// on whether it has one byte or two.
#[inline(always)]
pub fn read_number(wire: WireId, bytes: &[u8]) -> Option<(u64, usize)> {
    match (wire, bytes) {
        (WireId::Spec, &[.., high, low]) if high & low < 0x80 => {
            let both = u64::from(high) << 7 | u64::from(low & 0x7f);
            Some((
                select_unpredictable(low < 0x80, low.into(), both),
                bytes.len() - 1 - usize::from(low >> 7),
            ))
        }
        _ => read(wire, bytes).map(|(number, before)| (number, before.len())),
    }
}

#[inline(always)]
fn read_groups(bytes: &[u8]) -> Option<(u64, &[u8])> {
    // Lengths are short, and a branch lets the next read begin before this one has ended.
    match *bytes {
        [ref before @ .., high @ ..0x80, low] => {
            return Some((u64::from(high) << 7 | u64::from(low & 0x7f), before));
        }
        [ref before @ .., high @ ..0x80, middle, low] => {
            return Some((
                u64::from(high) << 14 | u64::from(middle & 0x7f) << 7 | u64::from(low & 0x7f),
                before,
            ));
        }
        _ => {}
    }
    if let Some((before, word)) = bytes.split_last_chunk() {
        let word = u64::from_be_bytes(*word);
        let firsts = !word & TOP_BITS;
        let n = word & (firsts ^ firsts.wrapping_sub(1));
        let n = (n & 0x007f_007f_007f_007f) | (n & 0x7f00_7f00_7f00_7f00) >> 1;
        let n = (n & 0x0000_3fff_0000_3fff) | (n & 0x3fff_0000_3fff_0000) >> 2;
        let n = (n & 0x0000_0000_0fff_ffff) | (n & 0x0fff_ffff_0000_0000) >> 4;
        return match *before {
            _ if firsts != 0 => {
                Some((n, &bytes[..bytes.len() - (firsts.trailing_zeros() as usize / 8 + 1)]))
            }
            [ref before @ .., ninth @ ..0x80] => Some((u64::from(ninth) << 56 | n, before)),
            [ref before @ .., tenth @ ..2, ninth] => {
                Some((u64::from(tenth) << 63 | u64::from(ninth & 0x7f) << 56 | n, before))
            }
            _ => None,
        };
    }
    let (number, len) = read_groups_bytewise(bytes);
    (len != 0).then(|| (number, &bytes[..bytes.len().saturating_sub(len)]))
}

/// For the first few bytes of the input. The length is 0 if the number is cut off.
#[cold]
fn read_groups_bytewise(bytes: &[u8]) -> (u64, usize) {
    let len = bytes.iter().rev().position(|&byte| byte < 0x80).map_or(0, |index| index + 1);
    (
        bytes[bytes.len() - len..]
            .iter()
            .fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)),
        len,
    )
}

/// Writes the shortest form and then `next` at the front of `out`, which has [`ROOM`] bytes.
/// Returns the length of the form.
//
// Stores are what encoding waits for, so each case is as few of them as it can be.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write(wire: WireId, out: &mut [u8], number: u64, next: u8) -> usize {
    let (out, next) = (&mut out[..ROOM], u64::from(next));
    let (word, len) = if let WireId::Spec = wire {
        match number {
            // Small numbers fall on either side of 128 at random, which a branch would often miss.
            ..0x4000 => select_unpredictable(
                number < 0x80,
                (number | next << 8, 1),
                (number >> 7 | (number & 0xff | 0x80) << 8 | next << 16, 2),
            ),
            0x4000..0x20_0000 => (leading_groups(number, 3) | next << 24, 3),
            0x20_0000..0x1000_0000 => (leading_groups(number, 4) | next << 32, 4),
            _ => return write_groups(out, number, next as u8),
        }
    } else if number < single_limit(wire).into() {
        (number | next << 8, 1)
    } else if let Ok(number) = u16::try_from(number) {
        (u64::from(number.swap_bytes()) | u64::from(U16_MARKER) << 16 | next << 24, 3)
    } else if let Ok(number) = u32::try_from(number) {
        (u64::from(number.swap_bytes()) | u64::from(U32_MARKER) << 32 | next << 40, 5)
    } else {
        out[8..10].copy_from_slice(&[U64_MARKER, next as u8]);
        (number.swap_bytes(), 9)
    };
    out[..8].copy_from_slice(&word.to_le_bytes());
    len
}

/// A number on the `spec` wire and then `next`, and the length of the two. Sixteen bits are often
/// an angle or an id, whose length a branch would miss.
#[inline(always)]
pub fn short_word(number: u16, next: u8) -> ([u8; 4], usize) {
    let n = u32::from(number);
    let unused = u32::from(n < 0x80) + u32::from(n < 0x4000);
    let groups = n + (n & 0xff80) + 2 * (n & 0xc000);
    let word = (groups << 8 | 0x80_8000 | u32::from(next)) << (8 * unused) & 0x7fff_ffff;
    (word.to_be_bytes(), 4 - unused as usize)
}

/// The `len` bytes of a number below 2²⁸, with the first lowest.
#[inline(always)]
fn leading_groups(number: u64, len: u32) -> u64 {
    let n = number as u32;
    let n = n + (n & !0x3fff) * 3;
    let groups = n + (n & 0x3f80_3f80);
    (groups.swap_bytes() >> (32 - 8 * len) | 0x8080_8000 & (u32::MAX >> (32 - 8 * len))).into()
}

#[inline(always)]
fn write_groups(out: &mut [u8], number: u64, next: u8) -> usize {
    let n = (number & 0x0000_0000_0fff_ffff) | (number & 0x00ff_ffff_f000_0000) << 4;
    let n = (n & 0x0000_3fff_0000_3fff) | (n & 0x0fff_c000_0fff_c000) << 2;
    let groups = ((n & 0x007f_007f_007f_007f) | (n & 0x3f80_3f80_3f80_3f80) << 1).swap_bytes();
    let len = if number < 1 << 56 {
        let unused = groups.trailing_zeros() & 0x38;
        out[..8].copy_from_slice(&(groups >> unused | TOP_BITS << 8).to_le_bytes());
        8 - unused as usize / 8
    } else {
        let head = 1 + (number >> 63) as usize;
        out[0] = 1;
        out[head - 1] = (number >> 56) as u8;
        out[head..head + 8].copy_from_slice(&(groups | TOP_BITS).to_le_bytes());
        head + 8
    };
    out[len] = next;
    len
}
