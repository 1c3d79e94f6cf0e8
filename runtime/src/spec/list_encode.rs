//! Writing an owned list. Each way here gives the bytes and the errors of [`write_marked`].

use super::codec::Codec;
use super::pattern::{self, width};
use super::sections::{MAX_LEN, entry_len};
use super::short::{FEW, store_few};
use super::trailer::{TRAILER_ROOM, end_marked_list, is_big_list, trailer};
use super::wire::{Kind, Wire};
use crate::WriteBuffer;

/// The most elements of one width whose table is copied from a constant.
const FEW_EVEN: usize = FEW;
/// The most elements of varying width whose table is gathered on the stack.
const FEW_FLAT: usize = 8;

#[inline(always)]
pub(super) fn write_list<T: Codec<W>, W: Wire>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    if buffer.budget.has_level() {
        if T::SHORT_ROOM.is_some()
            && is_short::<T, W>(values)
            && let Some(out) = buffer.spare(at, room_for::<T, W>(values.len()))
        {
            return at + put_short::<T, W>(values, out);
        }
        if T::WIDTH.is_some_and(|width| values.len() <= MAX_LEN / (width + 4)) {
            return write_even::<T, W>(values, buffer, at);
        }
    }
    write_marked::<T, W>(values, buffer, at)
}

/// The most elements of a short list.
const fn few<T: Codec<W>, W: Wire>() -> usize {
    if T::WIDTH.is_some() { FEW_EVEN } else { FEW_FLAT }
}

/// The bytes that [`put_short`] may touch for `count` elements.
#[inline(always)]
const fn room_for<T: Codec<W>, W: Wire>(count: usize) -> usize {
    let Some(room) = T::SHORT_ROOM else { return 0 };
    count * room + 2 * few::<T, W>() + TRAILER_ROOM
}

pub(super) const fn field_room<T: Codec<W>, W: Wire>() -> Option<usize> {
    if T::SHORT_ROOM.is_some() { Some(room_for::<T, W>(few::<T, W>())) } else { None }
}

#[inline(always)]
pub(super) fn is_short<T: Codec<W>, W: Wire>(values: &[T::Owned]) -> bool {
    values.len() <= few::<T, W>() && values.iter().all(T::is_short)
}

#[inline(always)]
pub(super) fn put_short<T: Codec<W>, W: Wire>(values: &[T::Owned], out: &mut [u8]) -> usize {
    assert!(values.len() <= few::<T, W>());
    let data_len = match T::WIDTH {
        Some(_) => put_few_even::<T, W>(values, out),
        None => put_few_flat::<T, W>(values, out),
    };
    let (table_len, code) = (2 * values.len(), W::ID.code(Kind::List));
    data_len
        + table_len
        + trailer(W::ID, &mut out[data_len + table_len..], data_len, table_len, code)
}

/// The plain way, which notes where each element ends among the buffer's marks.
#[inline(never)]
fn write_marked<T: Codec<W>, W: Wire>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    buffer.nested(
        at,
        #[inline(always)]
        |buffer| {
            let base = buffer.marks.len();
            let mut end = at;
            for value in values {
                end = T::write_element(value, buffer, end);
                buffer.marks.push(end);
            }
            end_marked_list::<W>(buffer, at, end, base)
        },
    )
}

const fn even_table(width: usize) -> [[u8; 2]; FEW_EVEN] {
    let (mut table, mut index) = ([[0; 2]; FEW_EVEN], 0);
    while index < FEW_EVEN {
        table[index] = (((index + 1) * width) as u16).to_be_bytes();
        index += 1;
    }
    table
}

#[inline(always)]
fn store_all<T: Codec<W>, W: Wire>(values: &[T::Owned], data: &mut [u8]) {
    for (out, value) in data.chunks_exact_mut(width::<T, W>()).zip(values) {
        T::store(value, out);
    }
}

// These two put the data and the table, and return the length of the data.

#[inline(always)]
fn put_few_even<T: Codec<W>, W: Wire>(values: &[T::Owned], out: &mut [u8]) -> usize {
    let table = const { even_table(width::<T, W>()) };
    let data_len = values.len() * width::<T, W>();
    match T::WIDTH {
        Some(1) => store_few(values, 1, out, T::store),
        _ => store_all::<T, W>(values, &mut out[..data_len]),
    }
    out[data_len..][..2 * FEW_EVEN].copy_from_slice(table.as_flattened());
    data_len
}

#[inline(always)]
fn put_few_flat<T: Codec<W>, W: Wire>(values: &[T::Owned], out: &mut [u8]) -> usize {
    // In registers, since a wide load of narrow stores would wait for them.
    let (mut table, mut end) = (0u128, 0);
    for value in values {
        end += T::put_short(value, &mut out[end..]);
        table = table << 16 | u128::from(end as u16);
    }
    let table = table.wrapping_shl(128 - 16 * values.len() as u32);
    out[end..][..2 * FEW_FLAT].copy_from_slice(&table.to_be_bytes());
    // This tells the optimiser of a bound that it cannot follow through the loop.
    end.min(FEW_FLAT * T::SHORT_ROOM.unwrap_or(0))
}

#[inline(never)]
fn write_even<T: Codec<W>, W: Wire>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let width = width::<T, W>();
    let data_len = values.len() * width;
    let big = is_big_list(values.len(), data_len);
    let table_len = values.len() * entry_len(Kind::List, big);
    let (data, out) = buffer.room(at, data_len + table_len + TRAILER_ROOM).split_at_mut(data_len);
    let (table, out) = out.split_at_mut(table_len);
    if pattern::pays::<T, W>(data_len) {
        pattern::store::<T, W>(values, data);
    } else {
        store_all::<T, W>(values, data);
    }
    let mut end = 0;
    if big {
        for entry in table.as_chunks_mut().0 {
            end += width as u32;
            *entry = end.to_be_bytes();
        }
    } else {
        for entry in table.as_chunks_mut().0 {
            end += width as u32;
            *entry = (end as u16).to_be_bytes();
        }
    }
    let code = W::ID.code(Kind::List) + u8::from(big);
    at + data_len + table_len + trailer(W::ID, out, data_len, table_len, code)
}
