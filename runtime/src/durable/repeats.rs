//! The rule that a map's key may repeat only with the same value.

#![allow(missing_docs)]

use alloc::collections::btree_map::{BTreeMap, Entry};

use crate::error::{Error, Result, error};
use crate::limits::Budget;

/// Where an entry begins, where its key ends, where its tagged value begins, and where that ends.
pub type Bounds = [usize; 4];

/// Refuses a key that repeats with another value.
pub fn check_repeats(bytes: &[u8], entries: &mut [Bounds]) -> Result<()> {
    let key = |&[start, key_end, ..]: &Bounds| &bytes[start..key_end];
    let value = |&[.., start, end]: &Bounds| &bytes[start..end];
    entries.sort_unstable_by_key(|entry| (key(entry), entry[0]));
    let conflicts = entries
        .windows(2)
        .filter(|pair| key(&pair[0]) == key(&pair[1]) && value(&pair[0]) != value(&pair[1]));
    match conflicts.min_by_key(|pair| pair[1][0]) {
        Some(pair) => Err(conflict(pair[0], pair[1])),
        None => Ok(()),
    }
}

#[cold]
fn conflict([earlier, ..]: Bounds, [later, ..]: Bounds) -> Error {
    error!(Malformed, later, "the key at byte {earlier} repeats here with another value")
}

/// [`check_repeats`] for entries as they are read. It takes memory only for each distinct key.
pub struct Repeats<'a> {
    bytes: &'a [u8],
    latest: BTreeMap<&'a [u8], Bounds>,
    /// A copy, since the memory is free again once the map has been checked.
    budget: Budget,
}

impl<'a> Repeats<'a> {
    pub fn new(bytes: &'a [u8], budget: Budget) -> Self {
        Self { bytes, latest: BTreeMap::new(), budget }
    }

    pub fn add(&mut self, entry: Bounds) -> Result<()> {
        let [start, key_end, value_start, end] = entry;
        let count = self.latest.len();
        match self.latest.entry(&self.bytes[start..key_end]) {
            Entry::Occupied(mut latest) => {
                let earlier = latest.insert(entry);
                if self.bytes[earlier[2]..earlier[3]] != self.bytes[value_start..end] {
                    return Err(conflict(earlier, entry));
                }
            }
            Entry::Vacant(place) => {
                // The first node is no more than an error takes, and is not counted.
                if count >= 11 {
                    { self.budget }.spend_tree::<&[u8], Bounds>(count + 1, start)?;
                }
                place.insert(entry);
            }
        }
        Ok(())
    }
}
