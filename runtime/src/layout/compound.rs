//! `Optional`, and the pairs of which a `Map` is a list.

use super::Wire;
use super::scalar::flag;
use crate::in_place::{reset, some_default};
use crate::limits::{Budget, Limits};
use crate::packed::Codec;
use crate::packed::codec::{Size, read_in_place};
use crate::packed::cursor::Cursor;
use crate::{Result, Type, WriteBuffer};

impl<T: Codec<W>, W: Wire> Codec<W> for Option<T> {
    type View<'a> = Option<T::View<'a>>;
    type Arg<'a> = Option<T::Arg<'a>>;
    const SIZE: Size = Size::at_least(1);

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        None
    }

    #[inline]
    fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        flag(&mut cursor)?.then(|| T::view(cursor)).transpose()
    }

    #[inline]
    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned> {
        read_in_place::<Self, W>(cursor, budget)
    }

    #[inline]
    fn read_into(
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
        value: &mut Self::Owned,
    ) -> Result<()> {
        match (flag(cursor)?, value) {
            (true, Some(held)) => T::read_into(cursor, budget, held),
            (true, value) => T::read_into(cursor, budget, some_default(value)),
            (false, value) => {
                reset(value);
                Ok(())
            }
        }
    }

    #[inline]
    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        if flag(cursor)? { T::check(cursor, budget) } else { Ok(()) }
    }

    #[inline]
    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        if flag(cursor)? { T::skip(cursor, budget) } else { Ok(()) }
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        value.as_ref().map(T::arg)
    }

    #[inline]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        let at = buffer.put(at, &[value.is_some().into()]);
        value.map_or(at, |value| T::write(value, buffer, at))
    }
}

impl<K: Type, V: Type> Type for (K, V) {
    type Owned = (K::Owned, V::Owned);

    fn is_zero((key, value): &Self::Owned) -> bool {
        K::is_zero(key) && V::is_zero(value)
    }
}

impl<K: Codec<W>, V: Codec<W>, W: Wire> Codec<W> for (K, V) {
    type View<'a> = (K::View<'a>, V::View<'a>);
    type Arg<'a> = (K::Arg<'a>, V::Arg<'a>);
    const SIZE: Size = Size { is_plain: false, ..K::SIZE.then(V::SIZE) };

    fn absent<'a>() -> Self::View<'a> {
        (K::absent(), V::absent())
    }

    #[inline]
    fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        let key = K::view(cursor)?;
        K::skip(&mut cursor, &mut Budget::new(Limits::DEFAULT))?;
        Ok((key, V::view(cursor)?))
    }

    #[inline]
    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned> {
        read_in_place::<Self, W>(cursor, budget)
    }

    #[inline]
    fn read_into(
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
        (key, value): &mut Self::Owned,
    ) -> Result<()> {
        K::read_into(cursor, budget, key)?;
        V::read_into(cursor, budget, value)
    }

    #[inline]
    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        K::check(cursor, budget).and_then(|()| V::check(cursor, budget))
    }

    #[inline]
    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        K::skip(cursor, budget).and_then(|()| V::skip(cursor, budget))
    }

    #[inline]
    fn arg((key, value): &Self::Owned) -> Self::Arg<'_> {
        (K::arg(key), V::arg(value))
    }

    #[inline]
    fn write((key, value): Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        let at = K::write(key, buffer, at);
        V::write(value, buffer, at)
    }
}
