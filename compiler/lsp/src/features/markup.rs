//! Text for the editor's pop-ups. What comes from a schema stays text.

use lsp_types::{MarkupContent, MarkupKind};
use specc_diagnostics::printable;
use specc_front::Language;

pub struct Markup {
    kind: MarkupKind,
    paragraphs: Vec<String>,
}

impl Markup {
    pub fn new(kind: &MarkupKind) -> Self {
        Self { kind: kind.clone(), paragraphs: Vec::new() }
    }

    fn is_markdown(&self) -> bool {
        self.kind == MarkupKind::Markdown
    }

    pub fn schema(&mut self, language: Language, code: &str) {
        let id = match language {
            Language::Spec => "specc",
            Language::Layout => "specc-layout",
            Language::Durable => "",
        };
        self.block(id, code);
    }

    pub fn rust(&mut self, code: &str) {
        self.block("rust", code);
    }

    fn block(&mut self, language: &str, code: &str) {
        let code = code.lines().map(plain).collect::<Vec<_>>().join("\n");
        if self.is_markdown() {
            let fence = "`".repeat(longest_backticks(&code).max(2) + 1);
            self.paragraphs.push(format!("{fence}{language}\n{code}\n{fence}"));
        } else {
            self.paragraphs.push(code);
        }
    }

    /// Lines in which only `code` between backticks means anything.
    pub fn prose(&mut self, lines: &[impl AsRef<str>]) {
        let mut text = Vec::new();
        for line in lines.iter().map(|line| plain(line.as_ref())) {
            text.push(if self.is_markdown() { escaped(&line) } else { line });
        }
        if text.iter().any(|line| !line.is_empty()) {
            self.paragraphs.push(text.join("\n"));
        }
    }

    pub fn sentence(&mut self, text: &str) {
        self.prose(&[text]);
    }

    pub fn finish(self) -> Option<MarkupContent> {
        let value = self.paragraphs.join("\n\n");
        (!value.is_empty()).then_some(MarkupContent { kind: self.kind, value })
    }
}

fn plain(line: &str) -> String {
    printable(&line.replace('\t', " ")).into_owned()
}

fn longest_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

fn escaped(line: &str) -> String {
    let has_spans = line.matches('`').count().is_multiple_of(2) && longest_backticks(line) == 1;
    let (mut text, mut is_in_span) = (String::new(), false);
    for (at, c) in line.char_indices() {
        let is_markup = match c {
            '`' if has_spans => {
                is_in_span = !is_in_span;
                false
            }
            _ if is_in_span => false,
            '\\' | '`' | '*' | '[' | ']' | '<' | '&' | '~' | '|' => true,
            '_' => !line[..at].ends_with(char::is_alphanumeric),
            '#' | '>' | '=' => at == 0,
            '-' => at == 0 && !line.starts_with("- "),
            _ => false,
        };
        if is_markup {
            text.push('\\');
        }
        text.push(c);
    }
    text
}
