//! Arrays in the quick pass.

use alloc::vec::Vec;

use super::element::Element;
use crate::in_place::{make_room, overwrite_slice};
use crate::spec::input::Input;
use crate::spec::quick::lanes::{LANES, MASKS, all_zero};
use crate::spec::short::FEW;
use crate::spec::wire::{Kind, Wire};

/// An array that has been checked.
pub(super) struct Checked<'a> {
    elements: &'a [u8],
    /// For a few bools, the bytes that end with them.
    window: Option<&'a [u8; FEW]>,
    pub start: usize,
}

impl<'a> Checked<'a> {
    #[inline(always)]
    pub fn open<T: Element<W>, W: Wire>(input: Input<'a>) -> Option<Self> {
        if T::IS_BOOL
            && let Some((before, [window @ .., len, code])) =
                input.bytes.split_last_chunk::<{ FEW + 2 }>()
            && let len @ ..=FEW = usize::from(*len)
        {
            let (elements, start) = (&window[FEW - len..], before.len() + FEW - len);
            let is_whole = *code == W::ID.code(Kind::Bytes) && start >= input.floor;
            let checked = Self { elements, window: Some(window), start };
            return (is_whole && ends_in_bools(window, len)).then_some(checked);
        }
        let (elements, start) = input.try_sized(W::ID, Kind::Bytes, 0)?;
        let is_whole = elements.len().is_multiple_of(T::SIZE);
        (is_whole && (T::IS_PLAIN || all_fit::<T, W>(elements))).then_some(Self {
            elements,
            window: None,
            start,
        })
    }

    #[inline(always)]
    pub fn count<T: Element<W>, W>(&self) -> usize {
        self.elements.len() / T::SIZE
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn overwrite<T: Element<W>, W>(&self, values: &mut Vec<T::Owned>) {
        match self.window {
            Some(window) if T::IS_BOOL => {
                unpack_window::<T, W>(window, self.elements.len(), values)
            }
            _ => unpack_all::<T, W>(self.elements, values),
        }
    }
}

#[inline(always)]
fn ends_in_bools(window: &[u8; FEW], len: usize) -> bool {
    let (mask, mut wrong) = (&MASKS[FEW + len..][..FEW], [0; LANES]);
    for (lane, wrong) in wrong.iter_mut().enumerate() {
        *wrong = (window[lane] & mask[lane] | window[LANES + lane] & mask[LANES + lane]) & !1;
    }
    all_zero(wrong)
}

#[inline(never)]
fn all_fit<T: Element<W>, W>(elements: &[u8]) -> bool {
    if T::IS_BOOL {
        return elements.iter().fold(0, |all, byte| all | byte) <= 1;
    }
    elements.chunks_exact(T::SIZE).all(|element| T::check_packed(element).is_ok())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn unpack_window<T: Element<W>, W>(window: &[u8; FEW], len: usize, values: &mut Vec<T::Owned>) {
    let mut all: [T::Owned; FEW] = Default::default();
    for (value, &byte) in all.iter_mut().zip(window) {
        *value = T::unpack(&[byte]);
    }
    overwrite_slice(values, &all[FEW - len..]);
}

#[inline]
fn unpack_all<T: Element<W>, W>(elements: &[u8], values: &mut Vec<T::Owned>) {
    let count = elements.len() / T::SIZE;
    values.clear();
    make_room(values, count);
    // By index, so that the size is a constant even where `extend` is not inlined.
    values.extend((0..count).map(|index| T::unpack(&elements[index * T::SIZE..][..T::SIZE])));
}
