//! Short lists of one-byte elements, which are bools, matched with no loop over their length.

use alloc::vec::Vec;

use super::lanes::{LANES, MASKS, all_zero};
use super::window::{fits_window, overwrite_from_window};
use crate::hint::ensure;
use crate::in_place::make_room;
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::wire::{Kind, Wire};

const MOST: usize = 32;
/// The elements, their table, two lengths and the code.
const LONGEST: usize = 3 * MOST + 3;

/// The window of `2 * MOST` at `2 * count` ends with the table of `count` elements.
static TABLES: [u8; 4 * MOST] = {
    let (mut tables, mut index) = ([0; 4 * MOST], 0);
    while index < MOST {
        tables[2 * (MOST + index) + 1] = index as u8 + 1;
        index += 1;
    }
    tables
};

/// A list that has been checked.
pub(super) struct Bools<'a> {
    /// The elements are its last `count` bytes.
    window: &'a [u8; MOST],
    pub count: usize,
    pub start: usize,
}

// Unoptimised, these would put a `T` in the frame of every list, whatever it holds.
impl<'a> Bools<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open<T: Codec<W>, W: Wire>(input: Input<'a>) -> Option<Self> {
        let (before, last) = input.bytes.split_last_chunk::<LONGEST>()?;
        let &[ref body @ .., count, table_len, code] = last;
        ensure(usize::from(count) <= MOST)?;
        ensure([table_len, code] == [2 * count, W::ID.code(Kind::List)])?;
        let count = usize::from(count);
        let start = before.len() + 3 * (MOST - count);
        let window: &[u8; MOST] = body[2 * (MOST - count)..].first_chunk()?;

        let mut wrong = [0; LANES];
        let (table, expected, mask) = (&body[MOST..], &TABLES[2 * count..], &MASKS[2 * count..]);
        for block in (0..2 * MOST).step_by(LANES) {
            for (lane, wrong) in wrong.iter_mut().enumerate() {
                *wrong |= (table[block + lane] ^ expected[block + lane]) & mask[block + lane];
            }
        }
        let mask = &MASKS[MOST + count..];
        for block in (0..MOST).step_by(LANES) {
            for (lane, wrong) in wrong.iter_mut().enumerate() {
                let is_wrong = T::load(&[window[block + lane]]).is_none();
                *wrong |= u8::from(is_wrong).wrapping_neg() & mask[block + lane];
            }
        }
        ensure(all_zero(wrong))?;
        ensure(start >= input.floor)?;
        Some(Self { window, count, start })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn overwrite<T: Codec<W>, W: Wire>(&self, values: &mut Vec<T::Owned>) {
        match self.window.last_chunk() {
            Some(window) if fits_window(values, 1, self.count) => {
                overwrite_from_window(values, window, 1, self.count, load::<T, W>);
            }
            _ => load_each::<T, W>(&self.window[MOST - self.count..], values),
        }
    }
}

#[inline(always)]
fn load<T: Codec<W>, W: Wire>(byte: &[u8]) -> T::Owned {
    T::load(byte).unwrap_or_default()
}

#[inline(never)]
fn load_each<T: Codec<W>, W: Wire>(bytes: &[u8], values: &mut Vec<T::Owned>) {
    values.clear();
    make_room(values, bytes.len());
    values.extend(bytes.iter().map(|&byte| load::<T, W>(&[byte])));
}
