//! Reading text a line at a time, however it was saved.

use std::io::{self, BufRead, BufReader, Read};

use specc_compiler::Text;

const UTF_16_LE: [u8; 2] = [0xff, 0xfe];
const UTF_16_BE: [u8; 2] = [0xfe, 0xff];

pub struct Lines<R> {
    source: BufReader<R>,
    /// The byte-order mark of UTF-16, if the input began with one.
    mark: Option<[u8; 2]>,
    number: usize,
    /// Whether the last line ended in a CR, to which a LF may still belong.
    is_after_return: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R) -> Self {
        let source = BufReader::with_capacity(1 << 16, source);
        Self { source, mark: None, number: 0, is_after_return: false }
    }

    /// The next line that is not blank, and its number. It waits for no input beyond its end.
    pub fn next_line(&mut self) -> io::Result<Option<(usize, String)>> {
        while let Some(bytes) = self.next_bytes()? {
            let line = match String::from_utf8(bytes) {
                Ok(line) if line.is_ascii() && !line.contains('\0') => line,
                Ok(line) => self.decoded(line.into_bytes())?,
                Err(error) => self.decoded(error.into_bytes())?,
            };
            if !line.trim_ascii().is_empty() {
                return Ok(Some((self.number, line)));
            }
        }
        Ok(None)
    }

    fn decoded(&self, bytes: Vec<u8>) -> io::Result<String> {
        let text = Text::decode(bytes).and_then(|text| text.into_data_at_line(self.number));
        text.map_err(io::Error::other)
    }

    /// The bytes of a line without its end. In UTF-16 each line is given the mark.
    fn next_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        if self.number == 0 && matches!(self.fill()?.first(), Some(0xfe | 0xff)) {
            (&mut self.source).take(2).read_to_end(&mut line)?;
            self.mark = [UTF_16_LE, UTF_16_BE].into_iter().find(|mark| line == mark);
        }
        if let Some(mark) = self.mark {
            line = mark.to_vec();
        }
        let start = self.mark.map_or(0, |mark| mark.len());
        loop {
            let end = match self.mark {
                Some(mark) => self.read_units(mark, &mut line)?,
                None => self.read_bytes(&mut line)?,
            };
            let is_empty = line.len() == start;
            let was_after_return = std::mem::replace(&mut self.is_after_return, end == Some(b'\r'));
            match end {
                None if is_empty => return Ok(None),
                Some(b'\n') if is_empty && was_after_return => {}
                _ => {
                    self.number += 1;
                    return Ok(Some(line));
                }
            }
        }
    }

    fn fill(&mut self) -> io::Result<&[u8]> {
        while let Err(error) = self.source.fill_buf() {
            if error.kind() != io::ErrorKind::Interrupted {
                return Err(error);
            }
        }
        Ok(self.source.buffer())
    }

    /// Reads up to a CR or a LF, and gives which it was.
    fn read_bytes(&mut self, line: &mut Vec<u8>) -> io::Result<Option<u8>> {
        loop {
            let held = self.fill()?;
            let Some(index) = held.iter().position(|byte| matches!(byte, b'\r' | b'\n')) else {
                let count = held.len();
                line.extend_from_slice(held);
                self.source.consume(count);
                if count == 0 {
                    return Ok(None);
                }
                continue;
            };
            let end = held[index];
            line.extend_from_slice(&held[..index]);
            self.source.consume(index + 1);
            return Ok(Some(end));
        }
    }

    /// The same for UTF-16.
    fn read_units(&mut self, mark: [u8; 2], line: &mut Vec<u8>) -> io::Result<Option<u8>> {
        while let Some(first) = self.next_byte()? {
            let Some(second) = self.next_byte()? else {
                line.push(first);
                break;
            };
            match if mark == UTF_16_LE { [second, first] } else { [first, second] } {
                [0, end @ (b'\r' | b'\n')] => return Ok(Some(end)),
                _ => line.extend([first, second]),
            }
        }
        Ok(None)
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.fill()?.first().copied();
        self.source.consume(usize::from(byte.is_some()));
        Ok(byte)
    }
}
