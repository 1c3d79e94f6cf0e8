//! Schema types, as Rust types.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use crate::error::Result;
use crate::{Timestamp, TimestampTz, Uuid};

/// A schema type, as it appears in the parameters of lazy lists, maps and writers.
///
/// Nearly every owned type stands for itself: `list<string>` is `Vec<String>`. [`Bytes`] is the
/// exception that users meet. Only the runtime and generated code implement this trait.
pub trait Type: 'static {
    /// The owned form of the type.
    type Owned: Clone + Debug + Default + PartialEq + 'static;

    /// Whether `value` is the default, bit for bit: −0.0 is not.
    #[doc(hidden)]
    fn is_zero(value: &Self::Owned) -> bool;

    /// Whether a rule or a user's own type bears on it, or on anything that its zero holds.
    #[doc(hidden)]
    const IS_RULED: bool = false;

    /// Whether its zero is or holds a `@default`, which a writer must add.
    #[doc(hidden)]
    const HAS_DEFAULTS: bool = false;

    /// Whether its zero is written as nil.
    #[doc(hidden)]
    const ZERO_IS_NIL: bool = false;

    /// Checks what an absent value reads as. The error has no offset yet.
    #[doc(hidden)]
    #[inline(always)]
    fn check_absent() -> Result<()> {
        Ok(())
    }

    /// What an absent value reads as.
    #[doc(hidden)]
    #[inline(always)]
    fn initial() -> Self::Owned {
        Self::Owned::default()
    }

    /// The memory that [`initial`](Self::initial) allocates.
    #[doc(hidden)]
    #[inline(always)]
    fn initial_bytes() -> usize {
        0
    }
}

/// The schema type of a byte string, which is not encoded as a list of bytes is.
#[derive(Clone, Copy, Debug)]
pub enum Bytes {}

/// A message that leads back to its own type.
pub struct Boxed<T>(PhantomData<T>);

/// Implements [`Type`] for types that are their own owned form.
macro_rules! own_type {
    ($($ty:ty),+ => |$value:ident| $is_zero:expr) => {$(
        impl $crate::Type for $ty {
            type Owned = Self;

            #[inline]
            fn is_zero($value: &Self) -> bool {
                $is_zero
            }
        }
    )+};
}

pub(crate) use own_type;

own_type!(bool, i8, i16, i32, i64, u8, u16, u32, u64, Uuid, Timestamp, TimestampTz => |value| *value == Self::default());
own_type!(f32, f64 => |value| value.to_bits() == 0);
own_type!(String => |value| value.is_empty());
own_type!(() => |_unit| true);

impl<const N: usize> Type for [u8; N]
where
    Self: Default,
{
    type Owned = Self;

    #[inline]
    fn is_zero(value: &Self) -> bool {
        *value == [0; N]
    }
}

impl Type for Bytes {
    type Owned = Vec<u8>;

    #[inline]
    fn is_zero(value: &Vec<u8>) -> bool {
        value.is_empty()
    }
}

impl<T: Type> Type for Vec<T> {
    type Owned = Vec<T::Owned>;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        value.is_empty()
    }
}

impl<T: Type> Type for Option<T> {
    type Owned = Option<T::Owned>;
    const ZERO_IS_NIL: bool = true;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        value.is_none()
    }
}

impl<K: Type, V: Type> Type for BTreeMap<K, V> {
    type Owned = BTreeMap<K::Owned, V::Owned>;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        value.is_empty()
    }
}

impl<T: Type> Type for Boxed<T> {
    type Owned = Box<T::Owned>;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        T::is_zero(value)
    }
}
