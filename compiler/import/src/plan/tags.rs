//! The tag of each field number.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use protox::prost_reflect::{MessageDescriptor, OneofDescriptor};

/// No `.proto` file may use these numbers, so no later field can come to want such a tag.
const SPARE: RangeInclusive<u16> = 19_000..=19_999;

/// The tags of a message's numbers that are too large to be their own.
///
/// Converting data works them out again from the `.proto` files of that day. So a tag follows from
/// its number alone, unless two numbers end in the same three digits.
pub struct Tags(BTreeMap<u32, u16>);

impl Tags {
    pub fn of(message: &MessageDescriptor) -> Self {
        let (mut taken, mut large) = (HashSet::new(), Vec::new());
        for field in message.fields() {
            match u16::try_from(field.number()) {
                Ok(tag) => _ = taken.insert(tag),
                Err(_) => large.push(field.number()),
            }
        }
        large.sort_unstable();
        let mut overflow = (1..=u16::MAX).rev();
        let mut tags = BTreeMap::new();
        for number in large {
            let wish = SPARE.start() + (number % SPARE.len() as u32) as u16;
            let mut spare = (wish..=*SPARE.end()).chain(*SPARE.start()..wish);
            let mut is_free = |tag: &u16| taken.insert(*tag);
            let tag = spare.find(&mut is_free).or_else(|| overflow.find(&mut is_free));
            // With more fields than there are tags, 0 makes the check of the output fail.
            tags.insert(number, tag.unwrap_or(0));
        }
        Self(tags)
    }

    pub fn of_number(&self, number: u32) -> u16 {
        u16::try_from(number).unwrap_or_else(|_| self.0[&number])
    }

    /// The tag of the field that holds the union of `oneof`.
    pub fn of_oneof(&self, oneof: &OneofDescriptor) -> u16 {
        oneof.fields().map(|field| field.number()).min().map_or(0, |lowest| self.of_number(lowest))
    }

    /// The tags that `message` reserves, but for those that large numbers have been given.
    pub fn reserved(&self, message: &MessageDescriptor) -> Vec<RangeInclusive<i128>> {
        let mut given: Vec<_> = self.0.values().map(|&tag| i128::from(tag)).collect();
        given.sort_unstable();
        let mut ranges = Vec::new();
        for numbers in message.reserved_ranges() {
            let mut first = i128::from(numbers.start);
            let last = (i128::from(numbers.end) - 1).min(u16::MAX.into());
            let inside = &given[given.partition_point(|&tag| tag < first)..];
            for &tag in inside.iter().take_while(|&&tag| tag <= last) {
                ranges.push(first..=tag - 1);
                first = tag + 1;
            }
            ranges.push(first..=last);
        }
        ranges.retain(|range| !range.is_empty());
        ranges
    }
}
