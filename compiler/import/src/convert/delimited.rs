//! Many Protocol Buffers messages in one stream, each after its length as a varint.

use std::io::{self, BufRead, Read, Write};

use specc_runtime::{Error, ErrorKind, Limit, Limits};

use super::wire::{Cursor, Item, LONGEST_VARINT, WireType, put_varint};

/// Holds one message at a time. Memory follows the bytes that arrive, and not the length claimed.
pub struct DelimitedReader<R> {
    source: R,
    most: usize,
    offset: u64,
    message: Vec<u8>,
}

impl<R: BufRead> DelimitedReader<R> {
    pub fn new(source: R, limits: Limits) -> Self {
        Self { source, most: limits.frame_bytes, offset: 0, message: Vec::new() }
    }

    /// Where the last whole message ended.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// An error about the bytes holds a [`specc_runtime::Error`], as that of a frame reader does.
    pub fn read_bytes(&mut self) -> io::Result<Option<&[u8]>> {
        let Some((len, prefix_len)) = self.length()? else { return Ok(None) };
        if len > self.most as u64 {
            let most = self.most;
            let message =
                format_args!("a message has {len} bytes, more than the frame limit of {most}");
            return Err(invalid(Error::past_limit(Limit::FrameBytes, 0, message)));
        }
        self.message.clear();
        let count = self.source.by_ref().take(len).read_to_end(&mut self.message)?;
        if (count as u64) < len {
            let message = format_args!("the input ends after {count} of a message's {len} bytes");
            return Err(invalid(Error::new(ErrorKind::Truncated, 0, message)));
        }
        self.offset += prefix_len as u64 + len;
        Ok(Some(&self.message))
    }

    /// The next length, and how many bytes it took.
    fn length(&mut self) -> io::Result<Option<(u64, usize)>> {
        let (mut prefix, mut end) = ([0; LONGEST_VARINT], 0);
        for byte in self.source.by_ref().bytes().take(LONGEST_VARINT) {
            prefix[end] = byte?;
            end += 1;
            if prefix[end - 1] < 0x80 {
                break;
            }
        }
        if end == 0 {
            return Ok(None);
        }
        let mut cursor = Cursor::new(&prefix, Item { wire_type: WireType::Varint, start: 0, end });
        Ok(Some((cursor.varint().map_err(invalid)?, end)))
    }
}

fn invalid(error: Error) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, error)
}

pub fn write_delimited(message: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let mut prefix = Vec::with_capacity(LONGEST_VARINT);
    put_varint(&mut prefix, message.len() as u64);
    out.write_all(&prefix)?;
    out.write_all(message)
}
