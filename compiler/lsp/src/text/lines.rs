//! Between byte offsets and the protocol's lines and columns.

use std::ops::Range;

use lsp_types::Position;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

/// How far the text has come at the end of a character that has more bytes than units.
#[derive(Clone, Copy, Default)]
struct Milestone {
    bytes: usize,
    units: usize,
}

/// An index of one text. No look-up scans a line, since minified JSON is a single one.
pub struct Lines<'t> {
    text: &'t str,
    /// Each line, without its end.
    lines: Vec<Range<usize>>,
    milestones: Vec<Milestone>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str, encoding: Encoding) -> Self {
        let (mut lines, mut milestones) = (Vec::new(), vec![Milestone::default()]);
        let (mut start, mut units) = (0, 0);
        for (at, c) in text.char_indices() {
            let width = match encoding {
                Encoding::Utf8 => c.len_utf8(),
                Encoding::Utf16 => c.len_utf16(),
                Encoding::Utf32 => 1,
            };
            units += width;
            if width != c.len_utf8() {
                milestones.push(Milestone { bytes: at + c.len_utf8(), units });
            } else if c == '\n' && text[..at].ends_with('\r') {
                start = at + 1;
            } else if c == '\n' || c == '\r' {
                lines.push(start..at);
                start = at + 1;
            }
        }
        lines.push(start..text.len());
        Self { text, lines, milestones }
    }

    fn units_before(&self, offset: usize) -> usize {
        let last = self.milestones[self.milestones.partition_point(|at| at.bytes <= offset) - 1];
        last.units + (offset - last.bytes)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) - 1;
        let Range { start, end } = self.lines[line];
        let column = self.units_before(offset.min(end)) - self.units_before(start);
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// A position after the end of its line, or of the text, means that end. One inside a
    /// character means its start.
    pub fn offset(&self, position: Position) -> usize {
        let Some(line) = self.lines.get(position.line as usize) else { return self.text.len() };
        let units = self.units_before(line.start).saturating_add(position.character as usize);
        let last = self.milestones[self.milestones.partition_point(|at| at.units <= units) - 1];
        let mut offset = last.bytes.saturating_add(units - last.units).min(line.end);
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        offset
    }

    pub fn bytes(&self, range: lsp_types::Range) -> Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }
}

#[cfg(test)]
mod tests {
    use super::{Encoding, Lines, Position};

    const TEXT: &str = "a\r\né😀x\ry\n";

    #[test]
    fn columns_count_the_units_of_the_encoding() {
        let x = TEXT.find('x').unwrap();
        for (encoding, column) in [(Encoding::Utf8, 6), (Encoding::Utf16, 3), (Encoding::Utf32, 2)]
        {
            let lines = Lines::new(TEXT, encoding);
            assert_eq!(lines.position(x), Position::new(1, column));
            assert_eq!(lines.offset(Position::new(1, column)), x);
            assert_eq!(lines.position(x + 2), Position::new(2, 0));
        }
    }

    #[test]
    fn a_position_that_does_not_exist_is_moved_to_one_that_does() {
        let lines = Lines::new(TEXT, Encoding::Utf16);
        assert_eq!(lines.offset(Position::new(0, u32::MAX)), 1);
        assert_eq!(lines.offset(Position::new(1, 2)), TEXT.find('😀').unwrap());
        assert_eq!(lines.offset(Position::new(u32::MAX, 0)), TEXT.len());
    }
}
