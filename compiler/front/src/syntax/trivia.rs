//! Lifting comments out of a file before it is parsed, and finding those that are documentation.

use std::ops::Range;

use specc_diagnostics::DiagnosticKind::{Encoding, Syntax};
use specc_diagnostics::{Sink, Text, is_unusual_space};
use specc_ir::{Docs, FileId, MAX_NESTING};

use super::language::Language;
use super::literal::string_end;
use super::nesting::report_nesting;

/// A file's comments, in order, and its text without them.
#[derive(Debug)]
pub struct Comments {
    pub ranges: Vec<Range<usize>>,
    /// As long as the original, with spaces for comments and for unusual spaces.
    pub code: String,
    /// The last comment, if the file ends before it does.
    pub unended: Option<Range<usize>>,
}

impl Comments {
    /// Also refuses brackets that nest too deeply, since the parser recurses on them.
    pub fn lift(language: Language, file: FileId, text: &str, sink: &mut Sink) -> Option<Self> {
        let bytes = text.as_bytes();
        let mut comments =
            Self { ranges: Vec::new(), code: String::with_capacity(text.len()), unended: None };
        let (mut at, mut depth) = (0, 0usize);
        while let Some(&byte) = bytes.get(at) {
            let start = at;
            at += 1;
            match (byte, bytes.get(at), language) {
                (b'"', ..) => {
                    at = string_end(bytes, at).unwrap_or_else(|line_end| {
                        // The grammar would go on after the quote, into text that was not counted.
                        comments.blank(text, start + 1..line_end);
                        line_end
                    });
                }
                (b'/', Some(b'/'), _) => {
                    at = text[at..].find('\n').map_or(text.len(), |offset| at + offset);
                    comments.blank(text, start..at);
                    comments.ranges.push(start..at);
                }
                (b'/', Some(b'*'), _) => {
                    let Some(offset) = text[at + 1..].find("*/") else {
                        sink.error(Syntax, "this comment never ends")
                            .at(file.span(start..at + 1))
                            .help("close it with `*/`");
                        comments.blank(text, start..text.len());
                        comments.unended = Some(start..text.len());
                        break;
                    };
                    at += offset + 3;
                    comments.blank(text, start..at);
                    comments.ranges.push(start..at);
                }
                (0xc0.., ..) => {
                    let c = text[start..].chars().next()?;
                    at = start + c.len_utf8();
                    if is_unusual_space(c) {
                        comments.blank(text, start..at);
                    }
                }
                (b'<', Some(b'-'), _) => {}
                (b'<', _, Language::Spec)
                | (b'[', _, Language::Layout)
                | (b'[' | b'{', _, Language::Durable) => depth += 1,
                (b'>', _, Language::Spec)
                | (b']', _, Language::Layout)
                | (b']' | b'}', _, Language::Durable) => {
                    depth = depth.saturating_sub(1);
                }
                (b'}', ..) => depth = 0,
                _ => {}
            }
            if depth > MAX_NESTING {
                report_nesting(file.span(start..at), sink);
                return None;
            }
        }
        comments.blank(text, text.len()..text.len());
        Some(comments)
    }

    fn blank(&mut self, text: &str, range: Range<usize>) {
        self.code.push_str(&text[self.code.len()..range.start]);
        self.code.extend(text[range].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }

    /// Hides `range`, which lies between tokens, from the parser.
    pub fn hide(&mut self, range: Range<usize>) {
        self.code.replace_range(range.clone(), &" ".repeat(range.len()));
    }

    /// The comments that begin in `range`.
    pub fn within(&self, range: Range<usize>) -> &[Range<usize>] {
        let first = self.ranges.partition_point(|comment| comment.start < range.start);
        let rest = &self.ranges[first..];
        &rest[..rest.partition_point(|comment| comment.start < range.end)]
    }

    /// The comments that follow `end` on its line, with only separators between.
    pub fn trailing(&self, text: &str, end: usize) -> &[Range<usize>] {
        let mut last = end;
        for comment in self.within(end..text.len()) {
            if !self.code[last..comment.start].bytes().all(|byte| b" \t;,".contains(&byte)) {
                break;
            }
            last = comment.end;
        }
        self.within(end..last)
    }

    /// The comments right above `start`, with no blank line and no code in between.
    pub fn above(&self, text: &str, start: usize) -> &[Range<usize>] {
        let is_gap = |range: Range<usize>| {
            self.code[range].bytes().rev().all(|byte| byte.is_ascii_whitespace())
        };
        let (mut first, mut own_line) = (start, start);
        let mut earlier = self.within(0..start).iter().rev().peekable();
        while let Some(comment) = earlier.next() {
            if !is_gap(comment.end..first) || text[comment.end..first].matches('\n').count() > 1 {
                break;
            }
            first = comment.start;
            let previous_end = earlier.peek().map_or(0, |previous| previous.end);
            let before = self.code[previous_end..first].trim_end_matches([' ', '\t']);
            if before.ends_with('\n') || (before.is_empty() && previous_end == 0) {
                own_line = first;
            }
        }
        self.within(own_line..start)
    }

    /// The comments above `start`, then those after each of `ends`.
    pub fn docs(&self, text: &str, start: usize, ends: &[usize]) -> Docs {
        if self.ranges.is_empty() {
            return Docs::new();
        }
        let trailing = ends.iter().flat_map(|&end| self.trailing(text, end));
        let mut lines = Docs::new();
        for comment in
            self.above(text, start).iter().chain(trailing).map(|range| &text[range.clone()])
        {
            match comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) {
                Some(block) => {
                    let block = block.trim_matches('*').trim();
                    lines.extend(
                        block
                            .lines()
                            .map(|line| line.trim().trim_start_matches('*').trim().to_owned()),
                    );
                }
                None => lines.push(comment.trim_start_matches('/').trim().to_owned()),
            }
        }
        lines
    }

    /// Warns of Windows-1252 in comments and other `prose`, and refuses it anywhere else.
    pub fn check_encoding(
        &self,
        file: FileId,
        text: &Text,
        prose: &[Range<usize>],
        sink: &mut Sink,
    ) {
        let holds = |ranges: &[Range<usize>], at: usize| {
            ranges
                .get(ranges.partition_point(|range| range.end <= at))
                .is_some_and(|range| range.contains(&at))
        };
        let (harmless, harmful): (Vec<_>, Vec<_>) = text
            .legacy()
            .iter()
            .partition(|range| holds(&self.ranges, range.start) || holds(prose, range.start));
        if let Some(&range) = harmful.first() {
            sink.error(Encoding, "this is Windows-1252, not UTF-8")
                .at(file.span(range.clone()))
                .help("save the file as UTF-8");
        } else if let Some(&range) = harmless.first() {
            sink.warning(Encoding, "this is not UTF-8, and was read as Windows-1252")
                .at(file.span(range.clone()))
                .help("save the file as UTF-8");
        }
    }
}
