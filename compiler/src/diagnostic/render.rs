//! Drawing a diagnostic as rustc does.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Location, Severity, Style, printable};
use crate::source::{Sources, Span};

/// More source than this is not drawn: it is a minified file, or labels that lie far apart.
const LONGEST_EXCERPT: usize = 4096;

/// The lines of one file that some labels point at.
#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    location: Location,
    /// `None` if the lines are too long to draw.
    lines: Option<(usize, String)>,
    labels: Vec<(AnnotationKind, Range<usize>, String)>,
}

impl Excerpt {
    pub(super) fn cut(labels: &[(Span, String)], sources: &Sources) -> Vec<Self> {
        let mut groups: Vec<(Span, Vec<usize>)> = Vec::new();
        for (index, &(span, _)) in labels.iter().enumerate() {
            let near = |(all, _): &&mut (Span, _)| {
                all.file == span.file && all.union(span).range().len() < LONGEST_EXCERPT / 2
            };
            match groups.iter_mut().find(near) {
                Some((all, members)) => {
                    *all = all.union(span);
                    members.push(index);
                }
                None => groups.push((span, vec![index])),
            }
        }
        let cut = |(all, members): (Span, Vec<usize>)| {
            let text = sources.text(all.file);
            let start = text[..all.start].rfind('\n').map_or(0, |index| index + 1);
            let end = text[all.end..].find('\n').map_or(text.len(), |index| all.end + index);
            let label = |&index: &usize| {
                let (span, text) = &labels[index];
                let kind =
                    if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                (kind, span.start - start..span.end - start, printable(text).into_owned())
            };
            // The renderer replaces every other control character. These take two bytes, as `¿` does.
            let lines = || text[start..end].replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "¿");
            Self {
                location: sources.locate(labels[members[0]].0),
                lines: (end - start <= LONGEST_EXCERPT)
                    .then(|| (sources.locate(all).line, lines())),
                labels: members.iter().map(label).collect(),
            }
        };
        groups.into_iter().map(cut).collect()
    }
}

impl Diagnostic {
    /// The message with its file, line, snippet and hints, and no final newline.
    pub fn render(&self, style: Style) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        for Excerpt { location, lines, labels } in &self.excerpts {
            let path = printable(&location.file);
            let annotations = labels.iter().map(|(kind, range, text)| {
                kind.span(range.clone()).label(Some(text.as_str()).filter(|text| !text.is_empty()))
            });
            group = match lines {
                Some((first, lines)) => group.element(
                    Snippet::source(lines).path(path).line_start(*first).annotations(annotations),
                ),
                None => group
                    .element(Origin::path(path).line(location.line).char_column(location.column)),
            };
        }
        let group = group
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Colored => Renderer::styled(),
        };
        renderer.render(&[group])
    }
}
