//! Drawing a diagnostic as rustc does.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Style};
use crate::excerpt::Excerpt;
use crate::printable::printable;

impl Diagnostic {
    /// The message with its file, line, snippet and hints, and no final newline.
    pub fn render(&self, style: Style) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut title = level.primary_title(&self.message);
        if let Some(code) = self.code {
            title = title.id(code);
        }
        let mut group = Group::with_title(title);
        for excerpt in &self.excerpts {
            group = with_excerpt(group, excerpt);
        }
        for note in &self.notes {
            group = group.element(Level::NOTE.message(note));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Colored => Renderer::styled(),
        };
        renderer.render(&[group])
    }
}

fn with_excerpt<'d>(group: Group<'d>, excerpt: &'d Excerpt) -> Group<'d> {
    let (location, path) = (&excerpt.location, printable(&excerpt.location.file));
    let Some(lines) = &excerpt.lines else {
        return group.element(Origin::path(path).line(location.line).char_column(location.column));
    };
    let mut snippet = Snippet::source(lines).path(path).line_start(excerpt.first_line);
    for mark in &excerpt.marks {
        let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = Some(mark.text.as_str()).filter(|text| !text.is_empty());
        snippet = snippet.annotation(kind.span(mark.range.clone()).label(label));
    }
    group.element(snippet)
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rendered: Vec<_> =
            self.iter().map(|diagnostic| diagnostic.render(Style::Plain)).collect();
        f.write_str(&rendered.join("\n\n"))
    }
}

/// The same as `Display`, so that `unwrap` reads well.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}
