//! Giving each comment of a file to one statement.
//!
//! A descriptor has only some of a file's comments, so they are found by position instead.

use std::ops::Range;

use specc_diagnostics::printable;

use crate::proto::Comment;

/// What follows `//` on each line.
pub type Lines = Vec<String>;

/// The comments around one statement.
#[derive(Default)]
pub struct Notes {
    /// Whether a blank line parts all this from the statement before.
    pub has_gap: bool,
    /// Paragraphs that a blank line parts from the statement.
    pub loose: Vec<Lines>,
    pub above: Lines,
    pub after: Lines,
}

pub struct Statement<T> {
    pub range: Range<usize>,
    pub kind: T,
}

/// The inside of a pair of braces, or a whole file.
pub struct Block<T> {
    /// The comments on the line of the opening brace.
    pub head: Lines,
    pub rows: Vec<(Statement<T>, Notes)>,
    /// The paragraphs after the last statement.
    pub tail: Vec<Lines>,
}

#[derive(Clone, Copy)]
pub struct Commentary<'c> {
    pub text: &'c str,
    pub comments: &'c [Comment],
}

impl<'c> Commentary<'c> {
    /// Sorts the statements in `range`, and shares out the comments between them.
    pub fn arrange<T>(self, range: Range<usize>, mut statements: Vec<Statement<T>>) -> Block<T> {
        statements.sort_by_key(|statement| statement.range.start);
        let mut starts: Vec<_> = statements.iter().map(|one| one.range.start).collect();
        starts.push(range.end);

        let before = self.within(range.start..starts[0]);
        let head = &before[..before.iter().take_while(|comment| comment.follows_code).count()];
        let mut at = head.last().map_or(range.start, |last| last.range.end);
        let mut rows = Vec::with_capacity(statements.len());
        for (statement, &next) in statements.into_iter().zip(&starts[1..]) {
            let mut notes = Notes::default();
            // A group in an `extend` block lies inside the statement before it.
            if at <= statement.range.start {
                notes = self.leading(at..statement.range.start);
                let after = self.trailing(statement.range.end..next);
                notes.after = self.lines(after);
                at = after.last().map_or(statement.range.end, |last| last.range.end);
            }
            rows.push((statement, notes));
        }
        Block { head: self.lines(head), rows, tail: self.paragraphs(self.within(at..range.end)) }
    }

    /// The comments in the middle of a statement.
    pub fn inside(self, range: Range<usize>) -> Lines {
        self.lines(self.within(range))
    }

    /// A statement as it was written, to stand in a comment.
    pub fn quoted(self, range: Range<usize>) -> Lines {
        let indent = self.column(range.start);
        let mut lines = Lines::new();
        for (index, line) in self.text[range].lines().enumerate() {
            let spaces = line.len() - line.trim_ascii_start().len();
            let cut = if index == 0 { 0 } else { spaces.min(indent) };
            lines.push(harmless(&format!(" {}", &line[cut..])));
        }
        lines
    }

    fn within(self, range: Range<usize>) -> &'c [Comment] {
        let rest = &self.comments[self.comments.partition_point(|c| c.range.start < range.start)..];
        &rest[..rest.partition_point(|comment| comment.range.start < range.end)]
    }

    fn has_blank_line(self, range: Range<usize>) -> bool {
        let mut lines = self.text[range].split_inclusive('\n').skip(1);
        lines.any(|line| line.ends_with('\n') && line.trim().is_empty())
    }

    /// In bytes. No line that a person wrote is longer than the limit.
    fn column(self, offset: usize) -> usize {
        const WIDEST: usize = 500;
        let before = self.text.as_bytes()[..offset].iter().rev();
        before.take(WIDEST).take_while(|&&byte| byte != b'\n').count()
    }

    fn leading(self, gap: Range<usize>) -> Notes {
        let comments = self.within(gap.clone());
        let first = comments.first().map_or(gap.end, |comment| comment.range.start);
        let mut loose = self.paragraphs(comments);
        let above = match comments.last() {
            Some(last) if !self.has_blank_line(last.range.end..gap.end) => loose.pop(),
            _ => None,
        };
        let has_gap = self.has_blank_line(gap.start..first);
        Notes { has_gap, loose, above: above.unwrap_or_default(), after: Lines::new() }
    }

    /// The comments at the start of `gap` that end its line, and those that go on under them.
    fn trailing(self, gap: Range<usize>) -> &'c [Comment] {
        let comments = self.within(gap.clone());
        let (mut count, mut end, mut column) = (0, gap.start, None);
        for Comment { range, .. } in comments {
            let breaks = self.text[end..range.start].matches('\n').count();
            if breaks > 1 || breaks == 1 && column != Some(self.column(range.start)) {
                break;
            }
            (count, end, column) = (count + 1, range.end, Some(self.column(range.start)));
        }
        &comments[..count]
    }

    fn paragraphs(self, comments: &[Comment]) -> Vec<Lines> {
        let runs = comments.chunk_by(|a, b| !self.has_blank_line(a.range.end..b.range.start));
        runs.map(|run| self.lines(run)).collect()
    }

    fn lines(self, comments: &[Comment]) -> Lines {
        let mut lines = Lines::new();
        for comment in comments {
            let text = &self.text[comment.range.clone()];
            match text.strip_prefix("/*") {
                Some(block) => lines.extend(block_lines(block.strip_suffix("*/").unwrap_or(block))),
                None => lines.push(harmless(text.strip_prefix("//").unwrap_or(&text[1..]))),
            }
        }
        lines
    }
}

/// Takes off the stars or the indent that the lines of a `/* */` comment begin with.
fn block_lines(block: &str) -> Lines {
    let mut rows = block.trim_matches('*').split('\n');
    let mut lines = vec![format!(" {}", rows.next().unwrap_or_default().trim())];
    let written = rows.clone().filter(|row| !row.trim().is_empty());
    let indent = written.map(|row| row.len() - row.trim_ascii_start().len()).min().unwrap_or(0);
    for row in rows {
        lines.push(match row.trim_start().strip_prefix('*') {
            Some(rest) => rest.to_owned(),
            None => format!(" {}", row.get(indent..).unwrap_or_default()),
        });
    }
    let first = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
    let last = lines.iter().rposition(|line| !line.trim().is_empty()).unwrap_or(0);
    lines[first..=last].iter().map(|line| harmless(line)).collect()
}

/// Spells out what could end the comment, steer a terminal or reorder the code around it.
pub fn harmless(line: &str) -> String {
    let parts: Vec<_> = line.trim_end().split('\t').map(printable).collect();
    parts.join("\t")
}
