//! The UTF-8 check that every format's strings go through.

use crate::error::{Error, Result, error};

/// Checks `bytes`, which begin at `offset`.
#[inline(always)]
pub(crate) fn utf8(bytes: &[u8], offset: usize) -> Result<&str> {
    match try_utf8(bytes) {
        Some(text) => Ok(text),
        None => Err(invalid(bytes, offset)),
    }
}

#[inline(always)]
pub(crate) fn try_utf8(bytes: &[u8]) -> Option<&str> {
    // Most strings are short, where smoothutf8 beats `core`.
    #[cfg(feature = "smoothutf8")]
    return smoothutf8::from_utf8(bytes);
    #[cfg(not(feature = "smoothutf8"))]
    return core::str::from_utf8(bytes).ok();
}

#[cold]
#[inline(never)]
fn invalid(bytes: &[u8], offset: usize) -> Error {
    let valid = core::str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
    error!(InvalidUtf8, offset + valid, "the string is not valid UTF-8")
}
