//! Laying out rows in columns, with the comments around them.

use std::ops::Range;

use specc_front::syntax::Comments;
use unicode_width::UnicodeWidthStr;

const INDENT: &str = "    ";

/// A cell wider than this stands out of line, rather than pushing all others aside.
const WIDEST: usize = 60;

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
        rows.iter_mut()
            .filter_map(|row| row.cells.last_mut())
            .for_each(|cell| cell.push_str(terminator));
        let (comment, start) = self.trailing(range.start + 1);
        let lines = self.lines(start..range.end - 1, &rows, level + 1);
        format!(
            "{open}{}{comment}\n{lines}{}{close}",
            if comment.is_empty() { "" } else { " " },
            INDENT.repeat(level)
        )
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
        let (mut out, mut at, indent) = (String::new(), range.start, INDENT.repeat(level));
        let texts = aligned(rows, level);
        let is_commented = |row: &Row| !self.comments.trailing(self.text, row.range.end).is_empty();
        let commented = rows.iter().zip(&texts).filter(|(row, _)| level > 0 && is_commented(row));
        let comment_column = commented
            .map(|(_, text)| text.width())
            .filter(|&width| width <= 2 * WIDEST)
            .max()
            .unwrap_or(0);

        for (index, next) in rows.iter().map(Some).chain([None]).enumerate() {
            let start = next.map_or(range.end, |row| row.range.start);
            let comments = self.comments.within(at..start);
            // A comment that is no documentation must not become so by moving up to the row.
            let loose = comments
                .len()
                .saturating_sub(next.map_or(0, |_| self.comments.above(self.text, start).len()));
            let mut apart = next.is_some_and(|row| row.stands_apart);
            let mut line = |text: &str, range: &Range<usize>, apart: bool| {
                if !out.is_empty()
                    && (apart || self.text[at..range.start].matches('\n').count() > 1)
                {
                    out.push('\n');
                }
                out.extend([&indent, text.trim_end(), "\n"]);
                at = range.end;
            };
            for (place, comment) in comments.iter().enumerate() {
                line(&self.text[comment.clone()], comment, apart);
                apart = place + 1 == loose;
            }
            if let Some(row) = next {
                let (comment, end) = self.trailing(row.range.end);
                let padding = " ".repeat(comment_column.saturating_sub(texts[index].width()));
                line(
                    &format!("{}{padding} {comment}", texts[index]),
                    &(row.range.start..end),
                    apart,
                );
            }
        }
        out
    }
}

fn aligned(rows: &[Row], level: usize) -> Vec<String> {
    let width = |column: usize| {
        let cells = rows
            .iter()
            .filter(|row| level > 0 && column + 1 < row.cells.len())
            .map(|row| row.cells[column].width());
        cells.filter(|&width| width <= WIDEST).max().unwrap_or(0)
    };
    let widths = [width(0), width(1), 0];
    let text = |row: &Row| {
        let padded = row.cells.iter().zip(widths).map(|(cell, width)| {
            format!("{cell}{} ", " ".repeat(width.saturating_sub(cell.width())))
        });
        padded.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(text).collect()
}
