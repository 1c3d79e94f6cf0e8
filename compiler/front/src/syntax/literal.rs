//! The values of integer and string literals.

use std::ops::Range;

/// `None` if it is beyond every integer type.
pub fn integer(text: &str) -> Option<i128> {
    let digits = text.trim_start_matches(['+', '-']);
    let magnitude = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => u64::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    let value = i128::from(magnitude.ok()?) * if text.starts_with('-') { -1 } else { 1 };
    (value >= i64::MIN.into()).then_some(value)
}

/// `None` if it is beyond `float64`.
pub fn float(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Undoes JSON's escapes in a literal with its quotes. The error is where a bad escape lies.
pub fn unquote(literal: &str) -> Result<String, Range<usize>> {
    let end = literal.len() - 1;
    let mut text = String::with_capacity(end);
    let mut at = 1;
    while let Some(offset) = literal[at..end].find('\\') {
        text.push_str(&literal[at..at + offset]);
        at += offset;
        let rest = &literal[at..end];
        let bad = || at..at + rest.chars().take(2).map(char::len_utf8).sum::<usize>();
        let (c, len) = match rest.as_bytes().get(1) {
            Some(&byte @ (b'"' | b'\\' | b'/')) => (char::from(byte), 2),
            Some(b'b') => ('\u{8}', 2),
            Some(b'f') => ('\u{c}', 2),
            Some(b'n') => ('\n', 2),
            Some(b'r') => ('\r', 2),
            Some(b't') => ('\t', 2),
            _ => {
                let units = (0..2).map_while(|index| code_unit(rest.get(6 * index..)?));
                let c = char::decode_utf16(units).next().and_then(Result::ok).ok_or_else(bad)?;
                (c, 6 * c.len_utf16())
            }
        };
        text.push(c);
        at += len;
    }
    text.push_str(&literal[at..end]);
    Ok(text)
}

fn code_unit(text: &str) -> Option<u16> {
    let digits = text.strip_prefix("\\u")?.get(..4).filter(|digits| !digits.starts_with('+'))?;
    u16::from_str_radix(digits, 16).ok()
}

/// The position after the quote that closes a string, or else the end of its line.
pub fn string_end(bytes: &[u8], mut at: usize) -> Result<usize, usize> {
    loop {
        match bytes[at..] {
            [] | [b'\n', ..] => return Err(at),
            [b'"', ..] => return Ok(at + 1),
            [b'\\', b'"' | b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}
