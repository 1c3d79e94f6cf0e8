//! A value of any definition, with its id.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt;

use super::definition::{Definition, Owned, View};
use super::held::Held;
use crate::debug::debug_reader;
use crate::limits::{Budget, Limits};
use crate::packed::Codec;
use crate::packed::content::Content;
use crate::packed::cursor::{Cursor, Descriptor};
use crate::{Reader, Result, Uuid, WriteBuffer};

/// An owned value of any definition. The default is `Unit`.
pub struct Tagged {
    descriptor: &'static Descriptor,
    content: Box<dyn Content>,
}

impl Tagged {
    /// Tags `value` as the definition `K`.
    pub fn new<K: Definition>(value: Owned<K>) -> Self {
        Self { descriptor: K::DESCRIPTOR, content: Box::new(Held::<K::Content>(value)) }
    }

    /// The id of its definition.
    pub fn id(&self) -> Uuid {
        self.descriptor.id
    }

    /// The name of its definition.
    pub fn name(&self) -> &'static str {
        self.descriptor.name
    }

    /// The value, if its definition is `K`.
    pub fn get<K: Definition>(&self) -> Option<&Owned<K>> {
        let content: &dyn Any = (self.id() == K::ID).then_some(&*self.content)?;
        content.downcast_ref::<Held<K::Content>>().map(|held| &held.0)
    }

    /// The value to change, if its definition is `K`.
    pub fn get_mut<K: Definition>(&mut self) -> Option<&mut Owned<K>> {
        let content: &mut dyn Any = (self.id() == K::ID).then_some(&mut *self.content)?;
        content.downcast_mut::<Held<K::Content>>().map(|held| &mut held.0)
    }

    /// Takes out the value, if its definition is `K`.
    pub fn into_inner<K: Definition>(mut self) -> Option<Owned<K>> {
        self.get_mut::<K>().map(core::mem::take)
    }

    pub(super) fn read(
        descriptor: &'static Descriptor,
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut value = Self::default();
        value.read_into(descriptor, cursor, budget).map(|()| value)
    }

    /// After an error the content still has the type of the descriptor that is kept.
    pub(super) fn read_into(
        &mut self,
        descriptor: &'static Descriptor,
        cursor: &mut Cursor<'_>,
        budget: &mut Budget,
    ) -> Result<()> {
        (descriptor.read)(cursor, budget, &mut self.content)?;
        self.descriptor = descriptor;
        Ok(())
    }

    pub(super) fn write(&self, buffer: &mut WriteBuffer, at: usize) -> usize {
        self.descriptor.write(buffer, at, |buffer, at| self.content.write(buffer, at))
    }

    /// Whether it may repeat `other` under one key. Unlike `==`, this holds for a NaN.
    #[cfg(feature = "serde")]
    pub(crate) fn has_same_bytes(&self, other: &Self) -> bool {
        let [ours, theirs] = &mut [WriteBuffer::new(), WriteBuffer::new()];
        let (our_end, their_end) = (self.write(ours, 0), other.write(theirs, 0));
        ours.finish(our_end).is_ok_and(|bytes| theirs.finish(their_end) == Ok(bytes))
    }

    pub(super) fn content(&self) -> &dyn fmt::Debug {
        &self.content
    }
}

impl Default for Tagged {
    fn default() -> Self {
        Self { descriptor: &Descriptor::UNIT, content: Box::new(Held::<()>(())) }
    }
}

impl Clone for Tagged {
    fn clone(&self) -> Self {
        Self { descriptor: self.descriptor, content: self.content.duplicate() }
    }
}

impl PartialEq for Tagged {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id() && self.content.equals(&*other.content)
    }
}

impl fmt::Debug for Tagged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entry(&self.name(), &self.content).finish()
    }
}

/// A lazy view of a value of any definition.
#[derive(Clone, Copy)]
pub struct TaggedReader<'a> {
    pub(super) descriptor: &'static Descriptor,
    /// At the content.
    pub(super) cursor: Cursor<'a>,
}

impl<'a> TaggedReader<'a> {
    /// The id of its definition.
    pub fn id(&self) -> Uuid {
        self.descriptor.id
    }

    /// The name of its definition.
    pub fn name(&self) -> &'static str {
        self.descriptor.name
    }

    /// A view of the value, if its definition is `K`.
    pub fn get<K: Definition>(&self) -> Result<Option<View<'a, K>>> {
        let view = (self.id() == K::ID).then(|| K::Content::view(self.cursor));
        view.transpose().map_err(|error| self.descriptor.trace(error))
    }
}

impl Reader for TaggedReader<'_> {
    type Owned = Tagged;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        (self.descriptor.check)(&mut { self.cursor }, &mut self.cursor.budget(limits))
            .map_err(|error| self.descriptor.trace(error))
    }

    fn decode_with(&self, limits: Limits) -> Result<Tagged> {
        Tagged::read(self.descriptor, &mut { self.cursor }, &mut self.cursor.budget(limits))
            .map_err(|error| self.descriptor.trace(error))
    }
}

impl fmt::Debug for TaggedReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}
