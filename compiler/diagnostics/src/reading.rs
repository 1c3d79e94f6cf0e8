//! Taking a schema file's bytes in among the sources.

use specc_ir::FileId;

use crate::kind::DiagnosticKind::{Encoding, Limit};
use crate::sink::Sink;
use crate::sources::Sources;
use crate::text::Text;

/// Whoever reads a file may stop one byte after this.
pub const LARGEST_SCHEMA_FILE: usize = 16 << 20;

pub fn add_schema_file(
    path: &str,
    bytes: Vec<u8>,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Option<FileId> {
    if bytes.len() > LARGEST_SCHEMA_FILE {
        sink.error(Limit, format!("{path} is larger than the limit of 16 MiB for a schema file"))
            .help("split it: the files of a directory share one namespace");
        return None;
    }
    match Text::decode(bytes) {
        Ok(text) => Some(sources.add(path, text)),
        Err(error) => {
            sink.error(Encoding, format!("cannot read {path}: {error}"));
            None
        }
    }
}
