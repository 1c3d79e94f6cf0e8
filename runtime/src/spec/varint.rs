//! Varints, which read from the right.
//!
//! `spec` has groups of 7 bits, most significant first, and only the first byte has its top bit
//! clear. The other wires have one byte up to 252, or a u16, u32 or u64 before a marker.

use super::wire::WireId;

/// The bytes that [`write`] may touch.
pub(crate) const ROOM: usize = 10;

const TOP_BITS: u64 = 0x8080_8080_8080_8080;
const U16_MARKER: u8 = 0xfd;
const U32_MARKER: u8 = 0xfe;
const U64_MARKER: u8 = 0xff;

/// Numbers below this are one byte, which is the number itself.
#[inline(always)]
pub(crate) const fn single_limit(wire: WireId) -> u8 {
    match wire {
        WireId::Spec => 0x80,
        WireId::Go | WireId::Baseproto => U16_MARKER,
    }
}

#[inline(always)]
pub(crate) const fn zigzag(number: i64) -> u64 {
    ((number << 1) ^ (number >> 63)) as u64
}

#[inline(always)]
pub(crate) const fn unzigzag(number: u64) -> i64 {
    (number >> 1) as i64 ^ -((number & 1) as i64)
}

/// Reads the varint that ends `bytes`, and returns it with the bytes before it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read(wire: WireId, bytes: &[u8]) -> Option<(u64, &[u8])> {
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

#[inline(always)]
fn read_groups(bytes: &[u8]) -> Option<(u64, &[u8])> {
    if let Some(word) = bytes.last_chunk() {
        let word = u64::from_be_bytes(*word);
        let firsts = !word & TOP_BITS;
        if firsts != 0 {
            let len = firsts.trailing_zeros() as usize / 8 + 1;
            let n = word & (firsts ^ (firsts - 1));
            let n = (n & 0x007f_007f_007f_007f) | (n & 0x7f00_7f00_7f00_7f00) >> 1;
            let n = (n & 0x0000_3fff_0000_3fff) | (n & 0x3fff_0000_3fff_0000) >> 2;
            let n = (n & 0x0000_0000_0fff_ffff) | (n & 0x0fff_ffff_0000_0000) >> 4;
            return Some((n, &bytes[..bytes.len() - len]));
        }
    }
    let (number, len) = read_groups_bytewise(bytes);
    (len != 0).then(|| (number, &bytes[..bytes.len().saturating_sub(len)]))
}

/// The number and its length, which is 0 if it is cut off or over 64 bits. A pair comes back in
/// registers.
#[inline(never)]
fn read_groups_bytewise(bytes: &[u8]) -> (u64, usize) {
    let mut number = 0u128;
    for (index, &byte) in bytes.iter().rev().take(ROOM).enumerate() {
        number |= u128::from(byte & 0x7f) << (7 * index);
        if byte < 0x80 {
            return u64::try_from(number).map_or((0, 0), |number| (number, index + 1));
        }
    }
    (0, 0)
}

/// Writes the shortest form at the front of `out`, which has [`ROOM`] bytes. Returns its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write(wire: WireId, out: &mut [u8], number: u64) -> usize {
    let out = &mut out[..ROOM];
    if number < single_limit(wire).into() {
        out[0] = number as u8;
        1
    } else if let WireId::Spec = wire {
        write_groups(out, number)
    } else if let Ok(number) = u16::try_from(number) {
        out[..2].copy_from_slice(&number.to_be_bytes());
        out[2] = U16_MARKER;
        3
    } else if let Ok(number) = u32::try_from(number) {
        out[..4].copy_from_slice(&number.to_be_bytes());
        out[4] = U32_MARKER;
        5
    } else {
        out[..8].copy_from_slice(&number.to_be_bytes());
        out[8] = U64_MARKER;
        9
    }
}

#[inline(always)]
fn write_groups(out: &mut [u8], number: u64) -> usize {
    if number < 1 << 14 {
        out[0] = (number >> 7) as u8;
        out[1] = number as u8 | 0x80;
        return 2;
    }
    let n = (number & 0x0000_0000_0fff_ffff) | (number & 0x00ff_ffff_f000_0000) << 4;
    let n = (n & 0x0000_3fff_0000_3fff) | (n & 0x0fff_c000_0fff_c000) << 2;
    let n = (n & 0x007f_007f_007f_007f) | (n & 0x3f80_3f80_3f80_3f80) << 1;
    if number < 1 << 56 {
        let unused = (n | 1).leading_zeros() / 8;
        out[..8].copy_from_slice(&(n << (8 * unused) | TOP_BITS >> 8).to_be_bytes());
        return 8 - unused as usize;
    }
    let head = 1 + (number >> 63) as usize;
    out[0] = 1;
    out[head - 1] = (number >> 56) as u8;
    out[head..head + 8].copy_from_slice(&(n | TOP_BITS).to_be_bytes());
    head + 8
}
