//! Cutting out the lines that a diagnostic points at.

use std::ops::Range;

use specc_ir::Span;

use crate::printable::printable;
use crate::sources::{Location, Sources};

/// More source than this is not drawn: it is a minified file, or labels that lie far apart.
const LONGEST_EXCERPT: usize = 4096;

/// The lines of one file that some labels point at.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// Of the first mark.
    pub location: Location,
    pub first_line: usize,
    /// `None` if they are too long to draw.
    pub lines: Option<String>,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub is_primary: bool,
    /// Within the excerpt's lines.
    pub range: Range<usize>,
    pub text: String,
}

/// Labels that lie near one another, with ranges that still count from the start of the file.
struct Cluster {
    span: Span,
    marks: Vec<Mark>,
}

impl Excerpt {
    /// The first label is the place of the fault.
    pub fn cut(labels: &[(Span, String)], sources: &Sources) -> Vec<Self> {
        let mut clusters: Vec<Cluster> = Vec::new();
        for (index, (span, text)) in labels.iter().enumerate() {
            let span = sources.whole_characters(*span);
            let text = printable(text).into_owned();
            let mark = Mark { is_primary: index == 0, range: span.range(), text };
            match clusters.iter_mut().find(|cluster| cluster.is_near(span)) {
                Some(cluster) => {
                    cluster.span = cluster.span.union(span);
                    cluster.marks.push(mark);
                }
                None => clusters.push(Cluster { span, marks: vec![mark] }),
            }
        }
        clusters.into_iter().map(|cluster| cluster.cut(sources)).collect()
    }
}

impl Cluster {
    fn is_near(&self, span: Span) -> bool {
        self.span.file == span.file && self.span.union(span).range().len() < LONGEST_EXCERPT / 2
    }

    fn cut(self, sources: &Sources) -> Excerpt {
        let Self { span, mut marks } = self;
        let text = sources.text(span.file);
        let start = text[..span.start].rfind('\n').map_or(0, |index| index + 1);
        let end = text[span.end..].find('\n').map_or(text.len(), |index| span.end + index);
        let location = sources.locate(span.file.span(marks[0].range.clone()));
        for mark in &mut marks {
            mark.range = mark.range.start - start..mark.range.end - start;
        }
        // The renderer replaces every other control character. These take two bytes, as `¿` does.
        let lines = (end - start <= LONGEST_EXCERPT)
            .then(|| text[start..end].replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "¿"));
        Excerpt { location, first_line: sources.locate(span).line, lines, marks }
    }
}
