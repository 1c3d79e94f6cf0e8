//! The formatter for `.spec` and `.layout`.

#![doc(hidden)]

mod items;
mod known;
mod legacy;
mod methods;
mod rows;
mod split;
mod tags;
mod words;

use std::io;
use std::path::{Path, PathBuf};

use specc_diagnostics::{
    DiagnosticKind, Diagnostics, Sink, Sources, Text, add_schema_file, is_unusual_space,
};
use specc_evolve::Lock;
use specc_front::{Disk, Language, directories_under, schema_files, syntax};
use specc_ir::FileId;

use legacy::Legacy;
pub use tags::missing_tags;

/// A file before and after formatting.
#[derive(Debug)]
pub struct Formatted {
    original: Text,
    legacy: Legacy,
    text: String,
}

impl Formatted {
    /// Formats the content of the file at `path`, and gives its untagged fields tags that `lock`
    /// has not retired. The extension says which language it is. With none, the content does.
    pub fn new(path: &Path, content: Vec<u8>, lock: Option<&Lock>) -> Result<Self, Diagnostics> {
        Self::with_locks(path, content, lock.as_slice())
    }

    /// The same, with tags that none of `locks` has retired.
    pub fn with_locks(path: &Path, content: Vec<u8>, locks: &[&Lock]) -> Result<Self, Diagnostics> {
        let (mut sources, mut sink) = (Sources::default(), Sink::default());
        match format(path, content, locks, &mut sources, &mut sink) {
            Some(formatted) if !sink.has_errors() => Ok(formatted),
            _ => Err(sink.finish(&sources)),
        }
    }

    /// The text as it was.
    pub fn before(&self) -> &str {
        self.original.as_str()
    }

    /// The text as it should be.
    pub fn after(&self) -> &str {
        &self.text
    }

    /// The new content, with the line ends and the encoding of the old.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.legacy.restore(self.before(), self.original.encode_like(&self.text))
    }
}

/// The files under `directory` that can be formatted.
pub fn files_under(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for directory in directories_under(directory, &Disk)? {
        files.extend(schema_files(&directory, &Disk)?);
    }
    files.retain(|file| Language::of_named(file) != Some(Language::Durable));
    Ok(files)
}

fn format(
    path: &Path,
    content: Vec<u8>,
    locks: &[&Lock],
    sources: &mut Sources,
    sink: &mut Sink,
) -> Option<Formatted> {
    let name = path.display().to_string();
    let legacy = Legacy::of(&content);
    let file = add_schema_file(&name, content, sources, sink)?;
    let language = match Language::of_named(path) {
        Some(Language::Durable) => None,
        None if path.extension().is_some() => None,
        None => Some(guess_language(file, sources)),
        language => language,
    };
    let Some(language) = language else {
        sink.error(DiagnosticKind::File, format!("cannot format {name}"))
            .help("only .spec and .layout files are formatted");
        return None;
    };
    let mut tree = syntax::parse(language, file, sources, sink).filter(|_| !sink.has_errors())?;
    split::check(&tree, sink);
    if sink.has_errors() {
        return None;
    }
    let mut current = file;
    if let Some(tagged) = tags::assign(&tree, sources.text(file), path, locks, sink) {
        current = sources.add(name, tagged.as_str().into());
        tree = syntax::parse(language, current, sources, sink)?;
    }
    let text = items::file(&tree, sources.text(current));
    if substance(&text) != substance(sources.text(current)) {
        sink.error(
            DiagnosticKind::Other,
            format!(
                "formatting would change more than the layout of {}, so it was left alone",
                path.display()
            ),
        )
        .note("this is a fault in specc");
    }
    Some(Formatted { original: sources.decoded(file).clone(), legacy, text })
}

/// All that formatting must keep. The file is overwritten, so this is checked on every run.
fn substance(text: &str) -> String {
    text.replace(|c: char| c.is_whitespace() || is_unusual_space(c) || c == ';' || c == ',', "")
}

/// A file that only has enums with numbers parses as both, and is then taken for `.spec`.
fn guess_language(file: FileId, sources: &Sources) -> Language {
    let parses = |language| {
        let mut trial = Sink::default();
        syntax::parse(language, file, sources, &mut trial).is_some() && !trial.has_errors()
    };
    let declares_entity =
        || sources.text(file).lines().any(|line| line.trim_start().starts_with("entity "));
    if !parses(Language::Spec) && (parses(Language::Layout) || declares_entity()) {
        Language::Layout
    } else {
        Language::Spec
    }
}
