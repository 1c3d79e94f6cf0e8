//! Values that have the id of their meaning in front, wherever they stand.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::Durable;
use super::id::{ID_LEN, expect_id, write_id};
use crate::error::Result;
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::codec::Size;
use crate::packed::cursor::Cursor;
use crate::{Type, Uuid, WriteBuffer};

/// The schema type `T` after the id of the semantic definition `D`.
pub struct Semantic<D, T>(PhantomData<(D, T)>);

impl<D: 'static, T: Type> Type for Semantic<D, T> {
    type Owned = T::Owned;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        T::is_zero(value)
    }
}

/// The id and name of a semantic definition. It stands apart from `Definition`, which needs the
/// codec that needs this.
pub trait Meaning: 'static {
    const MEANING: (Uuid, &'static str);

    #[inline]
    fn expect(cursor: &mut Cursor<'_>) -> Result<()> {
        expect_id(cursor, Self::MEANING.0, Self::MEANING.1)
    }
}

impl<D: Meaning, T: Codec<Durable>> Codec<Durable> for Semantic<D, T> {
    type View<'a> = T::View<'a>;
    type Arg<'a> = T::Arg<'a>;
    const SIZE: Size = Size::checked(ID_LEN).then(T::SIZE);

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        T::absent()
    }

    #[inline]
    fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        D::expect(&mut cursor)?;
        T::view(cursor)
    }

    #[inline]
    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned> {
        D::expect(cursor)?;
        T::read(cursor, budget)
    }

    #[inline]
    fn read_into(
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
        value: &mut Self::Owned,
    ) -> Result<()> {
        D::expect(cursor)?;
        T::read_into(cursor, budget, value)
    }

    #[inline]
    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        D::expect(cursor)?;
        T::check(cursor, budget)
    }

    #[inline]
    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        cursor.take(ID_LEN)?;
        T::skip(cursor, budget)
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        T::arg(value)
    }

    #[inline]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        let at = write_id(D::MEANING.0, buffer, at);
        T::write(value, buffer, at)
    }
}
