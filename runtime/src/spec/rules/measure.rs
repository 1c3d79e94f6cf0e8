//! What `@range` and `@len` bound: a number itself, or a length.

#![allow(missing_docs)]

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::Result;
use crate::marker::Bytes;
use crate::spec::codec::{Codec, Key};
use crate::spec::input::Input;
use crate::spec::wire::{Kind, Wire};

pub trait Measured<W: Wire>: Codec<W> {
    type Measure: Default;

    fn of_input(input: Input<'_>) -> Result<Self::Measure>;
    fn of_arg(value: &Self::Arg<'_>) -> Self::Measure;
}

macro_rules! numbers {
    ($($ty:ty),+) => {$(
        impl<W: Wire> Measured<W> for $ty {
            type Measure = Self;

            #[inline(always)]
            fn of_input(input: Input<'_>) -> Result<Self> {
                <Self as Codec<W>>::view(input)
            }

            #[inline(always)]
            fn of_arg(value: &Self) -> Self {
                *value
            }
        }
    )+};
}

numbers!(i8, i16, i32, i64, u8, u16, u32, u64, f32, f64);

impl<W: Wire> Measured<W> for String {
    type Measure = usize;

    /// What is well formed and no string is nil. So the text need not be checked again.
    #[inline(always)]
    fn of_input(input: Input<'_>) -> Result<usize> {
        Ok(input.try_sized(W::ID, Kind::String, 1).map_or(0, |(content, _)| content.len()))
    }

    #[inline(always)]
    fn of_arg(value: &&str) -> usize {
        value.len()
    }
}

impl<W: Wire> Measured<W> for Bytes {
    type Measure = usize;

    #[inline(always)]
    fn of_input(input: Input<'_>) -> Result<usize> {
        Ok(input.byte_string(W::ID)?.0.len())
    }

    #[inline(always)]
    fn of_arg(value: &&[u8]) -> usize {
        value.len()
    }
}

impl<T: Codec<W>, W: Wire> Measured<W> for Vec<T> {
    type Measure = usize;

    #[inline(always)]
    fn of_input(input: Input<'_>) -> Result<usize> {
        Ok(input.table(W::ID, Kind::List)?.element_count())
    }

    #[inline(always)]
    fn of_arg(values: &&[T::Owned]) -> usize {
        values.len()
    }
}

impl<K: Key<W>, V: Codec<W>, W: Wire> Measured<W> for BTreeMap<K, V> {
    type Measure = usize;

    #[inline(always)]
    fn of_input(input: Input<'_>) -> Result<usize> {
        Ok(input.table(W::ID, Kind::List)?.element_count() / 2)
    }

    #[inline(always)]
    fn of_arg(map: &&Self::Owned) -> usize {
        map.len()
    }
}
