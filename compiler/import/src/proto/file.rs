//! One `.proto` file, parsed.

use std::ops::Range;

use protox::file::{File, FileResolver, GoogleFileResolver};
use protox::prost_reflect::prost_types::FileDescriptorProto;
use specc_diagnostics::DiagnosticKind::{InvalidValue, Syntax};
use specc_diagnostics::Sink;
use specc_ir::{FileId, Span};

use super::clashes::number_clashing_names;
use super::errors;
use super::options::Options;
use super::outline::{Comment, Outline};
use super::path;
use super::places::Places;

/// What a file has besides its descriptor.
#[derive(Default)]
pub struct ProtoFile {
    /// One of Google's files that is built into protox has no text, and so no places or comments.
    pub text: Option<FileId>,
    pub places: Places,
    pub comments: Vec<Comment>,
    pub options: Options,
}

pub struct Parsed {
    pub descriptor: FileDescriptorProto,
    pub file: ProtoFile,
}

impl ProtoFile {
    pub fn span(&self, range: Range<usize>) -> Option<Span> {
        Some(self.text?.span(range))
    }

    /// The name of what is declared at `path`.
    pub fn name_span(&self, path: &[i32]) -> Option<Span> {
        self.span(self.places.of(&path::join(path, &[path::NAME])))
    }
}

impl Parsed {
    /// `name` is the path by which the file is imported.
    pub fn new(name: &str, id: FileId, text: &str, sink: &mut Sink) -> Option<Self> {
        let outline = Outline::of(text);
        if let Some(edition) = outline.edition {
            sink.error(Syntax, "this file has an `edition`, and editions cannot be imported")
                .at(id.span(edition))
                .help("only `syntax = \"proto2\"` and `syntax = \"proto3\"` are read: write the file in one of them");
            return None;
        }
        let mut descriptor: FileDescriptorProto =
            match File::from_source(name, &outline.parsable(text)) {
                Ok(parsed) => parsed.into(),
                Err(error) => {
                    errors::report_all(&error, Syntax, id.span(end_of(text)), sink);
                    return None;
                }
            };
        let places = Places::take_from(&mut descriptor, text);
        let options = Options::take_from(&mut descriptor, &places);
        number_clashing_names(&mut descriptor.message_type);
        for setting in &options.malformed {
            sink.error(InvalidValue, format!("`{}` must be `true` or `false`", setting.name))
                .at(id.span(setting.range.clone()));
        }
        let file = ProtoFile { text: Some(id), places, comments: outline.comments, options };
        Some(Self { descriptor, file })
    }

    pub fn built_in(name: &str) -> Option<Self> {
        let descriptor = GoogleFileResolver::new().open_file(name).ok()?.into();
        Some(Self { descriptor, file: ProtoFile::default() })
    }

    /// The statement of the import at `index`.
    pub fn import_span(&self, index: usize) -> Option<Span> {
        self.file.span(self.file.places.of(&[path::file::IMPORT, index as i32]))
    }
}

/// Where an error lies that protox gives no place: the file has ended too soon.
fn end_of(text: &str) -> Range<usize> {
    let end = text.trim_end().len();
    end..end
}
