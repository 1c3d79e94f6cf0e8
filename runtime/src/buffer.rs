//! The buffer that every encoder writes into.

use alloc::vec::Vec;
use core::fmt;

use crate::error::{Error, Result};
use crate::hint::ensure;
use crate::limits::{Budget, Limits};

/// Memory that encoders write into. Reuse one, and encoding stops allocating.
///
/// Each root writer, and each call of [`Encode::encode`](crate::Encode::encode), starts it afresh.
//
// Every byte is initialised, so encoders store whole words and then move on by less. They pass
// their position by value, which keeps it in a register. Errors wait here until the root ends.
#[derive(Clone)]
pub struct WriteBuffer {
    pub(crate) bytes: Vec<u8>,
    /// Positions that open lists and maps need when they end.
    pub(crate) marks: Vec<usize>,
    /// Where the Durable file that is being written begins. Its padding is counted from there.
    pub(crate) origin: usize,
    /// How many bytes at the front are the caller's own, and no sign of how much more will come.
    pub(crate) kept: usize,
    pub(crate) budget: Budget,
    pub(crate) reopening: Reopening,
    error: Option<Error>,
}

/// What becomes of a field or a map's entry that a streaming writer opens a second time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reopening {
    Replaces,
    Fails,
}

impl WriteBuffer {
    /// An empty buffer, with the default limits. It does not allocate.
    pub const fn new() -> Self {
        Self::with_limits(Limits::DEFAULT)
    }

    /// An empty buffer that refuses values beyond `limits`.
    pub const fn with_limits(limits: Limits) -> Self {
        Self {
            bytes: Vec::new(),
            marks: Vec::new(),
            origin: 0,
            kept: 0,
            budget: Budget::new(limits),
            reopening: Reopening::Replaces,
            error: None,
        }
    }

    /// An empty buffer with room for a value of `capacity` bytes, and the default limits.
    pub fn with_capacity(capacity: usize) -> Self {
        // Encoders ask for a little more room than they fill, and note where a list's elements end.
        const SLACK: usize = 256;
        const MOST_MARKS: usize = 1024;
        let mut buffer = Self::new();
        if capacity > 0 {
            buffer.bytes = alloc::vec![0; capacity.saturating_add(SLACK)];
            buffer.marks.reserve(capacity.min(MOST_MARKS));
        }
        buffer
    }

    /// Like [`new`](Self::new), but a Spec writer that opens one field twice fails at its `end`.
    ///
    /// Otherwise the second opening replaces the first, so a loop over `order.items().push(item)`
    /// keeps only its last item. A map whose values are opened with `entry` may not repeat a key
    /// either.
    pub const fn strict() -> Self {
        Self::strict_with_limits(Limits::DEFAULT)
    }

    /// Like [`strict`](Self::strict), under other limits.
    pub const fn strict_with_limits(limits: Limits) -> Self {
        let mut buffer = Self::with_limits(limits);
        buffer.reopening = Reopening::Fails;
        buffer
    }

    /// Forgets an error that arose at or after `start`, since what was written there is taken back.
    pub(crate) fn forget_error_from(&mut self, start: usize) {
        self.error.take_if(|error| error.offset() >= start);
    }

    /// [`room`](Self::room), if that is there already. It suits a bound that is far above the need.
    #[inline(always)]
    pub(crate) fn spare(&mut self, at: usize, len: usize) -> Option<&mut [u8]> {
        let at = at & isize::MAX as usize;
        ensure(at + len <= self.bytes.len())?;
        Some(&mut self.bytes[at..at + len])
    }

    /// Gives up the first `len` bytes.
    pub(crate) fn into_vec(mut self, len: usize) -> Vec<u8> {
        self.bytes.truncate(len);
        self.bytes
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, at: usize, len: usize) -> &mut [u8] {
        const SMALLEST: usize = 128;
        let needed = at + len;
        // Capacity doubles by itself. Filling only an eighth ahead leaves the rest untouched.
        let ahead = needed + (needed.saturating_sub(self.kept) / 8).max(SMALLEST);
        if needed <= self.bytes.capacity() {
            self.bytes.resize(ahead.min(self.bytes.capacity()), 0);
        } else if needed > 2 * self.bytes.len() {
            // Fresh zeroed pages cost nothing until they are written, unlike a fill.
            let mut larger = alloc::vec![0; needed.max(SMALLEST)];
            larger[..self.bytes.len()].copy_from_slice(&self.bytes);
            self.bytes = larger;
        } else {
            self.bytes.resize(ahead, 0);
        }
        &mut self.bytes[at..needed]
    }

    /// Lets an enclosing value add itself to the path of an error that arose in `start..end`.
    #[cold]
    pub(crate) fn trace(&mut self, start: usize, end: usize, add: impl FnOnce(Error) -> Error) {
        if let Some(error) = self.error.take_if(|error| (start..end).contains(&error.offset())) {
            self.error = Some(add(error));
        }
    }

    /// Goes one level down for a streaming writer, and returns where its container begins.
    #[inline(always)]
    pub(crate) fn descend(&mut self, at: usize) -> usize {
        match self.budget.enter(at) {
            Ok(()) => at,
            Err(error) => self.fail(at, error),
        }
    }

    /// The `end` of a value that begins at `start`, or its first error, counted from there.
    #[inline]
    pub(crate) fn finish_after(&mut self, start: usize, end: usize) -> Result<usize> {
        let Some(error) = self.error.take() else { return Ok(end) };
        let offset = error.offset().saturating_sub(start);
        Err(error.moved_to(offset))
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }
}

#[doc(hidden)]
impl WriteBuffer {
    #[inline]
    pub fn reset(&mut self) {
        self.marks.clear();
        self.origin = 0;
        self.budget.renew();
        self.error = None;
    }

    /// The `len` bytes from `at`, with whatever they held before.
    #[inline(always)]
    pub fn room(&mut self, at: usize, len: usize) -> &mut [u8] {
        // No position is above `isize::MAX`. Saying so spares each caller a check for overflow.
        let at = at & isize::MAX as usize;
        let end = at.wrapping_add(len);
        if at <= end && end <= self.bytes.len() {
            return &mut self.bytes[at..end];
        }
        &mut self.grow(at, len)[..len]
    }

    /// Writes `bytes` and returns the position after them.
    #[inline(always)]
    pub fn put(&mut self, at: usize, bytes: &[u8]) -> usize {
        self.room(at, bytes.len()).copy_from_slice(bytes);
        at + bytes.len()
    }

    /// Records the first error, and takes up one byte so that enclosing values can tell that it
    /// lies within them.
    #[cold]
    pub fn fail(&mut self, at: usize, error: Error) -> usize {
        self.error.get_or_insert(error.moved_to(at));
        self.put(at, &[0])
    }

    /// Writes a container one level down, unless that is too deep.
    #[inline(always)]
    pub fn nested(&mut self, at: usize, write: impl FnOnce(&mut Self) -> usize) -> usize {
        let end = match self.budget.enter(at) {
            Ok(()) => write(self),
            Err(error) => self.fail(at, error),
        };
        self.budget.leave();
        end
    }

    /// Writes a Durable file that begins at `at`.
    #[inline]
    pub fn file(&mut self, at: usize, write: impl FnOnce(&mut Self) -> usize) -> usize {
        let outer = core::mem::replace(&mut self.origin, at);
        let end = write(self);
        self.origin = outer;
        end
    }

    /// The first `end` bytes, or the first error on the way to them.
    #[inline]
    pub fn finish(&mut self, end: usize) -> Result<&[u8]> {
        match self.error.take() {
            Some(error) => Err(error),
            None => Ok(&self.bytes[..end]),
        }
    }
}

impl Default for WriteBuffer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for WriteBuffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WriteBuffer")
            .field("capacity", &self.bytes.capacity())
            .finish_non_exhaustive()
    }
}

/// Copies up to [`SHORT`] bytes to the front of `out` in overlapping moves, with no call.
/// It may write over up to three bytes after them.
#[inline(always)]
pub(crate) fn copy_short(out: &mut [u8], bytes: &[u8]) {
    #[inline(always)]
    fn copy<const N: usize>(out: &mut [u8], bytes: &[u8], at: usize) {
        out[at..at + N].copy_from_slice(&bytes[at..at + N]);
    }
    let len = bytes.len();
    if len >= 16 {
        copy::<16>(out, bytes, 0);
        if len > 32 {
            copy::<16>(out, bytes, 16);
        }
        copy::<16>(out, bytes, len - 16);
    } else if len >= 4 {
        // One case, since a branch at 8 would often be missed on the words of real text.
        copy::<4>(out, bytes, 0);
        copy::<4>(out, bytes, (len - 4).min(4));
        copy::<4>(out, bytes, (len - 4).min(8));
        copy::<4>(out, bytes, len - 4);
    } else if len > 0 {
        let word =
            u32::from(bytes[0]) | u32::from(bytes[len / 2]) << 8 | u32::from(bytes[len - 1]) << 16;
        out[..4].copy_from_slice(&word.to_le_bytes());
    }
}

/// The longest slice that [`copy_short`] takes.
pub(crate) const SHORT: usize = 48;
