//! The types that an array can hold.

#![allow(missing_docs)]

use core::convert::identity;

use crate::error::Result;
use crate::packed::array::Packing;
use crate::spec::refusals::not_a_bool;
use crate::spec::wire::{Baseproto, Go, Spec};
use crate::{Type, Uuid};

/// Each function is given exactly [`SIZE`](Self::SIZE) bytes.
//
// The bytes are the same on every wire. `W` is there so that a generated `value` can implement this
// for whichever wire all of its fields do, which may be none.
pub trait Element<W>: Type {
    const SIZE: usize;
    /// Whether any bytes of that size are a value that obeys its rules.
    const IS_PLAIN: bool = true;
    /// Whether it is a bool with no rules, of which many are checked at once.
    const IS_BOOL: bool = false;

    fn unpack(bytes: &[u8]) -> Self::Owned;
    fn pack(value: &Self::Owned, out: &mut [u8]);

    /// Its error has no offset yet.
    #[inline(always)]
    fn check_packed(_bytes: &[u8]) -> Result<()> {
        Ok(())
    }
}

macro_rules! plain {
    ($($ty:ty),+ => $from:expr, $to:expr) => {$(
        impl<W> Element<W> for $ty {
            const SIZE: usize = size_of::<Self>();

            #[inline(always)]
            fn unpack(bytes: &[u8]) -> Self {
                let mut array = [0; size_of::<Self>()];
                array.copy_from_slice(bytes);
                $from(array)
            }

            #[inline(always)]
            fn pack(value: &Self, out: &mut [u8]) {
                out.copy_from_slice(&$to(*value));
            }
        }
    )+};
}

plain!(i8, i16, i32, i64, u8, u16, u32, u64, f32, f64 => Self::from_le_bytes, Self::to_le_bytes);
plain!([u8; 8], [u8; 16], [u8; 24], [u8; 32] => identity, identity);
plain!(Uuid => Self::from_bytes, Self::into_bytes);

impl<W> Element<W> for bool {
    const SIZE: usize = 1;
    const IS_PLAIN: bool = false;
    const IS_BOOL: bool = true;

    #[inline(always)]
    fn unpack(bytes: &[u8]) -> Self {
        bytes[0] != 0
    }

    #[inline(always)]
    fn pack(value: &Self, out: &mut [u8]) {
        out[0] = u8::from(*value);
    }

    #[inline(always)]
    fn check_packed(bytes: &[u8]) -> Result<()> {
        if bytes[0] <= 1 { Ok(()) } else { Err(not_a_bool(bytes[0], 0)) }
    }
}

macro_rules! packings {
    ($($wire:ty),+) => {$(
        impl<T: Element<Self>> Packing<T> for $wire {
            const SIZE: usize = T::SIZE;

            #[inline(always)]
            fn load(bytes: &[u8]) -> T::Owned {
                T::unpack(bytes)
            }
        }
    )+};
}

packings!(Spec, Go, Baseproto);

/// Takes the bytes of one field off the front of a packed `value`.
#[inline(always)]
pub fn next_packed<'a, T: Element<W>, W>(rest: &mut &'a [u8]) -> &'a [u8] {
    let field;
    (field, *rest) = rest.split_at(T::SIZE);
    field
}

#[inline(always)]
pub fn pack_member<T: Element<W>, W>(value: &T::Owned, rest: &mut &mut [u8]) {
    let field;
    (field, *rest) = core::mem::take(rest).split_at_mut(T::SIZE);
    T::pack(value, field);
}

#[inline(always)]
pub fn check_packed_member<T: Element<W>, W>(
    rest: &mut &[u8],
    owner: &str,
    name: &str,
) -> Result<()> {
    T::check_packed(next_packed::<T, W>(rest)).map_err(|error| error.in_field(owner, name))
}
