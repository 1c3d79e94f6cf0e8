//! The streaming writer inside every generated writer of a union.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::cases::Union;
use super::encode::{end_union, trace, write_empty};
use crate::WriteBuffer;
use crate::buffer::Reopening;
use crate::error::Result;
use crate::spec::AnyMessage;
use crate::spec::codec::{Codec, write_copied};
use crate::spec::handles::NestedWriter;
use crate::spec::message_encode::write_field;
use crate::spec::place::{Body, Nested, Place, Root, Streaming};
use crate::spec::refusals::reopened;
use crate::spec::slot::{Parent, Slot, Stream};
use crate::spec::trailer::is_small_message;

/// A payload in the buffer. There is none if its end is 0.
#[derive(Clone, Copy)]
struct Written {
    tag: u16,
    start: usize,
    end: u32,
}

/// The cases so far. One that is replaced stays until the union ends, since the writer that replaces
/// it may yet be cancelled.
pub struct OpenCase<U> {
    start: usize,
    at: usize,
    /// The last case that was ended before `last` began.
    earlier: Written,
    last: Written,
    union: PhantomData<fn() -> U>,
}

impl<U: Union> OpenCase<U> {
    /// Makes room for a new case.
    #[inline(always)]
    fn begin(&mut self, tag: u16, buffer: &mut WriteBuffer) {
        if self.last.end != 0 {
            if buffer.has_failed() {
                trace::<U>(buffer, self.last.start, self.at, self.last.tag);
            }
            self.earlier = self.last;
        }
        self.last = Written { tag, start: self.at, end: 0 };
    }
}

impl<U: Union> Body for OpenCase<U> {
    #[inline(always)]
    fn new(start: usize) -> Self {
        let none = Written { tag: 0, start, end: 0 };
        Self { start, at: start, earlier: none, last: none, union: PhantomData }
    }

    #[inline(always)]
    fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    fn close(&mut self, buffer: &mut WriteBuffer) -> usize {
        let Self { start, at, earlier, last, .. } = *self;
        let is_usual = last.end != 0 && last.start == start && !buffer.has_failed();
        if !(is_usual && is_small_message(at - start, last.tag)) {
            let kept = if last.end != 0 || buffer.has_failed() { last } else { earlier };
            // Plain numbers, so that the usual path keeps both cases out of memory.
            return end_unusual::<U>(buffer, start, at, kept.tag, kept.start);
        }
        end_union::<U::Wire>(buffer, start, at, last.tag)
    }
}

/// Ends a union whose case is at `case_start..at`. What came after that was cancelled or leaked.
#[cold]
#[inline(never)]
fn end_unusual<U: Union>(
    buffer: &mut WriteBuffer,
    start: usize,
    at: usize,
    tag: u16,
    case_start: usize,
) -> usize {
    if buffer.has_failed() {
        trace::<U>(buffer, case_start, at, tag);
        return end_union::<U::Wire>(buffer, start, at, tag);
    }
    if case_start == at {
        return write_empty::<U::Wire>(buffer, start);
    }
    buffer.bytes.copy_within(case_start..at, start);
    end_union::<U::Wire>(buffer, start, start + (at - case_start), tag)
}

pub struct UnionWriter<'b, U: Union, P: Place>(Streaming<'b, OpenCase<U>, P>);

impl<'b, U: Union> UnionWriter<'b, U, Root> {
    #[inline(always)]
    pub fn root(buffer: &'b mut WriteBuffer) -> Self {
        Self(Streaming::root(buffer))
    }

    #[inline(always)]
    pub fn end(self) -> Result<&'b [u8]> {
        self.0.end()
    }
}

impl<'b, U: Union> UnionWriter<'b, U, Nested> {
    #[inline(always)]
    pub fn nested(slot: Slot<'b>) -> Self {
        Self(Streaming::nested(slot))
    }

    #[inline(always)]
    pub fn end(self) {
        self.0.end();
    }
}

impl<U: Union> NestedWriter for UnionWriter<'_, U, Nested> {
    type Value = U;

    #[inline]
    fn cancel_in_place(&mut self) {
        self.0.cancel_in_place();
    }

    #[inline]
    fn fill_in_place(&mut self, value: &U) {
        self.0.fill_in_place::<U, U::Wire>(value);
    }
}

impl<U: Union, P: Place> UnionWriter<'_, U, P> {
    #[inline(always)]
    fn case<T: Codec<U::Wire>>(
        &mut self,
        tag: u16,
        write: impl FnOnce(&mut WriteBuffer, usize) -> usize,
    ) {
        let (buffer, open) = self.0.parts();
        open.begin(tag, buffer);
        open.at = write_field::<T, U::Wire>(buffer, open.at, write);
        open.last.end = open.at as u32;
    }

    #[inline(always)]
    pub fn set<T: Codec<U::Wire>>(&mut self, tag: u16, value: T::Arg<'_>) {
        self.case::<T>(
            tag,
            #[inline(always)]
            |buffer, at| T::write(value, buffer, at),
        );
    }

    #[inline]
    pub fn set_nil(&mut self, tag: u16) {
        self.case::<AnyMessage<U::Wire>>(tag, write_empty::<U::Wire>);
    }

    pub fn copy<T: Codec<U::Wire>>(&mut self, tag: u16, bytes: &[u8]) {
        self.case::<T>(tag, |buffer, at| write_copied::<T, U::Wire>(bytes, buffer, at));
    }

    #[inline(always)]
    pub fn open<T: Stream<U::Wire>>(&mut self, tag: u16) -> T::Writer<'_> {
        let (buffer, open) = self.0.parts();
        open.begin(tag, buffer);
        if open.earlier.end != 0 && open.earlier.tag == tag && buffer.reopening == Reopening::Fails
        {
            open.at = buffer.fail(open.at, reopened(open.at));
        }
        open.at = buffer.descend(open.at);
        let parent = Parent::Message { end: &mut open.last.end };
        T::open(Slot { buffer, at: &mut open.at, parent, key_start: None })
    }
}
