//! The word or string that is being typed, and what stands before it.

use std::ops::Range;

use specc_front::Language;

use super::context::{Wanted, wanted};
use crate::text::scan;
use crate::text::tokens::{self, Token, TokenKind};

pub struct Cursor<'t> {
    pub code: Vec<Token<'t>>,
    /// How many of `code` come before the name that is being typed.
    before: usize,
    /// What has been typed of that name up to its last dot, such as `money.`.
    pub qualifier: String,
    /// What a completion replaces.
    pub replaced: Range<usize>,
    pub is_in_string: bool,
    pub wanted: Wanted<'t>,
}

impl<'t> Cursor<'t> {
    /// `None` in a comment or a number.
    pub fn at(text: &'t str, offset: usize, language: Language) -> Option<Self> {
        let mut code = tokens::tokens(text);
        let current = code.iter().copied().find(|token| token.takes(offset));
        let is_in_string = match current.map(|token| token.kind) {
            Some(TokenKind::Comment | TokenKind::Number) => return None,
            kind => kind == Some(TokenKind::String),
        };
        code.retain(|token| token.kind != TokenKind::Comment);
        let start = current.map_or(offset, |token| token.start);
        let mut before = code.partition_point(|token| token.start < start);
        let mut replaced = current.map_or(offset, |token| token.content().start)..offset;
        if let Some(string) = current.filter(|token| token.content().end < token.end()) {
            replaced.end = string.content().end;
        }

        let mut qualifier = String::new();
        if let [earlier @ .., dot] = &code[..before]
            && dot.is('.')
            && dot.end() == start
        {
            let path = scan::path_ending(earlier);
            before -= 2 * path.len();
            qualifier = path.iter().map(|name| format!("{name}.")).collect();
        }
        let name_start = if qualifier.is_empty() { start } else { code[before].start };
        let begins_line = match code[..before].last() {
            // A comment is about to begin.
            Some(last) if last.is('/') => return None,
            Some(last) => text[last.end()..name_start].contains('\n'),
            None => true,
        };
        let wanted = wanted(&code[..before], begins_line, language);
        Some(Self { code, before, qualifier, replaced, is_in_string, wanted })
    }

    pub fn before(&self) -> &[Token<'t>] {
        &self.code[..self.before]
    }
}
