//! Cutting any text into tokens. Half-typed text has no syntax tree, but it always has these.

use std::ops::Range;

use specc_diagnostics::is_unusual_space;
use unicode_ident::{is_xid_continue, is_xid_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    Number,
    /// With its quotes. One that is never closed ends with its line.
    String,
    Comment,
    Mark(char),
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: TokenKind,
    pub text: &'t str,
    pub start: usize,
    /// Whether a line ends between the token before it and this one. Comments do not count.
    pub begins_line: bool,
}

impl<'t> Token<'t> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn is(self, mark: char) -> bool {
        self.kind == TokenKind::Mark(mark)
    }

    pub fn is_word(self) -> bool {
        self.kind == TokenKind::Word
    }

    /// What a string has between its quotes, as it is written. Any other token is all content.
    pub fn content(self) -> Range<usize> {
        if self.kind != TokenKind::String {
            return self.range();
        }
        let is_closed = self.text.len() > 1 && self.text.ends_with('"');
        self.start + 1..self.end() - usize::from(is_closed)
    }

    pub fn content_text(self) -> &'t str {
        let content = self.content();
        &self.text[content.start - self.start..content.end - self.start]
    }

    /// Whether what is typed at `offset` becomes part of this word, number, string or comment.
    pub fn takes(self, offset: usize) -> bool {
        match self.kind {
            TokenKind::Word | TokenKind::Number => (self.start..=self.end()).contains(&offset),
            TokenKind::String => self.start < offset && offset <= self.content().end,
            TokenKind::Comment => {
                let is_closed = self.text.starts_with("/*") && self.text.ends_with("*/");
                self.start < offset && offset + usize::from(is_closed) <= self.end()
            }
            TokenKind::Mark(_) => false,
        }
    }
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(begins_name) && text.chars().all(is_xid_continue)
}

fn begins_name(c: char) -> bool {
    c == '_' || is_xid_start(c)
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut start, mut begins_line) = (Vec::new(), 0, true);
    while let Some(c) = text[start..].chars().next() {
        if c.is_whitespace() || is_unusual_space(c) {
            begins_line |= c == '\n';
            start += c.len_utf8();
            continue;
        }
        let (kind, length) = measure(c, &text[start..]);
        tokens.push(Token { kind, text: &text[start..start + length], start, begins_line });
        begins_line &= kind == TokenKind::Comment;
        start += length;
    }
    tokens
}

/// The tokens without the comments.
pub fn code(text: &str) -> Vec<Token<'_>> {
    let mut tokens = tokens(text);
    tokens.retain(|token| token.kind != TokenKind::Comment);
    tokens
}

fn measure(first: char, rest: &str) -> (TokenKind, usize) {
    match first {
        '/' if rest.starts_with("//") => {
            (TokenKind::Comment, rest.find('\n').unwrap_or(rest.len()))
        }
        '/' if rest.starts_with("/*") => {
            (TokenKind::Comment, rest[2..].find("*/").map_or(rest.len(), |end| end + 4))
        }
        '"' => (TokenKind::String, string_length(rest.as_bytes())),
        '0'..='9' => (TokenKind::Number, number_length(rest)),
        _ if begins_name(first) => (TokenKind::Word, word_length(rest)),
        _ => (TokenKind::Mark(first), first.len_utf8()),
    }
}

fn word_length(rest: &str) -> usize {
    rest.find(|c| !is_xid_continue(c)).unwrap_or(rest.len())
}

fn number_length(rest: &str) -> usize {
    let whole = word_length(rest);
    match rest.as_bytes()[whole..] {
        [b'.', b'0'..=b'9', ..] => whole + 1 + word_length(&rest[whole + 1..]),
        _ => whole,
    }
}

fn string_length(rest: &[u8]) -> usize {
    let mut length = 1;
    loop {
        match rest[length..] {
            [] | [b'\n', ..] => return length,
            [b'"', ..] => return length + 1,
            [b'\\', b'"' | b'\\', ..] => length += 2,
            _ => length += 1,
        }
    }
}
