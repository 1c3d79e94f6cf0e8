//! What gives an owned value of a known type the form of one of any type.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt;

use crate::in_place::boxed_default;
use crate::limits::Budget;
use crate::packed::Codec;
use crate::packed::codec::write_owned;
use crate::packed::content::Content;
use crate::packed::cursor::Cursor;
use crate::packed::format::Durable;
use crate::{Result, WriteBuffer};

pub(crate) struct Held<T: Codec<Durable>>(pub(crate) T::Owned);

pub(super) fn read_content<T: Codec<Durable, Owned: Send + Sync>>(
    cursor: &mut Cursor<'_>,
    budget: &mut Budget,
    content: &mut Box<dyn Content>,
) -> Result<()> {
    if size_of::<Held<T>>() > 0 {
        budget.spend_block::<Held<T>>(1, cursor.offset())?;
    }
    if let Some(held) = (&mut **content as &mut dyn Any).downcast_mut::<Held<T>>() {
        return T::read_into(cursor, budget, &mut held.0);
    }
    let mut held = boxed_default::<Held<T>>();
    T::read_into(cursor, budget, &mut held.0)?;
    *content = held;
    Ok(())
}

impl<T: Codec<Durable>> Default for Held<T> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T: Codec<Durable, Owned: Send + Sync>> Content for Held<T> {
    fn duplicate(&self) -> Box<dyn Content> {
        Box::new(Self(self.0.clone()))
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| self.0 == other.0)
    }

    fn write(&self, buffer: &mut WriteBuffer, at: usize) -> usize {
        write_owned::<T, Durable>(&self.0, buffer, at)
    }
}

impl<T: Codec<Durable>> fmt::Debug for Held<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
