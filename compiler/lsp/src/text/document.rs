//! A file that is open in the editor.

use std::path::PathBuf;

use lsp_types::{TextDocumentContentChangeEvent, Uri};

use super::lines::{Encoding, Lines};

pub struct Document {
    /// As the editor spells it. Some editors do not know another spelling for the same file.
    pub uri: Uri,
    pub path: PathBuf,
    pub version: i32,
    /// As the editor has it.
    pub text: String,
}

impl Document {
    pub fn change(&mut self, change: TextDocumentContentChangeEvent, encoding: Encoding) {
        match change.range {
            Some(range) => {
                let bytes = Lines::new(&self.text, encoding).bytes(range);
                self.text.replace_range(bytes, &change.text);
            }
            None => self.text = change.text,
        }
    }

    /// The text for the compiler, which would drop a byte-order mark and count lines in its own
    /// way. Here everything has the line and the column that it has in the editor.
    pub fn plain_text(&self) -> String {
        let text = self.text.replace("\r\n", "\n").replace('\r', "\n");
        match text.strip_prefix('\u{feff}') {
            Some(rest) => format!("\u{200b}{rest}"),
            None => text,
        }
    }
}
