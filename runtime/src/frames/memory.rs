//! Frames in a vector or a slice.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use super::header::{HEADER_LEN, Longest, cut_off};
use crate::append::append_to;
use crate::{Encode, Limits, Result};

/// Adds `value` to `bytes` as one frame. On an error, `bytes` is left as it was.
#[inline]
pub fn append<T: Encode + ?Sized>(value: &T, bytes: &mut Vec<u8>) -> Result<()> {
    append_with(value, bytes, Limits::DEFAULT)
}

/// Like [`append`], under other limits.
#[inline]
pub fn append_with<T: Encode + ?Sized>(
    value: &T,
    bytes: &mut Vec<u8>,
    limits: Limits,
) -> Result<()> {
    append_to(bytes, limits, |buffer, start| Longest::of(limits).encode(value, buffer, start))
}

/// The content of each frame of `bytes`, with no copy.
///
/// If `bytes` ends inside a frame, the last item is an error of the kind
/// [`Truncated`](crate::ErrorKind::Truncated), whose offset is where the last whole frame ended.
///
/// ```
/// let mut frames = specc_runtime::frames::split(b"\0\0\0\x02hi\0\0\0\x05cu");
/// assert_eq!(frames.next(), Some(Ok(&b"hi"[..])));
/// assert_eq!(frames.next().unwrap().unwrap_err().offset(), 6);
/// assert_eq!(frames.next(), None);
/// ```
#[inline]
pub fn split(bytes: &[u8]) -> Split<'_> {
    split_with(bytes, Limits::DEFAULT)
}

/// Like [`split`], under other limits.
#[inline]
pub fn split_with(bytes: &[u8], limits: Limits) -> Split<'_> {
    Split { rest: bytes, offset: 0, longest: Longest::of(limits) }
}

/// The iterator that [`split`] returns. It ends after its first error.
#[derive(Clone)]
pub struct Split<'a> {
    rest: &'a [u8],
    offset: usize,
    longest: Longest,
}

impl Split<'_> {
    /// Where the last frame that was given out ended.
    #[inline]
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl<'a> Iterator for Split<'a> {
    type Item = Result<&'a [u8]>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let rest = core::mem::take(&mut self.rest);
        match self.longest.frame_len(rest, self.offset as u64) {
            Ok(Some(len)) if len <= rest.len() => {
                self.rest = &rest[len..];
                self.offset += len;
                Some(Ok(&rest[HEADER_LEN..len]))
            }
            Ok(_) if rest.is_empty() => None,
            Ok(_) => Some(Err(cut_off(rest, self.offset as u64))),
            Err(error) => Some(Err(error)),
        }
    }
}

impl FusedIterator for Split<'_> {}

impl fmt::Debug for Split<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").field("offset", &self.offset).finish_non_exhaustive()
    }
}
