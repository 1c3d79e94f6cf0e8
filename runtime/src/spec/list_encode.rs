//! Writing an owned list. Each way here gives the bytes and the errors of [`write_marked`].

use super::codec::Codec;
use super::output::room;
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
        match T::WIDTH {
            Some(_) if values.len() <= FEW_EVEN => {
                return write_few_even::<T, W>(values, buffer, at);
            }
            Some(width) if values.len() <= MAX_LEN / (width + 4) => {
                return write_even::<T, W>(values, buffer, at);
            }
            None if T::IS_FLAT && values.len() <= FEW_FLAT => {
                if let Some(end) = write_few_flat::<T, W>(values, buffer, at) {
                    return end;
                }
            }
            _ => {}
        }
    }
    write_marked::<T, W>(values, buffer, at)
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

#[inline(always)]
fn write_few_even<T: Codec<W>, W: Wire>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let table = const { even_table(width::<T, W>()) };
    let (data_len, table_len) = (values.len() * width::<T, W>(), 2 * values.len());
    let out = room(buffer, at, data_len + 2 * FEW_EVEN + TRAILER_ROOM);
    match (T::WIDTH, out.first_chunk_mut()) {
        (Some(1), Some(front)) => store_few(values, 1, front, T::store),
        _ => store_all::<T, W>(values, &mut out[..data_len]),
    }
    let out = &mut out[data_len..];
    out[..2 * FEW_EVEN].copy_from_slice(table.as_flattened());
    let code = W::ID.code(Kind::List);
    at + data_len + table_len + trailer(W::ID, &mut out[table_len..], data_len, table_len, code)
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

/// Gives up on a list that is big after all, or has an error to report. Its elements hold no list,
/// so writing them again at most doubles the work.
#[inline(always)]
fn write_few_flat<T: Codec<W>, W: Wire>(
    values: &[T::Owned],
    buffer: &mut WriteBuffer,
    at: usize,
) -> Option<usize> {
    // In registers, since a wide load of narrow stores would wait for them.
    let (mut table, mut end) = (0u128, at);
    for value in values {
        end = T::write(T::arg(value), buffer, end);
        table = table << 16 | u128::from((end - at) as u16);
    }
    if is_big_list(0, end - at) || buffer.has_failed() {
        // The second writing would add to its path again.
        buffer.forget_error_from(at);
        return None;
    }
    let table_len = 2 * values.len();
    let out = room(buffer, end, 2 * FEW_FLAT + TRAILER_ROOM);
    let table = table.wrapping_shl(128 - 8 * table_len as u32);
    out[..2 * FEW_FLAT].copy_from_slice(&table.to_be_bytes());
    let code = W::ID.code(Kind::List);
    Some(end + table_len + trailer(W::ID, &mut out[table_len..], end - at, table_len, code))
}
