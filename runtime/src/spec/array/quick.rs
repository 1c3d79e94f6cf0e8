//! Arrays in the quick pass.

use alloc::vec::Vec;

use super::element::Element;
use crate::hint::{ensure, usually};
use crate::in_place::make_room;
use crate::spec::input::Input;
use crate::spec::quick::lanes::MASKS;
use crate::spec::quick::window::{fits_window, overwrite_from_window};
use crate::spec::short::FEW;
use crate::spec::wire::{Kind, Wire};

/// An array that has been checked.
pub(super) struct Checked<'a> {
    elements: &'a [u8],
    /// For a few elements, the bytes that end with them.
    window: Option<&'a [u8; FEW]>,
    pub start: usize,
}

impl<'a> Checked<'a> {
    #[inline(always)]
    pub fn open<T: Element<W>, W: Wire>(input: Input<'a>) -> Option<Self> {
        if (T::IS_BOOL || T::IS_PLAIN)
            && let Some((before, [window @ .., len, code])) =
                input.bytes.split_last_chunk::<{ FEW + 2 }>()
            && let len = usize::from(*len)
            && usually(len <= FEW)
        {
            let (elements, start) = (&window[FEW - len..], before.len() + FEW - len);
            ensure(*code == W::ID.code(Kind::Bytes))?;
            ensure(start >= input.floor)?;
            ensure(len.is_multiple_of(T::SIZE))?;
            ensure(T::IS_PLAIN || ends_in_bools(window, len))?;
            return Some(Self { elements, window: Some(window), start });
        }
        let (start, end) = open_any::<T, W>(input.bytes, input.floor)?;
        Some(Self { elements: &input.bytes[start..end], window: None, start })
    }

    #[inline(always)]
    pub fn count<T: Element<W>, W>(&self) -> usize {
        self.elements.len() / T::SIZE
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn overwrite<T: Element<W>, W>(&self, values: &mut Vec<T::Owned>) {
        match self.window.and_then(|window| window.last_chunk()) {
            Some(window) if fits_window(values, T::SIZE, self.count::<T, W>()) => {
                overwrite_from_window(values, window, T::SIZE, self.count::<T, W>(), T::unpack);
            }
            _ => unpack_all::<T, W>(self.elements, values),
        }
    }
}

#[inline(always)]
fn ends_in_bools(window: &[u8; FEW], len: usize) -> bool {
    let (words, masks) = (window.as_chunks().0, MASKS[64 - FEW + len..][..FEW].as_chunks().0);
    let mut bits = 0;
    for index in 0..FEW / 8 {
        bits |= u64::from_ne_bytes(words[index]) & u64::from_ne_bytes(masks[index]);
    }
    bits & 0xfefe_fefe_fefe_fefe == 0
}

/// Where the elements of an array of any length begin and end.
#[inline(never)]
fn open_any<T: Element<W>, W: Wire>(bytes: &[u8], floor: usize) -> Option<(usize, usize)> {
    let (elements, start) = Input { bytes, floor }.try_sized(W::ID, Kind::Bytes, 0)?;
    let is_whole = elements.len().is_multiple_of(T::SIZE);
    (is_whole && (T::IS_PLAIN || all_fit::<T, W>(elements)))
        .then_some((start, start + elements.len()))
}

fn all_fit<T: Element<W>, W>(elements: &[u8]) -> bool {
    if T::IS_BOOL {
        return elements.iter().fold(0, |all, byte| all | byte) <= 1;
    }
    elements.chunks_exact(T::SIZE).all(|element| T::check_packed(element).is_ok())
}

#[inline(never)]
fn unpack_all<T: Element<W>, W>(elements: &[u8], values: &mut Vec<T::Owned>) {
    let count = elements.len() / T::SIZE;
    values.clear();
    make_room(values, count);
    // By index, so that the size is a constant even where `extend` is not inlined.
    values.extend((0..count).map(|index| T::unpack(&elements[index * T::SIZE..][..T::SIZE])));
}
