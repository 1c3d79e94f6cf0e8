//! Turning a file's bytes into text. Every text that specc reads goes through here.

use std::fmt;
use std::ops::Range;

use crate::printable::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    None,
    Utf8,
    Utf16Le,
    Utf16Be,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LineEnd {
    Lf,
    CrLf,
    Cr,
}

/// Why bytes are not text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError(String);

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for DecodeError {}

/// A file's text with `\n` line ends, and how the file was saved.
#[derive(Clone, Debug)]
pub struct Text {
    text: String,
    mark: Mark,
    line_end: LineEnd,
    /// The characters whose bytes were not UTF-8, and were taken for Windows-1252.
    legacy: Vec<Range<usize>>,
}

impl Text {
    /// Decodes UTF-8, with or without a byte-order mark, or UTF-16 with one.
    pub fn decode(mut bytes: Vec<u8>) -> Result<Self, DecodeError> {
        let mark = match bytes[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return refuse("UTF-32"),
            [0xef, 0xbb, 0xbf, ..] => Mark::Utf8,
            [0xff, 0xfe, ..] => Mark::Utf16Le,
            [0xfe, 0xff, ..] => Mark::Utf16Be,
            [0, _, ..] | [_, 0, ..] => return refuse("binary, or UTF-16 with no byte-order mark"),
            _ => Mark::None,
        };
        if let Mark::Utf16Le | Mark::Utf16Be = mark {
            let unit = if mark == Mark::Utf16Le { u16::from_le_bytes } else { u16::from_be_bytes };
            let (units, odd_byte) = bytes[2..].as_chunks();
            match char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>()
            {
                Ok(text) if odd_byte.is_empty() => bytes = text.into_bytes(),
                _ => return refuse("marked as UTF-16, but is not valid UTF-16"),
            }
        }
        // Joining files, or saving one twice over, can leave more than one mark.
        let marks =
            bytes.as_chunks().0.iter().take_while(|&chunk| chunk == &[0xef, 0xbb, 0xbf]).count();
        bytes.drain(..3 * marks);

        let line_end = normalize_line_ends(&mut bytes);
        let mut legacy = Vec::new();
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            let mut text = String::new();
            for chunk in error.as_bytes().utf8_chunks() {
                text.push_str(chunk.valid());
                let start = text.len();
                text.extend(chunk.invalid().iter().map(|&byte| from_windows_1252(byte)));
                // A no-break space means the same in either encoding.
                if !matches!(&text[start..], "" | "\u{a0}") {
                    legacy.push(start..text.len());
                }
            }
            text
        });
        Ok(Self { text, mark, line_end, legacy })
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    #[doc(hidden)]
    pub fn legacy(&self) -> &[Range<usize>] {
        &self.legacy
    }

    /// Encodes `text` with this file's byte-order mark and line ends.
    pub fn encode_like(&self, text: &str) -> Vec<u8> {
        let mark = if self.mark == Mark::None { "" } else { "\u{feff}" };
        let line_end = match self.line_end {
            LineEnd::Lf => "\n",
            LineEnd::CrLf => "\r\n",
            LineEnd::Cr => "\r",
        };
        let text = format!("{mark}{}", text.replace('\n', line_end));
        match self.mark {
            Mark::None | Mark::Utf8 => text.into_bytes(),
            Mark::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Mark::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }

    /// The text of JSON or UDXF data, with unusual spaces between its tokens made plain.
    ///
    /// Data has no comments, so Windows-1252 anywhere in it is an error.
    pub fn into_data(self) -> Result<String, DecodeError> {
        self.into_data_at_line(1)
    }

    /// The same for a part of a file, which begins on the line `first`.
    #[doc(hidden)]
    pub fn into_data_at_line(self, first: usize) -> Result<String, DecodeError> {
        if let Some(range) = self.legacy.first() {
            let (line, column) = line_and_column(&self.text, range.start);
            let line = line + first - 1;
            return Err(DecodeError(format!(
                "`{}` at line {line}, column {column} is Windows-1252, not UTF-8; save the file as UTF-8",
                printable(&self.text[range.clone()]),
            )));
        }
        if self.text.is_ascii() || !self.text.contains(is_unusual_space) {
            return Ok(self.text);
        }
        let (mut in_string, mut escaped) = (false, false);
        let mut plain = String::with_capacity(self.text.len());
        for c in self.text.chars() {
            in_string ^= c == '"' && !escaped;
            escaped = in_string && c == '\\' && !escaped;
            plain.push(if !in_string && is_unusual_space(c) { ' ' } else { c });
        }
        Ok(plain)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self { text: text.to_owned(), mark: Mark::None, line_end: LineEnd::Lf, legacy: Vec::new() }
    }
}

fn refuse(what: &str) -> Result<Text, DecodeError> {
    Err(DecodeError(format!("the file is {what}; save it as UTF-8")))
}

/// It differs from Latin-1 only in 32 places, and a crate for those would weigh on every build script.
fn from_windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(0x80)
        .and_then(|index| FROM_0X80.chars().nth(index.into()))
        .unwrap_or(byte.into())
}

/// The spaces that text picks up on its way through a web page or a word processor.
pub fn is_unusual_space(c: char) -> bool {
    !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
}

pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line_start = before.rfind('\n').map_or(0, |index| index + 1);
    (
        before.bytes().filter(|&byte| byte == b'\n').count() + 1,
        before[line_start..].chars().count() + 1,
    )
}

/// A lone CR ends a line only in a file that has no other line ends.
fn normalize_line_ends(bytes: &mut Vec<u8>) -> LineEnd {
    if !bytes.contains(&b'\r') {
        return LineEnd::Lf;
    }
    let Some(first) = bytes.iter().position(|&byte| byte == b'\n') else {
        for byte in bytes.iter_mut().filter(|byte| **byte == b'\r') {
            *byte = b'\n';
        }
        return LineEnd::Cr;
    };
    let line_end = if bytes[..first].ends_with(b"\r") { LineEnd::CrLf } else { LineEnd::Lf };
    let mut kept = 0;
    for index in 0..bytes.len() {
        while bytes[index] == b'\n' && bytes[..kept].ends_with(b"\r") {
            kept -= 1;
        }
        bytes[kept] = bytes[index];
        kept += 1;
    }
    bytes.truncate(kept);
    line_end
}

/// Whether `bytes` begin with the byte-order mark of UTF-16, in either order.
pub fn has_utf_16_mark(bytes: &[u8]) -> bool {
    matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
}
