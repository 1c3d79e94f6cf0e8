//! Lines of code and comments. The formatter indents them, and drops the blank lines that are spare.

use super::comments::{Lines, Notes};

#[derive(Default)]
pub struct Page(pub String);

impl Page {
    pub fn line(&mut self, line: &str) {
        self.0.extend([line, "\n"]);
    }

    pub fn blank(&mut self) {
        self.line("");
    }

    pub fn comment(&mut self, lines: &[String]) {
        for line in lines {
            self.0.extend(["//", line, "\n"]);
        }
    }

    /// Comments that document nothing.
    pub fn loose(&mut self, paragraphs: &[Lines]) {
        for paragraph in paragraphs.iter().filter(|paragraph| !paragraph.is_empty()) {
            self.blank();
            self.comment(paragraph);
            self.blank();
        }
    }

    /// A field, a member or a method.
    pub fn row(&mut self, notes: &Notes, code: &str) {
        if notes.has_gap {
            self.blank();
        }
        self.loose(&notes.loose);
        self.comment(&notes.above);
        if let [after] = &notes.after[..] {
            return self.line(&format!("{code} //{after}"));
        }
        self.comment(&notes.after);
        self.line(code);
    }

    /// The first line of a definition, under all of its documentation.
    pub fn open(&mut self, notes: &Notes, head: &[String], code: &str) {
        self.blank();
        self.loose(&notes.loose);
        for lines in [&notes.above[..], head, &notes.after] {
            self.comment(lines);
        }
        self.line(&format!("{code} {{"));
    }

    pub fn close(&mut self, tail: &[Lines]) {
        self.loose(tail);
        self.line("}");
    }

    /// Keeps the comments of a statement that is gone, with `quote` in its place.
    pub fn remains(&mut self, notes: &Notes, quote: &[String]) {
        if notes.has_gap {
            self.blank();
        }
        self.loose(&notes.loose);
        self.loose(&[[&notes.above[..], &notes.after, quote].concat()]);
    }
}
