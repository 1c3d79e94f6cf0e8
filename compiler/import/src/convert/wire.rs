//! The wire format of Protocol Buffers.
//!
//! prost's own functions for it are hidden from its API, and their errors have no offsets.

use std::fmt;

use specc_runtime::__private::Budget;
use specc_runtime::{Error, ErrorKind, Result};

pub const LONGEST_VARINT: usize = 10;
const HIGHEST_NUMBER: u64 = (1 << 29) - 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WireType {
    Varint = 0,
    Fixed64 = 1,
    Delimited = 2,
    Group = 3,
    GroupEnd = 4,
    Fixed32 = 5,
}

impl fmt::Display for WireType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Varint => "a varint",
            Self::Fixed64 => "8 fixed bytes",
            Self::Delimited => "bytes with a length",
            Self::Group => "a group",
            Self::GroupEnd => "the end of a group",
            Self::Fixed32 => "4 fixed bytes",
        })
    }
}

/// The bytes of one value, without its key, its length or the end of its group.
#[derive(Clone, Copy)]
pub struct Item {
    pub wire_type: WireType,
    pub start: usize,
    pub end: usize,
}

/// A field's number and value, and the position of its key.
pub struct Entry {
    pub number: u32,
    pub item: Item,
    pub offset: usize,
}

pub fn malformed(offset: usize, message: fmt::Arguments<'_>) -> Error {
    Error::new(ErrorKind::Malformed, offset, message)
}

fn truncated(offset: usize, what: &str) -> Error {
    Error::new(ErrorKind::Truncated, offset, format_args!("the data ends inside {what}"))
}

/// Goes through the content of an item. Positions count from the start of the whole input.
pub struct Cursor<'b> {
    bytes: &'b [u8],
    at: usize,
}

impl<'b> Cursor<'b> {
    pub fn new(input: &'b [u8], item: Item) -> Self {
        Self { bytes: &input[..item.end], at: item.start }
    }

    pub fn is_at_end(&self) -> bool {
        self.at == self.bytes.len()
    }

    pub fn varint(&mut self) -> Result<u64> {
        let mut value = 0;
        for (index, &byte) in self.bytes[self.at..].iter().enumerate() {
            if index == LONGEST_VARINT - 1 && byte > 1 {
                return Err(malformed(self.at, format_args!("a varint has more than 64 bits")));
            }
            value |= u64::from(byte & 0x7f) << (7 * index);
            if byte < 0x80 {
                self.at += index + 1;
                return Ok(value);
            }
        }
        Err(truncated(self.at, "a varint"))
    }

    /// The next field of a message. `budget` tells how deeply groups may still nest.
    pub fn entry(&mut self, budget: &Budget) -> Result<Entry> {
        let offset = self.at;
        let (number, wire_type) = self.key()?;
        let item = match wire_type {
            WireType::Group => self.group(number, offset, *budget)?,
            _ => self.item(wire_type)?,
        };
        Ok(Entry { number, item, offset })
    }

    fn key(&mut self) -> Result<(u32, WireType)> {
        let (offset, key) = (self.at, self.varint()?);
        let wire_type = match key & 7 {
            0 => WireType::Varint,
            1 => WireType::Fixed64,
            2 => WireType::Delimited,
            3 => WireType::Group,
            4 => WireType::GroupEnd,
            5 => WireType::Fixed32,
            other => return Err(malformed(offset, format_args!("there is no wire type {other}"))),
        };
        match key >> 3 {
            number @ 1..=HIGHEST_NUMBER => Ok((number as u32, wire_type)),
            number => Err(malformed(offset, format_args!("no field can have the number {number}"))),
        }
    }

    /// The next value, which is no group.
    pub fn item(&mut self, wire_type: WireType) -> Result<Item> {
        let offset = self.at;
        let len = match wire_type {
            WireType::Varint => {
                self.varint()?;
                return Ok(Item { wire_type, start: offset, end: self.at });
            }
            WireType::Fixed32 => 4,
            WireType::Fixed64 => 8,
            WireType::Delimited => self.varint()?,
            WireType::Group | WireType::GroupEnd => {
                return Err(malformed(offset - 1, format_args!("a group ends that has not begun")));
            }
        };
        let (start, left) = (self.at, self.bytes.len() - self.at);
        if len > left as u64 {
            return Err(truncated(
                offset,
                &format!("a value of {len} bytes, after {left} of them"),
            ));
        }
        self.at += len as usize;
        Ok(Item { wire_type, start, end: self.at })
    }

    fn group(&mut self, number: u32, offset: usize, mut budget: Budget) -> Result<Item> {
        budget.enter(offset)?;
        let start = self.at;
        while !self.is_at_end() {
            let end = self.at;
            match self.key()? {
                (ended, WireType::GroupEnd) if ended == number => {
                    return Ok(Item { wire_type: WireType::Group, start, end });
                }
                (ended, WireType::GroupEnd) => {
                    return Err(malformed(end, format_args!("the group {number} ends as {ended}")));
                }
                (inner, WireType::Group) => self.group(inner, end, budget)?,
                (_, wire_type) => self.item(wire_type)?,
            };
        }
        Err(truncated(offset, "a group"))
    }
}

pub fn put_varint(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

pub fn put_key(out: &mut Vec<u8>, number: u32, wire_type: WireType) {
    put_varint(out, u64::from(number) << 3 | wire_type as u64);
}

/// Leaves room for a length of one byte, and gives the position of the content.
pub fn open_delimited(out: &mut Vec<u8>, number: u32) -> usize {
    put_key(out, number, WireType::Delimited);
    out.push(0);
    out.len()
}

/// Fills in the length of the content at `start`, which moves if the length needs more room.
pub fn close_delimited(out: &mut Vec<u8>, start: usize) {
    let len = out.len() - start;
    if len < 0x80 {
        out[start - 1] = len as u8;
        return;
    }
    let mut prefix = Vec::with_capacity(LONGEST_VARINT);
    put_varint(&mut prefix, len as u64);
    out.splice(start - 1..start, prefix);
}
