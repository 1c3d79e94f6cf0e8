//! Reading and writing a whole array.

use alloc::vec::Vec;

use super::element::Element;
use super::quick::Checked;
use crate::WriteBuffer;
use crate::error::Result;
use crate::limits::Budget;
use crate::packed::array::{Array, ArrayOf, Packing};
use crate::spec::codec::{Codec, read_in_place};
use crate::spec::input::{Input, Read};
use crate::spec::output;
use crate::spec::refusals::ragged_array;
use crate::spec::rules::measure::Measured;
use crate::spec::short::{FEW, LARGEST, store_few};
use crate::spec::wire::{Kind, Wire};

/// Checks the elements of an array whose type byte is at `offset`, and counts them.
#[inline(always)]
fn check_elements<T: Element<W>, W>(bytes: &[u8], offset: usize) -> Result<usize> {
    if !bytes.len().is_multiple_of(T::SIZE) {
        return Err(ragged_array(bytes.len(), T::SIZE, offset));
    }
    if !T::IS_PLAIN {
        for (index, element) in bytes.chunks_exact(T::SIZE).enumerate() {
            T::check_packed(element).map_err(|error| error.moved_to(offset).in_element(index))?;
        }
    }
    Ok(bytes.len() / T::SIZE)
}

/// All is checked here, so that nothing about the view can fail.
#[inline(always)]
fn open<T: Element<W>, W: Wire + Packing<T>>(input: Input<'_>) -> Read<Array<'_, T, W>> {
    let (bytes, start) = input.byte_string(W::ID)?;
    Ok((Array::of_elements(bytes, check_elements::<T, W>(bytes, input.offset())?), start))
}

#[inline]
fn write_any<T: Element<W>, W: Wire>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let len = values.len() * T::SIZE;
    let out = buffer.room(at, len);
    for (index, value) in values.iter().enumerate() {
        T::pack(value, &mut out[index * T::SIZE..][..T::SIZE]);
    }
    if !T::IS_BOOL
        && let Err(error) = check_elements::<T, W>(out, at)
    {
        return buffer.fail(at, error);
    }
    output::number(W::ID, buffer, at + len, Kind::Bytes, len as u64)
}

#[inline(always)]
fn is_few<T: Element<W>, W>(values: &[T::Owned]) -> bool {
    values.len() * T::SIZE <= FEW
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put_few<T: Element<W>, W: Wire>(values: &[T::Owned], out: &mut [u8]) -> usize {
    let len = values.len() * T::SIZE;
    assert!(len <= FEW);
    store_few(values, T::SIZE, out, T::pack);
    out[len..len + 2].copy_from_slice(&[len as u8, W::ID.code(Kind::Bytes)]);
    len + 2
}

impl<T: Element<W>, W: Wire + Packing<T>> Codec<W> for ArrayOf<T> {
    type View<'a> = Array<'a, T, W>;
    type Arg<'a> = &'a [T::Owned];
    const IS_FLAT: bool = true;
    const SHORT_ROOM: Option<usize> = match <T as Element<W>>::SIZE {
        1..=LARGEST if T::IS_PLAIN || T::IS_BOOL => Some(FEW + 2),
        _ => None,
    };

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        Array::of_elements(&[], 0)
    }

    #[inline]
    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        open(input).map(|(array, _)| array)
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Owned> {
        read_in_place::<Self, W>(input, budget)
    }

    #[inline]
    fn read_into(input: Input<'_>, budget: &mut Budget, values: &mut Self::Owned) -> Result<usize> {
        let (array, start) = open::<T, W>(input)?;
        budget.spend_block::<T::Owned>(array.len(), input.offset())?;
        array.overwrite(values);
        Ok(start)
    }

    #[inline]
    fn check(input: Input<'_>, _: &mut Budget) -> Result<usize> {
        open::<T, W>(input).map(|(_, start)| start)
    }

    #[inline(always)]
    fn accept(input: Input<'_>, _: &mut Budget) -> Option<usize> {
        Checked::open::<T, W>(input).map(|array| array.start)
    }

    #[inline(always)]
    fn refill(input: Input<'_>, budget: &mut Budget, values: &mut Self::Owned) -> Option<usize> {
        let array = Checked::open::<T, W>(input)?;
        budget.try_spend_block::<T::Owned>(array.count::<T, W>())?;
        array.overwrite::<T, W>(values);
        Some(array.start)
    }

    #[inline]
    fn clear(values: &mut Vec<T::Owned>) {
        values.clear();
    }

    #[inline]
    fn arg(values: &Self::Owned) -> Self::Arg<'_> {
        values
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(values: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        if <Self as Codec<W>>::SHORT_ROOM.is_some() && is_few::<T, W>(values) {
            return at + put_few::<T, W>(values, output::room(buffer, at, FEW + 2));
        }
        write_any::<T, W>(values, buffer, at)
    }

    #[inline(always)]
    fn is_short(values: &Self::Owned) -> bool {
        is_few::<T, W>(values)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_short(values: &Self::Owned, out: &mut [u8]) -> usize {
        put_few::<T, W>(values, out)
    }

    /// The view's `as_bytes` gives the elements alone.
    fn write_encoded(bytes: &[u8], buffer: &mut WriteBuffer, at: usize) -> usize {
        match check_elements::<T, W>(bytes, at) {
            Ok(_) => output::sized(W::ID, buffer, at, Kind::Bytes, bytes),
            Err(error) => buffer.fail(at, error),
        }
    }
}

impl<T: Element<W>, W: Wire + Packing<T>> Measured<W> for ArrayOf<T> {
    type Measure = usize;

    #[inline(always)]
    fn of_input(input: Input<'_>) -> Result<usize> {
        Ok(input.byte_string(W::ID)?.0.len() / <T as Element<W>>::SIZE)
    }

    #[inline(always)]
    fn of_arg(values: &&[T::Owned]) -> usize {
        values.len()
    }
}
