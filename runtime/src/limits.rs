//! Bounds on what input may cost, and what is left of them during one walk.

use crate::error::{Error, Limit, Result};

/// Bounds on the work and memory that one value may cost.
///
/// Encoders and decoders enforce the same bounds.
///
/// ```
/// let mut limits = specc_runtime::Limits::default();
/// limits.depth = 512;
/// let buffer = specc_runtime::WriteBuffer::with_limits(limits);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply data may nest. Each level takes stack. Default: 128.
    pub depth: usize,
    /// How many bytes compressed data may unpack to, in all. Default: 1 GiB.
    pub expanded_bytes: usize,
    /// The size of one `BigDecimal` or `BigInteger` that goes to or from text. Default: 64 KiB.
    pub number_bytes: usize,
    /// How many list elements that take no bytes there may be, in all. Default: 1,048,576.
    pub empty_elements: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        depth: 128,
        expanded_bytes: 1 << 30,
        number_bytes: 64 << 10,
        empty_elements: 1 << 20,
    };
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// How much of the [`Limits`] one encode or decode has used.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    limits: Limits,
    /// Below zero once a level has been refused.
    levels_left: isize,
    expanded_bytes: usize,
    empty_elements: usize,
}

#[allow(missing_docs)]
impl Budget {
    #[inline]
    pub const fn new(limits: Limits) -> Self {
        let levels_left =
            if limits.depth > isize::MAX as usize { isize::MAX } else { limits.depth as isize };
        Self { limits, levels_left, expanded_bytes: 0, empty_elements: 0 }
    }

    #[inline]
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Goes one level down. The level counts even if it is refused.
    #[inline]
    pub fn enter(&mut self, offset: usize) -> Result<()> {
        self.levels_left -= 1;
        if self.levels_left < 0 {
            return Err(too_deep(offset, self.limits.depth));
        }
        Ok(())
    }

    /// What [`enter`](Self::enter) would give.
    #[inline]
    pub(crate) fn can_enter(&self, offset: usize) -> Result<()> {
        let mut trial = *self;
        trial.enter(offset)
    }

    #[inline]
    pub fn leave(&mut self) {
        self.levels_left += 1;
    }

    pub fn spend_expanded(&mut self, bytes: usize, offset: usize) -> Result<()> {
        self.expanded_bytes = self.expanded_bytes.saturating_add(bytes);
        match self.limits.expanded_bytes {
            limit if self.expanded_bytes > limit => Err(Error::past_limit(
                Limit::ExpandedBytes,
                offset,
                format_args!("the data unpacks to more than the size limit of {limit} bytes"),
            )),
            _ => Ok(()),
        }
    }

    pub fn spend_empty(&mut self, count: usize, offset: usize) -> Result<()> {
        self.empty_elements = self.empty_elements.saturating_add(count);
        match self.limits.empty_elements {
            limit if self.empty_elements > limit => Err(Error::past_limit(
                Limit::EmptyElements,
                offset,
                format_args!("more elements take no bytes than the element limit of {limit}"),
            )),
            _ => Ok(()),
        }
    }
}

#[cold]
pub(crate) fn too_deep(offset: usize, limit: usize) -> Error {
    Error::past_limit(
        Limit::Depth,
        offset,
        format_args!("the data nests deeper than the depth limit of {limit}"),
    )
}

/// A capacity for `count` claimed elements that stays modest until they have been read.
#[inline]
pub(crate) fn cautious_capacity<T>(count: usize) -> usize {
    const MAX_BYTES: usize = 4 << 20;
    count.min(MAX_BYTES / size_of::<T>().max(1))
}
