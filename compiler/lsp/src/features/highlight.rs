//! Semantic tokens. They cover all of a schema, since most editors have no grammar for it.

use std::collections::HashMap;
use std::ops::Range;

use lsp_types::{
    Position, SemanticToken, SemanticTokenModifier, SemanticTokenType as Class, SemanticTokens,
    SemanticTokensLegend, SymbolKind,
};
use specc_front::Language;

use super::symbol::{Occurrence, Role, occurrences};
use super::{outline, vocabulary};
use crate::text::scan;
use crate::text::tokens::{self, Token, TokenKind};
use crate::workspace::View;

const CLASSES: [Class; 14] = [
    Class::NAMESPACE,
    Class::TYPE,
    Class::STRUCT,
    Class::ENUM,
    Class::INTERFACE,
    Class::PROPERTY,
    Class::ENUM_MEMBER,
    Class::METHOD,
    Class::VARIABLE,
    Class::KEYWORD,
    Class::DECORATOR,
    Class::COMMENT,
    Class::STRING,
    Class::NUMBER,
];

const DECLARATION: u32 = 1;
const DEPRECATED: u32 = 1 << 1;
const BUILT_IN: u32 = 1 << 2;
const READ_ONLY: u32 = 1 << 3;

pub fn legend() -> SemanticTokensLegend {
    let token_modifiers = vec![
        SemanticTokenModifier::DECLARATION,
        SemanticTokenModifier::DEPRECATED,
        SemanticTokenModifier::DEFAULT_LIBRARY,
        SemanticTokenModifier::READONLY,
    ];
    SemanticTokensLegend { token_types: CLASSES.into(), token_modifiers }
}

/// A class, and the bits of its modifiers.
type Colour = (Class, u32);

pub fn within(view: &View<'_>, wanted: Range<usize>) -> SemanticTokens {
    let mut painted = painted(view);
    painted.retain(|(range, _)| range.start < wanted.end && wanted.start < range.end);
    painted.sort_by_key(|(range, _)| range.start);

    let (mut data, mut previous) = (Vec::new(), Position::default());
    for (range, (class, modifiers)) in painted {
        // Not every editor takes a token of several lines.
        let mut at = range.start;
        for line in view.text[range].split('\n') {
            let lsp_types::Range { start, end } = view.lines.range(at..at + line.len());
            at += line.len() + 1;
            if start.line == end.line && start < end {
                let is_same_line = start.line == previous.line;
                data.push(SemanticToken {
                    delta_line: start.line - previous.line,
                    delta_start: start.character
                        - if is_same_line { previous.character } else { 0 },
                    length: end.character - start.character,
                    token_type: CLASSES.iter().position(|known| *known == class).unwrap_or(0)
                        as u32,
                    token_modifiers_bitset: modifiers,
                });
                previous = start;
            }
        }
    }
    SemanticTokens { result_id: None, data }
}

fn painted(view: &View<'_>) -> Vec<(Range<usize>, Colour)> {
    let mut named = HashMap::new();
    for occurrence in occurrences(view.analysis, Some(view.file)) {
        named.insert(occurrence.span.start, occurrence);
    }
    let (comments, code): (Vec<_>, Vec<_>) =
        tokens::tokens(view.text).into_iter().partition(|token| token.kind == TokenKind::Comment);
    let (mut painted, is_json) = (Vec::new(), view.language == Language::Durable);
    for (index, token) in code.iter().enumerate() {
        let occurrence = named.get(&token.content().start);
        match occurrence.filter(|occurrence| occurrence.role != Role::ImportPath) {
            Some(occurrence) => painted.push((token.content(), of_name(view, *occurrence))),
            // An editor colours the rest of JSON itself.
            None if is_json => {}
            None => {
                let colour = of_token(view.language, &code[..=index], code.get(index + 1));
                painted.extend(colour.map(|colour| (token.range(), colour)));
            }
        }
    }
    if !is_json {
        painted.extend(comments.iter().map(|comment| (comment.range(), (Class::COMMENT, 0))));
    }
    painted
}

fn of_name(view: &View<'_>, occurrence: Occurrence) -> Colour {
    let (class, mut modifiers) = match outline::kind(view.ir, occurrence.symbol) {
        SymbolKind::MODULE => (Class::NAMESPACE, 0),
        SymbolKind::STRUCT => (Class::STRUCT, 0),
        SymbolKind::ENUM => (Class::ENUM, 0),
        SymbolKind::INTERFACE => (Class::INTERFACE, 0),
        SymbolKind::FIELD => (Class::PROPERTY, 0),
        SymbolKind::ENUM_MEMBER => (Class::ENUM_MEMBER, 0),
        SymbolKind::METHOD => (Class::METHOD, 0),
        SymbolKind::CONSTANT => (Class::VARIABLE, READ_ONLY),
        _ => (Class::TYPE, 0),
    };
    if matches!(occurrence.role, Role::Declaration | Role::Alias) {
        modifiers |= DECLARATION;
    }
    if occurrence.symbol.notes(view.ir).deprecated.is_some() {
        modifiers |= DEPRECATED;
    }
    (class, modifiers)
}

/// The colour of the last of `code`, which names nothing that a schema declares.
fn of_token(language: Language, code: &[Token<'_>], next: Option<&Token<'_>>) -> Option<Colour> {
    let (token, before) = code.split_last()?;
    let follows = before.last().map(|last| last.kind);
    let class = match (token.kind, next.map(|next| next.kind)) {
        (TokenKind::Number, _) => Class::NUMBER,
        (TokenKind::String, _) => Class::STRING,
        (TokenKind::Mark('@'), _) => Class::DECORATOR,
        (TokenKind::Mark(_) | TokenKind::Comment, _) => return None,
        (TokenKind::Word, _) if follows == Some(TokenKind::Mark('@')) => Class::DECORATOR,
        (TokenKind::Word, _) if follows == Some(TokenKind::Mark('.')) => return None,
        (TokenKind::Word, Some(TokenKind::Mark('='))) => Class::VARIABLE,
        (TokenKind::Word, Some(TokenKind::Mark('.'))) => return None,
        (TokenKind::Word, _) if is_built_in(language, code, next) => {
            return Some((Class::TYPE, BUILT_IN));
        }
        (TokenKind::Word, _) if is_keyword(language, token.text) => Class::KEYWORD,
        (TokenKind::Word, _) => return None,
    };
    Some((class, 0))
}

fn is_built_in(language: Language, code: &[Token<'_>], next: Option<&Token<'_>>) -> bool {
    let Some(word) = code.last() else { return false };
    if next.is_some_and(|next| next.is('<') || next.is('[')) {
        return vocabulary::containers(language).iter().any(|known| known.0 == word.text);
    }
    vocabulary::scalars(language).iter().any(|known| known.0 == word.text)
        && scan::is_type_name(code)
}

fn is_keyword(language: Language, word: &str) -> bool {
    let is_inner =
        vocabulary::RECORD_KINDS.contains(&word) || ["oneway", "true", "false"].contains(&word);
    vocabulary::keywords(language).contains(&word) || (is_inner && language == Language::Spec)
}
