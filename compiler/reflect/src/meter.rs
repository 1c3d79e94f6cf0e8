//! A bound on the memory that a tree or a text made from some bytes may take.

use specc_runtime::{Error, Limit, Limits, Result};

/// What each byte of input may cost, as in generated code.
const MOST_PER_BYTE: usize = 16;
/// UDXF has no packed arrays, so each byte of one may become a value.
const MOST_PER_BYTE_OF_UDXF: usize = 128;

pub struct Meter {
    left: usize,
    limit: usize,
}

impl Meter {
    pub fn new(input_len: usize, limits: Limits) -> Self {
        Self::earning(input_len.saturating_mul(MOST_PER_BYTE), limits)
    }

    pub fn for_udxf(input_len: usize, limits: Limits) -> Self {
        Self::earning(input_len.saturating_mul(MOST_PER_BYTE_OF_UDXF), limits)
    }

    fn earning(earned: usize, limits: Limits) -> Self {
        Self { left: limits.expanded_bytes.max(earned), limit: limits.expanded_bytes }
    }

    /// Counts memory before it is taken.
    pub fn charge(&mut self, bytes: usize, offset: usize) -> Result<()> {
        match self.left.checked_sub(bytes) {
            Some(left) => self.left = left,
            None => return Err(too_large(self.limit, offset)),
        }
        Ok(())
    }
}

pub fn too_large(limit: usize, offset: usize) -> Error {
    Error::past_limit(
        Limit::ExpandedBytes,
        offset,
        format_args!(
            "the value takes more memory than the size limit of {limit} bytes, which `Limits::expanded_bytes` raises"
        ),
    )
}
