//! Cutting a `.proto` file into tokens, for what protox does not tell or does not take.

use std::ops::Range;

use specc_diagnostics::is_unusual_space;

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'t> {
    /// A name, a keyword or a number.
    Word(&'t str),
    String,
    Comment,
    UnusualSpace,
    Mark(char),
}

/// It takes any text, and leaves complaints to the parser.
pub struct Tokens<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }
}

impl<'t> Iterator for Tokens<'t> {
    type Item = (Token<'t>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.text[self.at..].trim_ascii_start();
        let start = self.text.len() - rest.len();
        let first = rest.chars().next()?;
        let (token, len) = match first {
            '"' | '\'' => (Token::String, string_len(rest.as_bytes())),
            _ if rest.starts_with("/*") => {
                (Token::Comment, rest[2..].find("*/").map_or(rest.len(), |end| end + 4))
            }
            _ if first == '#' || rest.starts_with("//") => {
                (Token::Comment, rest.find('\n').unwrap_or(rest.len()))
            }
            _ if is_in_word(first) => {
                let len = rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
                (Token::Word(&rest[..len]), len)
            }
            _ if is_unusual_space(first) => (Token::UnusualSpace, first.len_utf8()),
            _ => (Token::Mark(first), first.len_utf8()),
        };
        self.at = start + len;
        Some((token, start..self.at))
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// A string that is not closed ends with its line.
fn string_len(bytes: &[u8]) -> usize {
    let mut is_escaped = false;
    for (index, &byte) in bytes.iter().enumerate().skip(1) {
        match byte {
            b'\n' => return index,
            _ if byte == bytes[0] && !is_escaped => return index + 1,
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    bytes.len()
}
