//! Laying out rows in columns, with the comments around them.

use std::ops::Range;

use specc_front::syntax::Comments;
use unicode_width::UnicodeWidthStr;

const INDENT: &str = "    ";

/// A cell wider than this stands out of line, rather than pushing all others aside.
const WIDEST: usize = 60;

/// A name, a type, a tag and annotations.
const MOST_CELLS: usize = 4;

pub struct Row {
    pub range: Range<usize>,
    pub cells: Vec<String>,
    /// Whether a blank line must part it from the row before.
    pub stands_apart: bool,
}

pub struct Source<'s> {
    pub text: &'s str,
    pub comments: &'s Comments,
}

impl Source<'_> {
    pub fn has_comments(&self, range: Range<usize>) -> bool {
        !self.comments.within(range).is_empty()
    }

    /// A row of `cells`. One that has a comment inside it stays as it was written.
    pub fn row(&self, range: Range<usize>, cells: Vec<String>) -> Row {
        let cells = if self.has_comments(range.clone()) {
            vec![self.text[range.clone()].to_owned()]
        } else {
            cells
        };
        Row { range, cells, stands_apart: false }
    }

    /// The brackets of `range` around `rows`, each of which ends with `terminator`.
    pub fn block(
        &self,
        range: Range<usize>,
        mut rows: Vec<Row>,
        terminator: &str,
        level: usize,
    ) -> String {
        let (open, close) =
            (&self.text[range.start..=range.start], &self.text[range.end - 1..range.end]);
        if rows.is_empty() && !self.has_comments(range.clone()) {
            return format!("{open}{close}");
        }
        for cell in rows.iter_mut().filter_map(|row| row.cells.last_mut()) {
            cell.push_str(terminator);
        }
        let (comment, start) = self.trailing(range.start + 1);
        let gap = if comment.is_empty() { "" } else { " " };
        let lines = self.lines(start..range.end - 1, &rows, level + 1);
        format!("{open}{gap}{comment}\n{lines}{}{close}", INDENT.repeat(level))
    }

    pub fn has_blank_line(&self, range: Range<usize>) -> bool {
        let mut lines = self.text[range].split_inclusive('\n').skip(1);
        lines.any(|line| line.ends_with('\n') && line.trim().is_empty())
    }

    /// The comments after `end` on its line, and where they end.
    fn trailing(&self, end: usize) -> (String, usize) {
        let comments = self.comments.trailing(self.text, end);
        let texts: Vec<_> =
            comments.iter().map(|comment| self.text[comment.clone()].trim_end()).collect();
        (texts.join(" "), comments.last().map_or(end, |last| last.end))
    }

    /// The lines of `rows`, and of all other comments in `range`.
    pub fn lines(&self, range: Range<usize>, rows: &[Row], level: usize) -> String {
        let mut page = Page {
            source: self.text,
            indent: INDENT.repeat(level),
            at: range.start,
            text: String::new(),
        };
        let texts = aligned(rows);
        let comment_column = if level > 0 { self.comment_column(rows, &texts) } else { 0 };
        for (row, text) in rows.iter().zip(texts) {
            let comments = self.comments.within(page.at..row.range.start);
            // A comment that is no documentation must not become so by moving up to the row.
            let loose = comments
                .len()
                .saturating_sub(self.comments.above(self.text, row.range.start).len());
            let mut stands_apart = row.stands_apart;
            for (index, comment) in comments.iter().enumerate() {
                page.add(&self.text[comment.clone()], comment.clone(), stands_apart);
                stands_apart = index + 1 == loose;
            }
            let (comment, end) = self.trailing(row.range.end);
            page.add(
                &(padded(&text, comment_column) + &comment),
                row.range.start..end,
                stands_apart,
            );
        }
        for comment in self.comments.within(page.at..range.end) {
            page.add(&self.text[comment.clone()], comment.clone(), false);
        }
        page.text
    }

    /// The width of the widest row that a comment follows.
    fn comment_column(&self, rows: &[Row], texts: &[String]) -> usize {
        let mut column = 0;
        for (row, text) in rows.iter().zip(texts) {
            let is_commented = !self.comments.trailing(self.text, row.range.end).is_empty();
            if is_commented && text.width() <= 2 * WIDEST {
                column = column.max(text.width());
            }
        }
        column
    }
}

/// Lines at one indent, which keep a blank line where their source has any.
struct Page<'s> {
    source: &'s str,
    indent: String,
    /// Where the last line ended in the source.
    at: usize,
    text: String,
}

impl Page<'_> {
    fn add(&mut self, line: &str, origin: Range<usize>, stands_apart: bool) {
        let had_gap = self.source[self.at..origin.start].matches('\n').count() > 1;
        if !self.text.is_empty() && (stands_apart || had_gap) {
            self.text.push('\n');
        }
        self.text.extend([&self.indent, line.trim_end(), "\n"]);
        self.at = origin.end;
    }
}

/// The text of each row. A cell that ends its row widens no column.
pub fn aligned(rows: &[Row]) -> Vec<String> {
    let mut widths = [0; MOST_CELLS];
    for row in rows {
        let inner = &row.cells[..row.cells.len().saturating_sub(1)];
        for (width, cell) in widths.iter_mut().zip(inner) {
            if cell.width() <= WIDEST {
                *width = cell.width().max(*width);
            }
        }
    }
    let mut texts = Vec::new();
    for row in rows {
        let text: String =
            row.cells.iter().zip(widths).map(|(cell, width)| padded(cell, width)).collect();
        texts.push(text.trim_end().to_owned());
    }
    texts
}

/// `cell` in a column of `width`, and the space after that.
fn padded(cell: &str, width: usize) -> String {
    format!("{cell}{} ", " ".repeat(width.saturating_sub(cell.width())))
}
