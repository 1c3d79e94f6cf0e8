//! Short lists of one-byte elements, which are bools, matched with no loop over their length.

use alloc::vec::Vec;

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

/// Zeros, and then as many bytes of ones.
static MASKS: [u8; 4 * MOST] = {
    let (mut masks, mut index) = ([0; 4 * MOST], 2 * MOST);
    while index < masks.len() {
        masks[index] = u8::MAX;
        index += 1;
    }
    masks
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
        if usize::from(count) > MOST || table_len != 2 * count || code != W::ID.code(Kind::List) {
            return None;
        }
        let count = usize::from(count);
        let start = before.len() + 3 * (MOST - count);
        let window: &[u8; MOST] = body[2 * (MOST - count)..].first_chunk()?;

        let mut wrong = 0;
        let (table, expected, mask) = (&body[MOST..], &TABLES[2 * count..], &MASKS[2 * count..]);
        for index in 0..2 * MOST {
            wrong |= (table[index] ^ expected[index]) & mask[index];
        }
        let mask = &MASKS[MOST + count..];
        for index in 0..MOST {
            wrong |= u8::from(T::load(&[window[index]]).is_none()) & mask[index];
        }
        (wrong == 0 && start >= input.floor).then_some(Self { window, count, start })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn overwrite<T: Codec<W>, W: Wire>(&self, values: &mut Vec<T::Owned>) {
        let mut all: [T::Owned; MOST] = Default::default();
        for (value, &byte) in all.iter_mut().zip(self.window) {
            *value = T::load(&[byte]).unwrap_or_default();
        }
        values.clear();
        make_room(values, self.count);
        values.extend_from_slice(&all[MOST - self.count..]);
    }
}
