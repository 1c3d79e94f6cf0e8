//! The streaming writer of a list or a map that has `@len`.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::error::Result;
use crate::spec::cancel::{Cancel, Collection, Sealed};

/// A [`ListWriter`](crate::spec::ListWriter) or a [`MapWriter`](crate::spec::MapWriter), whose
/// length is checked against `@len` when it ends. It has all of that writer's methods.
pub struct BoundedWriter<C: Collection> {
    /// `None` only once it has ended.
    writer: Option<C>,
    check_len: fn(usize) -> Result<()>,
}

impl<C: Collection> BoundedWriter<C> {
    pub(super) fn new(writer: C, check_len: fn(usize) -> Result<()>) -> Self {
        Self { writer: Some(writer), check_len }
    }

    /// Ends the list or the map, as dropping the writer does.
    #[inline]
    pub fn end(self) {}
}

impl<C: Collection> Deref for BoundedWriter<C> {
    type Target = C;

    #[inline]
    fn deref(&self) -> &C {
        self.writer.as_ref().expect("what ends a writer consumes it")
    }
}

impl<C: Collection> DerefMut for BoundedWriter<C> {
    #[inline]
    fn deref_mut(&mut self) -> &mut C {
        self.writer.as_mut().expect("what ends a writer consumes it")
    }
}

impl<C: Collection> Sealed for BoundedWriter<C> {}

impl<C: Collection> Cancel for BoundedWriter<C> {
    fn cancel(mut self) {
        if let Some(writer) = self.writer.take() {
            writer.cancel();
        }
    }
}

impl<C: Collection> Collection for BoundedWriter<C> {
    fn end_checked(mut self, check_len: impl FnOnce(usize) -> Result<()>) {
        if let Some(writer) = self.writer.take() {
            writer.end_checked(|len| (self.check_len)(len).and_then(|()| check_len(len)));
        }
    }
}

impl<C: Collection> Drop for BoundedWriter<C> {
    #[inline]
    fn drop(&mut self) {
        if let Some(writer) = self.writer.take() {
            writer.end_checked(self.check_len);
        }
    }
}

impl<C: Collection> fmt::Debug for BoundedWriter<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BoundedWriter").finish_non_exhaustive()
    }
}
