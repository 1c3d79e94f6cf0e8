//! Pairing braces in text that does not parse.

use std::collections::HashMap;

use super::literal::string_end;

/// For each `{` that is closed, the position after its `}`.
pub struct Braces(HashMap<usize, usize>);

impl Braces {
    pub fn of(code: &str) -> Self {
        let (mut ends, mut open, mut at) = (HashMap::new(), Vec::new(), 0);
        while let Some(&byte) = code.as_bytes().get(at) {
            at += 1;
            match byte {
                b'"' => at = string_end(code.as_bytes(), at).unwrap_or_else(|line_end| line_end),
                b'{' => open.push(at - 1),
                b'}' => ends.extend(open.pop().map(|start| (start, at))),
                _ => {}
            }
        }
        Self(ends)
    }

    pub fn end(&self, open: usize) -> Option<usize> {
        self.0.get(&open).copied()
    }
}
