//! The traits of generated readers and writers, each of which wraps one of the runtime's.
//!
//! These are blanket impls, so that rustc need not check them for each message.

#![allow(missing_docs)]

use core::mem::ManuallyDrop;

use super::cancel::{Cancel, Sealed};
use super::merge::Merge;
use super::message::{Message, ReaderOf};
use super::message_reader::MessageReader;
use super::place::{Fill, Nested, Place};
use super::writer::MessageWriter;
use crate::error::Result;
use crate::limits::Limits;
use crate::traits::Reader;

impl<M: Message> crate::Message for M {
    type Reader<'a> = M::Reader<'a>;

    #[inline(always)]
    fn reader(bytes: &[u8]) -> Result<M::Reader<'_>> {
        MessageReader::root(bytes).map(M::reader)
    }
}

impl<R: ReaderOf<Message: Message>> Reader for R {
    type Owned = R::Message;

    #[inline]
    fn verify_with(&self, limits: Limits) -> Result<()> {
        self.inner().verify(limits)
    }

    #[inline]
    fn decode_with(&self, limits: Limits) -> Result<R::Message> {
        self.inner().decode(limits)
    }
}

/// The generated writer of a message or a union.
pub trait WriterOf {
    type Inner;

    fn inner(&mut self) -> &mut Self::Inner;
}

/// The [`WriterOf::Inner`] of a message, in any place.
pub trait MergingWriter {
    type Message: Message;

    fn merge_from(&mut self, old: MessageReader<'_, Self::Message>, left_out: &[u16]);
}

/// A nested [`WriterOf::Inner`]. After either method it must not be dropped, which would end it.
pub trait NestedWriter {
    type Value;

    fn cancel_in_place(&mut self);
    fn fill_in_place(&mut self, value: &Self::Value);
}

impl<M: Message, P: Place> MergingWriter for MessageWriter<'_, M, P> {
    type Message = M;

    #[inline]
    fn merge_from(&mut self, old: MessageReader<'_, M>, left_out: &[u16]) {
        self.merge(old, left_out);
    }
}

impl<M: Message> NestedWriter for MessageWriter<'_, M, Nested> {
    type Value = M;

    #[inline]
    fn cancel_in_place(&mut self) {
        self.0.cancel_in_place();
    }

    #[inline]
    fn fill_in_place(&mut self, value: &M) {
        self.0.fill_in_place::<M, M::Wire>(value);
    }
}

impl<T: WriterOf> Sealed for T {}

impl<T: WriterOf<Inner: MergingWriter>> Merge for T {
    type Reader<'a> = <<T::Inner as MergingWriter>::Message as Message>::Reader<'a>;

    #[inline]
    fn merge_except(&mut self, old: Self::Reader<'_>, tags: &[u16]) -> &mut Self {
        self.inner().merge_from(old.inner(), tags);
        self
    }
}

impl<T: WriterOf<Inner: NestedWriter>> Cancel for T {
    #[inline]
    fn cancel(self) {
        ManuallyDrop::new(self).inner().cancel_in_place();
    }
}

impl<T: WriterOf<Inner: NestedWriter>> Fill for T {
    type Value = <T::Inner as NestedWriter>::Value;

    #[inline]
    fn fill(self, value: &Self::Value) {
        ManuallyDrop::new(self).inner().fill_in_place(value);
    }
}
