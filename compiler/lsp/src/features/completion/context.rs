//! Telling from the tokens before the cursor what may come there.

use specc_front::Language;

use crate::text::scan;
use crate::text::tokens::{Token, TokenKind};

#[derive(Debug, PartialEq)]
pub enum Wanted<'t> {
    Nothing,
    /// The keyword that begins an item.
    Item,
    ImportPath,
    OptionName,
    Wire,
    /// What follows `type Name`: a kind of record, or the base of a named type.
    KindOrBase,
    EnumBase,
    Type,
    /// What a method takes or streams.
    Message,
    /// What a method gives.
    Reply,
    Tag,
    Annotation,
    /// An argument of the annotation of this name.
    Argument(&'t str),
    /// In JSON: a reference to a definition.
    Definition,
    /// In JSON: a key of an entry.
    EntryKey,
}

/// A bracket that is still open.
#[derive(Clone, Copy, PartialEq)]
enum Block<'t> {
    Imports,
    Options,
    Values,
    Fields,
    Methods,
    Parameters,
    Arguments(&'t str),
}

/// `before` is the code up to the token that is being typed, and up to the qualifiers of that.
/// `begins_line` is whether that token is the first of its line.
pub fn wanted<'t>(before: &[Token<'t>], begins_line: bool, language: Language) -> Wanted<'t> {
    if language == Language::Durable {
        return in_json(before);
    }
    if before.last().is_some_and(|last| last.is('@')) && !begins_line {
        return Wanted::Annotation;
    }
    let (block, start) = innermost(before);
    let row = if begins_line { &[] } else { last_row(&before[start..]) };
    match (block, row) {
        (None, _) => at_top(row, language),
        (Some(Block::Imports), _) => Wanted::ImportPath,
        (Some(Block::Options), []) => Wanted::OptionName,
        (Some(Block::Options), [.., name, _]) if name.text == "wire" => Wanted::Wire,
        (Some(Block::Options | Block::Values), _) => Wanted::Nothing,
        (Some(Block::Arguments(annotation)), _) => Wanted::Argument(annotation),
        (Some(Block::Fields), _) => in_field(row),
        (Some(Block::Methods), [.., last]) if last.is(')') => Wanted::Reply,
        (Some(Block::Methods), _) => Wanted::Nothing,
        (Some(Block::Parameters), [.., last]) if last.is('-') => Wanted::Message,
        (Some(Block::Parameters), []) if start == before.len() => Wanted::Message,
        (Some(Block::Parameters), _) => in_field(row),
    }
}

/// The block in which `code` ends, and the index of the first token inside it.
fn innermost<'t>(code: &[Token<'t>]) -> (Option<Block<'t>>, usize) {
    let mut open: Vec<(Block<'t>, usize)> = Vec::new();
    let mut keyword = "";
    for (index, token) in code.iter().enumerate() {
        // An annotation ends with its line, whether it was closed or not.
        if token.begins_line && matches!(open.last(), Some((Block::Arguments(_), _))) {
            open.pop();
        }
        let follows_item = index > 0 && (code[index - 1].is('}') || code[index - 1].is(';'));
        match token.kind {
            TokenKind::Word if token.begins_line || follows_item => keyword = token.text,
            // Braces do not nest, so whatever was left open ends here.
            TokenKind::Mark('{') => open = vec![(braces_after(keyword), index + 1)],
            TokenKind::Mark('}') => open.clear(),
            TokenKind::Mark('(') => {
                open.push((parentheses_after(&code[..index], &open), index + 1))
            }
            TokenKind::Mark(')') if open.last().is_some_and(|last| code[last.1 - 1].is('(')) => {
                open.pop();
            }
            _ => {}
        }
    }
    open.last().map_or((None, 0), |&(block, start)| (Some(block), start))
}

fn braces_after<'t>(keyword: &str) -> Block<'t> {
    match keyword {
        "enum" => Block::Values,
        "service" | "subservice" => Block::Methods,
        _ => Block::Fields,
    }
}

fn parentheses_after<'t>(before: &[Token<'t>], open: &[(Block<'t>, usize)]) -> Block<'t> {
    match before {
        [.., at, name] if at.is('@') => Block::Arguments(name.text),
        _ if matches!(open, [(Block::Methods, _), ..]) => Block::Parameters,
        [.., keyword] if keyword.text == "import" => Block::Imports,
        [.., keyword] if keyword.text == "options" => Block::Options,
        _ => Block::Values,
    }
}

/// The tokens since the last line end or separator.
fn last_row<'c, 't>(code: &'c [Token<'t>]) -> &'c [Token<'t>] {
    let line = &code[code.iter().rposition(|token| token.begins_line).unwrap_or(0)..];
    let (mut start, mut depth) = (0, 0usize);
    for (index, token) in line.iter().enumerate() {
        match token.kind {
            TokenKind::Mark('<') => depth += 1,
            TokenKind::Mark('>' | '-') => depth = depth.saturating_sub(1),
            TokenKind::Mark(';' | '}') => (start, depth) = (index + 1, 0),
            TokenKind::Mark(',') if depth == 0 => start = index + 1,
            _ => {}
        }
    }
    &line[start..]
}

fn at_top<'t>(row: &[Token<'t>], language: Language) -> Wanted<'t> {
    let Some((keyword, rest)) = row.split_first() else { return Wanted::Item };
    match (keyword.text, rest, language) {
        ("type", [_], Language::Spec) => Wanted::KindOrBase,
        ("enum", [_], Language::Spec) => Wanted::EnumBase,
        ("type", [_, ..], Language::Spec) | ("custom", [_, _, ..], Language::Layout)
            if in_field(rest) == Wanted::Type =>
        {
            Wanted::Type
        }
        _ => Wanted::Nothing,
    }
}

/// `row` is what its line has of one field so far, or of several that have no separator.
fn in_field<'t>(row: &[Token<'t>]) -> Wanted<'t> {
    let (mut wanted, mut depth) = (Wanted::Nothing, 0usize);
    for (index, token) in row.iter().enumerate() {
        let is_annotation = index > 0 && row[index - 1].is('@');
        wanted = match token.kind {
            TokenKind::Word if is_annotation => Wanted::Nothing,
            TokenKind::Word if wanted == Wanted::Type => Wanted::Tag,
            TokenKind::Word => Wanted::Type,
            TokenKind::String => wanted,
            TokenKind::Mark('<' | '[') => {
                depth += 1;
                Wanted::Type
            }
            TokenKind::Mark('>' | ']') => {
                depth = depth.saturating_sub(1);
                if index > 0 && row[index - 1].is('[') { Wanted::Type } else { Wanted::Tag }
            }
            TokenKind::Mark('*' | '.' | ',') => Wanted::Type,
            TokenKind::Mark(_) | TokenKind::Number | TokenKind::Comment => Wanted::Nothing,
        };
    }
    if wanted == Wanted::Tag && depth > 0 { Wanted::Nothing } else { wanted }
}

fn in_json<'t>(before: &[Token<'t>]) -> Wanted<'t> {
    let is_in_layout = scan::is_in_layout(before);
    match before {
        [.., key, colon] if colon.is(':') && (is_in_layout || key.text == "\"type\"") => {
            Wanted::Definition
        }
        [.., last] if (last.is('{') || last.is(',')) && is_in_entry(before) => Wanted::EntryKey,
        _ => Wanted::Nothing,
    }
}

/// Whether the innermost object that is open stands under a GUID.
fn is_in_entry(before: &[Token<'_>]) -> bool {
    let mut keys = Vec::new();
    for (index, token) in before.iter().enumerate() {
        if token.is('{') {
            keys.push(before[index.saturating_sub(2)].content_text());
        } else if token.is('}') {
            keys.pop();
        }
    }
    keys.last().is_some_and(|key| key.len() == 36 && key.matches('-').count() == 4)
}
