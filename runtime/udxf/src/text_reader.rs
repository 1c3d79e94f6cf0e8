//! Reading the text encoding.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::depth::Depth;
use crate::error::{Error, Position, Result};
use crate::{Form, Limit, Uuid, Value};

const UUID_LEN: usize = 36;

pub fn read(text: &[u8], depth: Depth) -> Result<Value> {
    let mut parser = Parser { text, at: 0 };
    let constructor = parser.uuid()?;
    let value = parser.value(constructor, depth)?;
    match parser.peek() {
        None => Ok(value),
        Some(_) => Err(parser.expected("the end, since a document is one value")),
    }
}

struct Parser<'t> {
    text: &'t [u8],
    at: usize,
}

fn is_space(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == 0x0b
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<u8> {
        while self.text.get(self.at).is_some_and(is_space) {
            self.at += 1;
        }
        self.text.get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    /// A constructor or a label, if one comes next.
    fn uuid(&mut self) -> Result<Option<Uuid>> {
        if self.peek() != Some(b'<') {
            return Ok(None);
        }
        let Some([digits @ .., b'>']) = self.text[self.at + 1..].first_chunk::<{ UUID_LEN + 1 }>()
        else {
            return Err(self.malformed_uuid());
        };
        let uuid = Uuid::try_parse_ascii(digits).map_err(|_| self.malformed_uuid())?;
        if let Some(index) = digits.iter().position(u8::is_ascii_uppercase) {
            return Err(self.error(
                self.at + 1 + index,
                "a UUID must be lower case, and this digit is upper case",
            ));
        }
        self.at += UUID_LEN + 2;
        Ok(Some(uuid))
    }

    fn value(&mut self, constructor: Option<Uuid>, depth: Depth) -> Result<Value> {
        let form = match self.peek() {
            Some(b'"') => Form::Blob(self.blob()?),
            Some(b'[') => self.compound(b']', depth)?,
            Some(b'{') => self.compound(b'}', depth)?,
            _ => return Err(self.expected("a value, which begins with `\"`, `[` or `{`")),
        };
        Ok(Value { constructor: constructor.unwrap_or_default(), form })
    }

    fn blob(&mut self) -> Result<Vec<u8>> {
        let (start, rest) = (self.at, &self.text[self.at + 1..]);
        let len = rest
            .iter()
            .position(|&byte| byte == b'"')
            .ok_or_else(|| self.error(start, "this blob never ends"))?;
        self.at += len + 2;
        let content = &rest[..len];
        STANDARD.decode(content).or_else(|_| {
            let is_stray = |byte: &u8| {
                !(byte.is_ascii_alphanumeric() || b"+/=".contains(byte) || is_space(byte))
            };
            if let Some(index) = content.iter().position(is_stray) {
                return Err(self.error(start + 1 + index, "this character is not standard Base64"));
            }
            let digits: Vec<_> = content.iter().copied().filter(|byte| !is_space(byte)).collect();
            STANDARD.decode(digits).map_err(|_| self.error(start, "the blob is not padded Base64"))
        })
    }

    fn compound(&mut self, close: u8, depth: Depth) -> Result<Form> {
        let depth =
            depth.deeper().map_err(|message| self.error(self.at, message).past(Limit::Depth))?;
        self.at += 1;
        let (mut items, mut labeled) = (Vec::new(), BTreeMap::new());
        if self.eat(b',') && self.peek() == Some(close) {
            return Err(self.error(self.at, "an empty compound has no comma"));
        }
        while !self.eat(close) {
            let (start, first) = (self.at, self.uuid()?);
            let label = first.filter(|_| close == b'}' && self.eat(b':'));
            let is_mixed = if label.is_some() { !items.is_empty() } else { !labeled.is_empty() };
            if is_mixed {
                return Err(self.error(start, "labeled and unlabeled items do not mix"));
            }
            if let Some(label) = label {
                let constructor = self.uuid()?;
                if labeled.insert(label, self.value(constructor, depth)?).is_some() {
                    return Err(self.error(start, format!("the label <{label}> is repeated")));
                }
            } else {
                items.push(self.value(first, depth)?);
            }
            if !self.eat(b',') && self.peek() != Some(close) {
                return Err(self.expected(&format!("`,` or `{}`", char::from(close))));
            }
        }
        Ok(match close {
            b']' => Form::List(items),
            _ if labeled.is_empty() => Form::Unlabeled(items),
            _ => Form::Labeled(labeled),
        })
    }

    fn malformed_uuid(&self) -> Error {
        self.error(
            self.at,
            "a UUID is 8-4-4-4-12 hex digits between `<` and `>`, with no white space",
        )
    }

    fn expected(&self, what: &str) -> Error {
        let next = String::from_utf8_lossy(&self.text[self.at..self.text.len().min(self.at + 4)])
            .chars()
            .next();
        let found = next.map_or("the end".to_owned(), |c| format!("`{}`", c.escape_debug()));
        self.error(self.at, format!("expected {what}, found {found}"))
    }

    #[cold]
    fn error(&self, at: usize, message: impl Into<String>) -> Error {
        // All that comes before an error is ASCII.
        let lines = || self.text[..at].rsplit(|&byte| byte == b'\n');
        let (line, column) = (lines().count(), lines().next().map_or(0, <[u8]>::len) + 1);
        Error::new(message, Some(Position::Text { line, column }))
    }
}
