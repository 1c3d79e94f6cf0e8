//! Strings of bits, copied a word at a time.

use std::fmt;
use std::ops::Range;

use crate::budget::reserve;
use crate::error::Result;

const WORD: u64 = u64::BITS as u64;

/// A string of bits. Bit `i` is in byte `i / 8`, with the weight `1 << (i % 8)`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Bits {
    /// The bits past the end are zero.
    words: Vec<u64>,
    len: u64,
}

fn mask(bits: u64) -> u64 {
    u64::MAX.checked_shr((WORD - bits) as u32).unwrap_or(0)
}

fn word(chunk: &[u8]) -> u64 {
    let mut word = [0; 8];
    word[..chunk.len()].copy_from_slice(chunk);
    u64::from_le_bytes(word)
}

impl Bits {
    /// No bits.
    pub const fn new() -> Self {
        Self { words: Vec::new(), len: 0 }
    }

    /// All the bits of `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self { words: bytes.chunks(8).map(word).collect(), len: 8 * bytes.len() as u64 }
    }

    /// The bits, with zeros up to a whole byte.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.bytes().collect()
    }

    /// The number of bits.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bit at `index`, or `None` past the end.
    pub fn get(&self, index: u64) -> Option<bool> {
        (index < self.len).then(|| self.word_at(index) & 1 == 1)
    }

    /// Cuts the bits to `len`, or adds zeros up to it.
    pub fn resize(&mut self, len: u64) {
        self.words.resize(len.div_ceil(WORD) as usize, 0);
        self.len = len;
        if let Some(last) = self.words.last_mut() {
            *last &= mask((len - 1) % WORD + 1);
        }
    }

    /// Adds `len` zeros, unless there is no memory for them.
    fn grow(&mut self, len: u64) -> Result<()> {
        let more = (self.len + len).div_ceil(WORD) - self.words.len() as u64;
        reserve(&mut self.words, more.try_into().unwrap_or(usize::MAX))?;
        self.resize(self.len + len);
        Ok(())
    }

    pub(crate) fn zeros(len: u64) -> Result<Self> {
        let mut bits = Self::new();
        bits.grow(len)?;
        Ok(bits)
    }

    pub(crate) fn try_from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut words = Vec::new();
        reserve(&mut words, bytes.len().div_ceil(8))?;
        words.extend(bytes.chunks(8).map(word));
        Ok(Self { words, len: 8 * bytes.len() as u64 })
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut words = Vec::new();
        reserve(&mut words, self.words.len())?;
        words.extend_from_slice(&self.words);
        Ok(Self { words, len: self.len })
    }

    pub(crate) fn bytes(&self) -> impl Iterator<Item = u8> {
        self.words.iter().flat_map(|word| word.to_le_bytes()).take(self.len.div_ceil(8) as usize)
    }

    /// The 64 bits from `offset` on, which are zero past the end.
    pub(crate) fn word_at(&self, offset: u64) -> u64 {
        let word = |index: u64| u128::from(self.words.get(index as usize).copied().unwrap_or(0));
        ((word(offset / WORD + 1) << WORD | word(offset / WORD)) >> (offset % WORD)) as u64
    }

    /// Overwrites `len` bits at `offset` with the words that `source` gives for each distance.
    fn fill(&mut self, offset: u64, len: u64, source: impl Fn(&Self, u64) -> u64) {
        let mut done = 0;
        while done < len {
            let (index, shift) = ((offset + done) / WORD, (offset + done) % WORD);
            let count = (WORD - shift).min(len - done);
            let (bits, place) = (source(self, done) << shift, mask(count) << shift);
            let word = &mut self.words[index as usize];
            *word = *word & !place | bits & place;
            done += count;
        }
    }

    pub(crate) fn copy(&mut self, offset: u64, source: &Self, from: u64, len: u64) {
        self.fill(offset, len, |_, done| source.word_at(from + done));
    }

    /// Moves bits towards the front.
    pub(crate) fn shift_down(&mut self, offset: u64, from: u64, len: u64) {
        self.fill(offset, len, |this, done| this.word_at(from + done));
    }

    /// Appends bits of `source`, and returns where they begin.
    pub(crate) fn append(&mut self, source: &Self, from: u64, len: u64) -> Result<u64> {
        let offset = self.len;
        self.grow(len)?;
        self.copy(offset, source, from, len);
        Ok(offset)
    }

    /// The runs of whole words that are zero and together at least `least` bits long.
    pub(crate) fn zero_runs(&self, least: u64) -> Vec<Range<u64>> {
        let (mut runs, mut start) = (Vec::new(), 0);
        for same in self.words.chunk_by(|&a, &b| (a == 0) == (b == 0)) {
            let end = self.len.min(start + WORD * same.len() as u64);
            if same[0] == 0 && end - start >= least {
                runs.push(start..end);
            }
            start = end;
        }
        runs
    }

    /// How many bits from `offset` on equal those of `other` from `from` on, up to `most`.
    pub(crate) fn common_prefix(&self, offset: u64, other: &Self, from: u64, most: u64) -> u64 {
        for done in (0..most).step_by(WORD as usize) {
            let difference = self.word_at(offset + done) ^ other.word_at(from + done);
            if difference != 0 {
                return most.min(done + u64::from(difference.trailing_zeros()));
            }
        }
        most
    }

    /// How many bits before `end` equal those of `other` before `other_end`, up to `most`.
    pub(crate) fn common_suffix(&self, end: u64, other: &Self, other_end: u64, most: u64) -> u64 {
        let mut done = 0;
        while done < most {
            let count = WORD.min(most - done);
            let difference = (self.word_at(end - done - count)
                ^ other.word_at(other_end - done - count))
                << (WORD - count);
            if difference != 0 {
                return done + u64::from(difference.leading_zeros());
            }
            done += count;
        }
        most
    }
}

impl fmt::Debug for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bits({}, {})", self.len, hex::encode(self.to_bytes()))
    }
}
