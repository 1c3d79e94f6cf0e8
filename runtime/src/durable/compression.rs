//! Gzip streams. Without the feature `gzip`, each use is an error.

#[cfg(not(feature = "gzip"))]
pub(super) use absent::{deflate, inflate};
#[cfg(feature = "gzip")]
pub use present::gunzip;
#[cfg(feature = "gzip")]
pub(super) use present::{deflate, inflate};

pub(super) const MAGIC: [u8; 2] = [0x1f, 0x8b];

#[cfg(not(feature = "gzip"))]
mod absent {
    use alloc::vec::Vec;

    use crate::error::{Result, error};
    use crate::limits::Budget;

    pub fn inflate(packed: &[u8], _: usize, budget: &mut Budget, offset: usize) -> Result<Vec<u8>> {
        deflate(packed, budget, offset)
    }

    pub fn deflate(_: &[u8], _: &mut Budget, offset: usize) -> Result<Vec<u8>> {
        Err(error!(
            Unsupported,
            offset, "a GZipped value needs the feature `gzip` of specc-runtime"
        ))
    }
}

#[cfg(feature = "gzip")]
mod present {
    use alloc::vec::Vec;

    use zlib_rs::{DeflateConfig, Inflate, InflateFlush, ReturnCode, Status};

    use crate::error::{Error, Limit, Result, error};
    use crate::limits::{Budget, Limits};

    /// zlib's way to ask for the largest window, with a gzip header.
    const GZIP_WINDOW: u8 = 16 + 15;

    /// What a block counts as at the least. One that holds nothing still takes time, and a stream
    /// inside a stream can have a billion. This allows about a million, or more under a raised limit.
    fn least_block_cost(limits: Limits) -> usize {
        (limits.expanded_bytes >> 20).min(1024)
    }

    /// Unpacks a file that is gzipped as a whole, as aardvark.algodat may write it.
    ///
    /// Like `gzip`, it joins several members, and passes over zeros after the last.
    pub fn gunzip(file: &[u8], limits: Limits) -> Result<Vec<u8>> {
        let budget = &mut Budget::new(limits);
        let plain = Unpacker::new(file, limits.expanded_bytes, 0, budget, 0).run()?;
        Budget::new(limits).spend_expanded(plain.len(), 0)?;
        Ok(plain)
    }

    /// Unpacks at most one byte more than `claimed`, which `budget` has been charged with.
    pub fn inflate(
        packed: &[u8],
        claimed: usize,
        budget: &mut Budget,
        offset: usize,
    ) -> Result<Vec<u8>> {
        Unpacker::new(packed, claimed, claimed, budget, offset).run()
    }

    /// `budget` has been charged with the length of `plain`.
    pub fn deflate(plain: &[u8], budget: &mut Budget, offset: usize) -> Result<Vec<u8>> {
        const HEADER_AND_TRAILER: usize = 18;
        const SYSTEM: usize = 9;
        const UNKNOWN_SYSTEM: u8 = 255;
        let unpaid = least_block_cost(budget.limits()).saturating_sub(plain.len());
        budget.spend_expanded(unpaid, offset)?;
        let mut packed = alloc::vec![0; zlib_rs::compress_bound(plain.len()) + HEADER_AND_TRAILER];
        let config = DeflateConfig { window_bits: GZIP_WINDOW.into(), ..DeflateConfig::default() };
        let (written, code) = zlib_rs::compress_slice(&mut packed, plain, config);
        if code != ReturnCode::Ok {
            return Err(error!(Unsupported, offset, "cannot compress the value: {code:?}"));
        }
        let len = written.len();
        packed.truncate(len);
        // So that every system writes the same header.
        packed[SYSTEM] = UNKNOWN_SYSTEM;
        Ok(packed)
    }

    struct Unpacker<'a> {
        rest: &'a [u8],
        /// Longer than what has been unpacked into it.
        plain: Vec<u8>,
        len: usize,
        most: usize,
        /// What the budget has been charged with, and no block has used yet.
        paid: usize,
        budget: &'a mut Budget,
        offset: usize,
    }

    impl<'a> Unpacker<'a> {
        fn new(
            packed: &'a [u8],
            most: usize,
            paid: usize,
            budget: &'a mut Budget,
            offset: usize,
        ) -> Self {
            Self { rest: packed, plain: Vec::new(), len: 0, most, paid, budget, offset }
        }

        fn run(mut self) -> Result<Vec<u8>> {
            self.member()?;
            // Tapes and some stores pad a file with zeros.
            while self.len <= self.most && self.rest.iter().any(|&byte| byte != 0) {
                self.member()?;
            }
            self.plain.truncate(self.len);
            Ok(self.plain)
        }

        fn member(&mut self) -> Result<()> {
            let mut stream = Inflate::new(true, GZIP_WINDOW);
            // The first stop is after the header, and each later one after a block.
            let mut status = self.step(&mut stream)?;
            while status != Status::StreamEnd && self.len <= self.most {
                status = self.step(&mut stream)?;
                if status != Status::StreamEnd {
                    self.count_block()?;
                }
            }
            Ok(())
        }

        fn step(&mut self, stream: &mut Inflate) -> Result<Status> {
            if self.len == self.plain.len() {
                self.grow()?;
            }
            let (read, written) = (stream.total_in(), stream.total_out());
            let status =
                stream.decompress(self.rest, &mut self.plain[self.len..], InflateFlush::Block);
            self.rest = &self.rest[(stream.total_in() - read) as usize..];
            self.len += (stream.total_out() - written) as usize;
            let cause = match status {
                // A block can end in bits that were read before, so no progress alone is no fault.
                Ok(Status::BufError) if self.rest.is_empty() => "it is cut off",
                Ok(status) => return Ok(status),
                Err(cause) => stream.error_message().unwrap_or(cause.as_str()),
            };
            Err(error!(Malformed, self.offset, "the gzip stream is damaged: {cause}"))
        }

        /// Left to itself the vector would double, to twice the limit.
        fn grow(&mut self) -> Result<()> {
            const FIRST_STEP: usize = 1 << 16;
            let step = self.len.max(FIRST_STEP).min((self.most - self.len).saturating_add(1));
            if self.plain.capacity() == self.len && self.plain.try_reserve_exact(step).is_err() {
                let len = self.len;
                return Err(error!(
                    Limit,
                    self.offset, "no memory to unpack more than {len} bytes"
                ));
            }
            self.plain.resize(self.plain.capacity().min(self.len + step.min(FIRST_STEP << 4)), 0);
            Ok(())
        }

        fn count_block(&mut self) -> Result<()> {
            let limits = self.budget.limits();
            let cost = least_block_cost(limits);
            let unpaid = cost.saturating_sub(self.paid);
            self.paid = self.paid.saturating_sub(cost);
            if self.budget.spend_expanded(unpaid, self.offset).is_ok() {
                return Ok(());
            }
            Err(Error::past_limit(
                Limit::ExpandedBytes,
                self.offset,
                format_args!(
                    "gzip blocks that hold next to nothing, at {cost} bytes each, pass the size limit of {} bytes",
                    limits.expanded_bytes
                ),
            ))
        }
    }
}
