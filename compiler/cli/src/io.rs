//! Files, stdin and stdout.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use specc_compiler::AtomicFile;

use crate::failure::{Failure, Result};

/// Where a result goes.
#[derive(Args, Default)]
pub struct Output {
    /// Write to FILE, which is replaced only on success, instead of stdout
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    path: Option<PathBuf>,
}

impl Output {
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn text(&self, text: &str) -> Result {
        self.stream(|out| out.write_all(text.as_bytes()).map_err(|error| self.failure(error)))
    }

    pub fn stream(&self, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        const BUFFER: usize = 1 << 16;
        let Some(path) = self.file() else {
            let mut out = BufWriter::with_capacity(BUFFER, io::stdout().lock());
            return write(&mut out).and(out.flush().map_err(|error| self.failure(error)));
        };
        let mut out = BufWriter::with_capacity(BUFFER, AtomicFile::create(path).map_err(|error| self.failure(error))?);
        write(&mut out)?;
        out.into_inner().map_err(io::Error::from).and_then(AtomicFile::commit).map_err(|error| self.failure(error))
    }

    pub fn failure(&self, error: io::Error) -> Failure {
        match self.file() {
            _ if error.kind() == io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            Some(path) => cannot("write", path, &error),
            None => Failure::new(format_args!("cannot write to stdout: {error}")),
        }
    }
}

pub fn cannot(verb: &str, path: &Path, error: &dyn std::error::Error) -> Failure {
    Failure::new(format_args!("cannot {verb} {}: {error}", path.display()))
}

pub fn print(text: &str) -> Result {
    Output::default().text(text)
}
