//! Bounds on what input may cost, and what is left of them during one walk.

use crate::error::{Error, Limit, Result};
use crate::hint::ensure;

/// Bounds on the work and memory that one value may cost.
///
/// Encoders and decoders enforce the same bounds, except that on the memory of an owned value.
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
    ///
    /// It is also the memory that decoding may take, unless 16 times the input is more.
    pub expanded_bytes: usize,
    /// The size of one `BigDecimal` or `BigInteger` that goes to or from text. Default: 64 KiB.
    pub number_bytes: usize,
    /// How many list elements that take no bytes there may be, in all. Default: 1,048,576.
    pub empty_elements: usize,
    /// How long one [frame](crate::frames) may be, without its header. Default: 64 MiB.
    pub frame_bytes: usize,
    pub(crate) purpose: Purpose,
}

/// What a value is decoded for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Value,
    /// It will be printed, so [`Limits::number_bytes`] applies.
    Text,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        depth: 128,
        expanded_bytes: 1 << 30,
        number_bytes: 64 << 10,
        empty_elements: 1 << 20,
        frame_bytes: 64 << 20,
        purpose: Purpose::Value,
    };
}

impl Default for Limits {
    #[inline]
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// The memory that each byte of input may cost, however low the limits are.
const MEMORY_PER_BYTE: usize = 16;

/// About what an allocator adds to a small block. Uncounted, it would double the cost of short strings.
pub(crate) const BLOCK_OVERHEAD: usize = 24;

/// This much unpacked data is not counted as memory, any more than the decompressor's window is.
const UNCOUNTED_EXPANSION: usize = 64 << 10;

/// How much of the [`Limits`] one encode or decode has used.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    limits: Limits,
    /// Below zero once a level has been refused.
    levels_left: isize,
    expanded_bytes: usize,
    empty_elements: usize,
    memory_left: usize,
}

#[allow(missing_docs)]
impl Budget {
    #[inline]
    pub const fn new(limits: Limits) -> Self {
        Self::for_input(limits, 0)
    }

    /// For a walk over `len` bytes that may allocate.
    #[inline]
    pub const fn for_input(limits: Limits, len: usize) -> Self {
        // No slice has 2⁶⁰ bytes, so only a narrower address needs the dearer product.
        let earned = if usize::BITS < 64 {
            len.saturating_mul(MEMORY_PER_BYTE)
        } else {
            len.wrapping_mul(MEMORY_PER_BYTE)
        };
        let memory_left =
            if earned > limits.expanded_bytes { earned } else { limits.expanded_bytes };
        Self {
            limits,
            levels_left: levels(limits),
            expanded_bytes: 0,
            empty_elements: 0,
            memory_left,
        }
    }

    /// Takes back all that was spent.
    #[inline]
    pub(crate) fn renew(&mut self) {
        self.levels_left = levels(self.limits);
        (self.expanded_bytes, self.empty_elements) = (0, 0);
        self.memory_left = self.limits.expanded_bytes;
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

    /// Counts bytes that are about to be unpacked, which take memory too.
    pub fn spend_expanded(&mut self, bytes: usize, offset: usize) -> Result<()> {
        let uncounted = UNCOUNTED_EXPANSION.saturating_sub(self.expanded_bytes);
        self.expanded_bytes = self.expanded_bytes.saturating_add(bytes);
        match self.limits.expanded_bytes {
            limit if self.expanded_bytes > limit => Err(Error::past_limit(
                Limit::ExpandedBytes,
                offset,
                format_args!("the data unpacks to more than the size limit of {limit} bytes"),
            )),
            _ => self.spend_memory(bytes.saturating_sub(uncounted), offset),
        }
    }

    /// Counts one block of `count` values that is about to be allocated.
    #[inline(always)]
    pub fn spend_block<T>(&mut self, count: usize, offset: usize) -> Result<()> {
        self.spend_memory(
            count.saturating_mul(size_of::<T>()).saturating_add(BLOCK_OVERHEAD),
            offset,
        )
    }

    /// Counts a copy of `bytes` that is about to be made.
    #[inline(always)]
    pub fn spend_copy(&mut self, bytes: &[u8], offset: usize) -> Result<()> {
        self.spend_memory(bytes.len() + BLOCK_OVERHEAD, offset)
    }

    /// Counts the nodes of a `BTreeMap` that is about to get `count` entries.
    pub fn spend_tree<K, V>(&mut self, count: usize, offset: usize) -> Result<()> {
        // A node has room for 11 entries and 12 children, and all but the root hold at least 5.
        let node =
            11 * (size_of::<K>() + size_of::<V>()) + 14 * size_of::<usize>() + BLOCK_OVERHEAD;
        let nodes = if count <= 11 { count.min(1) } else { count.div_ceil(5) };
        self.spend_memory(nodes.saturating_mul(node), offset)
    }

    #[inline(always)]
    pub fn spend_memory(&mut self, bytes: usize, offset: usize) -> Result<()> {
        let is_overdrawn;
        (self.memory_left, is_overdrawn) = self.memory_left.overflowing_sub(bytes);
        if is_overdrawn { Err(self.overdrawn(offset)) } else { Ok(()) }
    }

    #[inline(always)]
    pub(crate) fn has_level(&self) -> bool {
        self.has_levels(1)
    }

    #[inline(always)]
    pub(crate) fn has_levels(&self, levels: isize) -> bool {
        self.levels_left >= levels
    }

    /// [`enter`](Self::enter), with no error.
    #[inline(always)]
    pub(crate) fn try_enter(&mut self) -> Option<()> {
        self.levels_left -= 1;
        ensure(self.levels_left >= 0)
    }

    #[inline(always)]
    pub(crate) fn add_levels(&mut self, levels: isize) {
        self.levels_left += levels;
    }

    /// Ends the quick pass. No level is entered after this.
    pub(crate) fn give_up(&mut self) {
        self.levels_left = isize::MIN / 2;
    }

    pub(crate) fn is_given_up(&self) -> bool {
        self.levels_left < 0
    }

    #[inline(always)]
    pub(crate) fn try_spend_block<T>(&mut self, count: usize) -> Option<()> {
        self.try_spend(count.saturating_mul(size_of::<T>()).saturating_add(BLOCK_OVERHEAD))
    }

    #[inline(always)]
    pub(crate) fn try_spend_copy(&mut self, bytes: &[u8]) -> Option<()> {
        self.try_spend(bytes.len() + BLOCK_OVERHEAD)
    }

    #[inline(always)]
    fn try_spend(&mut self, bytes: usize) -> Option<()> {
        ensure(self.memory_left >= bytes)?;
        self.memory_left -= bytes;
        Some(())
    }

    #[cold]
    #[inline(never)]
    fn overdrawn(&mut self, offset: usize) -> Error {
        self.memory_left = 0;
        Error::past_limit(
            Limit::ExpandedBytes,
            offset,
            format_args!(
                "the value needs more memory than {MEMORY_PER_BYTE} times its input, and than the size limit of {} bytes, which `Limits::expanded_bytes` raises",
                self.limits.expanded_bytes
            ),
        )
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

#[inline(always)]
const fn levels(limits: Limits) -> isize {
    if limits.depth > isize::MAX as usize { isize::MAX } else { limits.depth as isize }
}
