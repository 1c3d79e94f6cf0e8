//! The files of one run, and spans in them.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use super::text::{Text, line_and_column};
use crate::diagnostic::{Location, Sink};

const LARGEST_FILE: u64 = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Spec,
    Layout,
    Durable,
}

impl Language {
    /// The language of a file that is named outright.
    pub fn of_named(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "spec" => Some(Self::Spec),
            "layout" => Some(Self::Layout),
            "json" => Some(Self::Durable),
            _ => None,
        }
    }

    /// The language of a file that is found in a directory, where most JSON is not a schema.
    pub fn of_found(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let is_definitions = name == "definitions.json" || name.ends_with(".definitions.json");
        let is_editors = name.starts_with(['.', '#', '~']);
        Self::of_named(path)
            .filter(|&language| !is_editors && (language != Self::Durable || is_definitions))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(usize);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl FileId {
    pub fn span(self, range: Range<usize>) -> Span {
        Span { file: self, start: range.start, end: range.end }
    }
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn union(self, other: Self) -> Self {
        self.file.span(self.start.min(other.start)..self.end.max(other.end))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Sources(Vec<(String, Text)>);

impl Sources {
    pub fn add(&mut self, path: impl Into<String>, text: Text) -> FileId {
        self.0.push((path.into(), text));
        FileId(self.0.len() - 1)
    }

    pub fn read(&mut self, path: &Path, sink: &mut Sink) -> Option<FileId> {
        let mut bytes = Vec::new();
        match File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
        {
            Ok(_) => self.decode(&path.display().to_string(), bytes, sink),
            Err(error) => {
                sink.error(format!("cannot read {}: {error}", path.display()));
                None
            }
        }
    }

    pub fn decode(&mut self, path: &str, bytes: Vec<u8>, sink: &mut Sink) -> Option<FileId> {
        if bytes.len() as u64 > LARGEST_FILE {
            sink.error(format!("{path} is larger than the limit of 16 MiB for a schema file"))
                .help("split it: the files of a directory share one namespace");
            return None;
        }
        let text = Text::decode(bytes).inspect_err(|error| {
            sink.error(format!("cannot read {path}: {error}"));
        });
        Some(self.add(path, text.ok()?))
    }

    /// Takes in the files of `other`. The result moves a span of those to its new file.
    pub fn append(&mut self, other: &Self) -> impl Fn(Span) -> Span + use<> {
        let shift = self.0.len();
        self.0.extend(other.0.iter().cloned());
        move |span| FileId(span.file.0 + shift).span(span.range())
    }

    pub fn rename(&mut self, new_name: impl Fn(&str) -> String) {
        self.0.iter_mut().for_each(|(name, _)| *name = new_name(name));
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

    pub fn locate(&self, span: Span) -> Location {
        let (line, column) = line_and_column(self.text(span.file), span.start);
        Location { file: self.path(span.file).to_owned(), line, column }
    }
}
