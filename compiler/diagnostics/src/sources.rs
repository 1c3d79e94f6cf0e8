//! The files of one run, and places in them.

use std::ops::Range;
use std::sync::Arc;

use specc_ir::{FileId, Span};

use crate::text::{Text, line_and_column};

/// A place in a file. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file, as it was named.
    pub file: String,
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
    /// The bytes that it covers, in the file's text as UTF-8 with `\n` line ends.
    pub range: Range<usize>,
}

/// Each file's name and text. A clone shares the texts.
#[derive(Clone, Debug, Default)]
pub struct Sources(Vec<(String, Arc<Text>)>);

impl Sources {
    pub fn add(&mut self, path: impl Into<String>, text: Text) -> FileId {
        self.0.push((path.into(), Arc::new(text)));
        FileId(self.0.len() - 1)
    }

    /// Takes in the files of `other`. The result moves a span of those to its new file.
    pub fn append(&mut self, other: &Self) -> impl Fn(Span) -> Span + use<> {
        let shift = self.0.len();
        self.0.extend(other.0.iter().cloned());
        move |span| FileId(span.file.0 + shift).span(span.range())
    }

    pub fn rename(&mut self, new_name: impl Fn(&str) -> String) {
        for (name, _) in &mut self.0 {
            *name = new_name(name);
        }
    }

    pub fn files(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.0.len()).map(FileId)
    }

    pub fn path(&self, file: FileId) -> &str {
        &self.0[file.0].0
    }

    pub fn decoded(&self, file: FileId) -> &Text {
        &self.0[file.0].1
    }

    pub fn text(&self, file: FileId) -> &str {
        self.decoded(file).as_str()
    }

    /// `span`, widened so that it splits no character.
    pub fn whole_characters(&self, mut span: Span) -> Span {
        let text = self.text(span.file);
        span.end = span.end.min(text.len());
        span.start = span.start.min(span.end);
        while !text.is_char_boundary(span.start) {
            span.start -= 1;
        }
        while !text.is_char_boundary(span.end) {
            span.end += 1;
        }
        span
    }

    pub fn locate(&self, span: Span) -> Location {
        let span = self.whole_characters(span);
        let (line, column) = line_and_column(self.text(span.file), span.start);
        Location { file: self.path(span.file).to_owned(), line, column, range: span.range() }
    }
}
