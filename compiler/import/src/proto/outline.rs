//! What the tokens of a `.proto` file tell, with no parser.

use std::ops::Range;

use super::tokens::{Token, Tokens};

#[derive(Clone)]
pub struct Comment {
    pub range: Range<usize>,
    /// Whether code stands before it on its line.
    pub follows_code: bool,
}

#[derive(Default)]
pub struct Outline<'t> {
    pub comments: Vec<Comment>,
    /// The word `edition`, if the file begins with it.
    pub edition: Option<Range<usize>>,
    /// What protox would refuse, although it is valid and makes no difference to an import.
    hidden: Vec<Range<usize>>,
    code: Vec<(Token<'t>, Range<usize>)>,
}

impl<'t> Outline<'t> {
    pub fn of(text: &'t str) -> Self {
        let mut outline = Self::default();
        let (mut end, mut follows_code) = (0, false);
        for (token, range) in Tokens::new(text) {
            follows_code &= !text[end..range.start].contains('\n');
            end = range.end;
            match token {
                Token::Comment => outline.comments.push(Comment { range, follows_code }),
                Token::UnusualSpace => outline.hidden.push(range),
                Token::Word(_) | Token::String | Token::Mark(_) => {
                    follows_code = true;
                    outline.code.push((token, range));
                }
            }
        }
        if let Some((Token::Word("edition"), range)) = outline.code.first() {
            outline.edition = Some(range.clone());
        }
        outline.hide_options_of_extension_ranges();
        outline
    }

    /// protox refuses `extensions 1000 [declaration = …]`, which `descriptor.proto` has.
    fn hide_options_of_extension_ranges(&mut self) {
        for statement in self.code.split(|(token, _)| *token == Token::Mark(';')) {
            if let Some(options) = options_of_extension_range(statement) {
                self.hidden.push(options);
            }
        }
    }

    /// `text` with spaces for what protox would refuse, so that every position stays as it was.
    pub fn parsable(&self, text: &str) -> String {
        let mut bytes = text.as_bytes().to_vec();
        for range in &self.hidden {
            for byte in bytes[range.clone()].iter_mut().filter(|byte| **byte != b'\n') {
                *byte = b' ';
            }
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

/// The brackets at the end of `statement`, if it ends in `extensions 1, 5 to 9 […]`.
fn options_of_extension_range(statement: &[(Token<'_>, Range<usize>)]) -> Option<Range<usize>> {
    let (Token::Mark(']'), last) = statement.last()? else { return None };
    let start = statement.windows(2).position(|pair| match (pair[0].0, pair[1].0) {
        (Token::Word("extensions"), Token::Word(number)) => number.as_bytes()[0].is_ascii_digit(),
        _ => false,
    })?;
    let mut rest = statement[start..].iter();
    match rest.find(|(token, _)| !matches!(token, Token::Word(_) | Token::Mark(',')))? {
        (Token::Mark('['), open) => Some(open.start..last.end),
        _ => None,
    }
}
