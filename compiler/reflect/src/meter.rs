//! A bound on the memory that a tree or a text made from some bytes may take.

use specc_runtime::{Error, Limit, Limits, Result};

/// A dense array takes this much for each of its bytes once every element is a node of a tree.
const MOST_PER_BYTE: usize = 128;

pub struct Meter {
    left: usize,
    limit: usize,
}

impl Meter {
    pub fn new(input_len: usize, limits: Limits) -> Self {
        let limit = limits.expanded_bytes;
        Self { left: limit.max(input_len.saturating_mul(MOST_PER_BYTE)), limit }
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
        format_args!("the value takes more memory than the size limit of {limit} bytes"),
    )
}
