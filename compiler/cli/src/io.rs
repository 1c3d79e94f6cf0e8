//! Files, stdin and stdout.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use specc_compiler::{AtomicFile, Text};

use crate::failure::{Failure, Result};

/// Enough of a file to tell a key or a lock file by, in any encoding.
const HEAD_LEN: u64 = 64;

/// Where data comes from.
#[derive(Args, Clone)]
pub struct Input {
    /// The file to read [default: stdin]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
}

impl Input {
    pub fn at(path: &Path) -> Self {
        Self { file: Some(path.to_owned()) }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn name(&self) -> String {
        self.path().map_or("stdin".to_owned(), |path| path.display().to_string())
    }

    pub fn bytes(&self) -> Result<Vec<u8>> {
        let from_stdin = || {
            let mut bytes = Vec::new();
            io::stdin().read_to_end(&mut bytes).map(|_| bytes)
        };
        self.path().map_or_else(from_stdin, std::fs::read).map_err(|error| self.unreadable(&error))
    }

    /// The input as a stream, and its length if it is a file.
    pub fn open(&self) -> Result<(Box<dyn Read>, Option<usize>)> {
        let Some(path) = self.path() else { return Ok((Box::new(io::stdin().lock()), None)) };
        let file = File::open(path).map_err(|error| self.unreadable(&error))?;
        let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
        Ok((Box::new(file), metadata.and_then(|metadata| metadata.len().try_into().ok())))
    }

    /// The text, however it was saved.
    pub fn text(&self) -> Result<String> {
        self.decode(self.bytes()?)
    }

    pub fn decode(&self, bytes: Vec<u8>) -> Result<String> {
        Text::decode(bytes).and_then(Text::into_data).map_err(|error| self.unreadable(&error))
    }

    pub fn unreadable(&self, error: &dyn std::error::Error) -> Failure {
        cannot("read", Path::new(&self.name()), error)
    }
}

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

    /// Refuses to replace a key, a lock file or a schema, which no output is.
    pub fn spare_sources(&self) -> Result {
        let Some(path) = self.file().filter(|path| path.is_file()) else { return Ok(()) };
        let mut head = Vec::new();
        let _ = File::open(path).and_then(|file| file.take(HEAD_LEN).read_to_end(&mut head));
        let what = match Text::decode(head) {
            Ok(text) if text.as_str().starts_with("specc-symatem ") => "a key file",
            Ok(text) if text.as_str().starts_with("# Written by `specc lock`") => "a lock file",
            Ok(text) if path.ends_with("specc.lock") && !text.as_str().is_empty() => "a lock file",
            _ if specc_compiler::is_schema_file(path) => "a schema",
            _ => return Ok(()),
        };
        Err(Failure::new(format_args!("{} is {what}, which is never overwritten", path.display())))
    }

    /// Refuses to replace `input`, if one of the `flags` that is set would lose some of its data.
    pub fn spare_input(&self, input: &Input, flags: &[(&str, bool)]) -> Result {
        let place = |path: Option<&Path>| path.filter(|path| path.is_file())?.canonicalize().ok();
        let is_same = place(self.file()).is_some_and(|path| Some(path) == place(input.path()));
        match flags.iter().find(|(_, is_set)| is_same && *is_set) {
            Some((flag, _)) => Err(Failure::with_help(
                format_args!("{} is the input, which `{flag}` never overwrites", input.name()),
                Some("name another file with `-o`".to_owned()),
            )),
            None => Ok(()),
        }
    }

    pub fn text(&self, text: impl Display) -> Result {
        self.stream(|out| write!(out, "{text}").map_err(|error| self.failure(error)))
    }

    /// For text that is already encoded.
    pub fn bytes(&self, bytes: &[u8]) -> Result {
        self.stream(|out| out.write_all(bytes).map_err(|error| self.failure(error)))
    }

    pub fn is_terminal(&self) -> bool {
        self.file().is_none() && io::stdout().is_terminal()
    }

    pub fn refuse_terminal(&self) -> Result {
        match self.is_terminal() {
            true => Err(Failure::Usage(
                "binary output would garble the terminal: use `-o FILE`, or a pipe".to_owned(),
            )),
            false => Ok(()),
        }
    }

    pub fn binary(&self, bytes: &[u8]) -> Result {
        self.refuse_terminal()?;
        self.bytes(bytes)
    }

    pub fn stream(&self, write: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        const BUFFER: usize = 1 << 16;
        self.spare_sources()?;
        let Some(path) = self.file() else {
            let mut out = BufWriter::with_capacity(BUFFER, io::stdout().lock());
            return write(&mut out).and(out.flush().map_err(|error| self.failure(error)));
        };
        let mut out = BufWriter::with_capacity(
            BUFFER,
            AtomicFile::create(path).map_err(|error| self.failure(error))?,
        );
        write(&mut out)?;
        out.into_inner()
            .map_err(io::Error::from)
            .and_then(AtomicFile::commit)
            .map_err(|error| self.failure(error))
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

pub fn print(text: impl Display) -> Result {
    Output::default().text(text)
}
