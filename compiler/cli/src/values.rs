//! Going through the values of an input: the one that it is, or with `--frames` its frames or lines.

use std::cell::{Cell, RefCell};
use std::io::{self, BufReader, IsTerminal, Read, Write};

use specc_import::DelimitedReader;
use specc_reflect::Limits;
use specc_runtime::frames::{FrameReader, FrameWriter};

use crate::failure::{Failure, Result};
use crate::limits::how_to_raise;
use crate::lines::Lines;
use crate::origin::{Origin, Part};
use crate::progress;

/// Takes one value, and writes what becomes of it.
pub type Convert<'c, T> = &'c mut dyn FnMut(&T, Origin<'_>, &mut dyn Write) -> Result;

/// Converts each frame as it arrives.
pub fn each_frame(
    whole: Origin<'_>,
    limits: Limits,
    out: &mut dyn Write,
    convert: Convert<'_, [u8]>,
) -> Result {
    streaming(whole, out, |source, out| {
        let mut frames = FrameReader::with_limits(source, limits);
        for number in 1.. {
            let origin = whole.at(Part::Frame { number, offset: frames.offset() });
            match frames.read_bytes() {
                Ok(Some(bytes)) => convert(bytes, origin, *out.borrow_mut())?,
                Ok(None) => break,
                Err(error) => return Err(bad_frame(&error, origin)),
            }
        }
        Ok(())
    })
}

/// Converts each of the length-delimited messages of Protocol Buffers as it arrives.
pub fn each_delimited(
    whole: Origin<'_>,
    limits: Limits,
    out: &mut dyn Write,
    convert: Convert<'_, [u8]>,
) -> Result {
    const BUFFER: usize = 1 << 16;
    streaming(whole, out, |source, out| {
        let mut messages = DelimitedReader::new(BufReader::with_capacity(BUFFER, source), limits);
        for number in 1.. {
            let origin = whole.at(Part::Frame { number, offset: messages.offset() });
            match messages.read_bytes() {
                Ok(Some(bytes)) => convert(bytes, origin, *out.borrow_mut())?,
                Ok(None) => break,
                Err(error) => return Err(bad_frame(&error, origin)),
            }
        }
        Ok(())
    })
}

/// Converts each line that is not blank as it arrives.
pub fn each_line(whole: Origin<'_>, out: &mut dyn Write, convert: Convert<'_, str>) -> Result {
    streaming(whole, out, |source, out| {
        let mut lines = Lines::new(source);
        while let Some((number, line)) =
            lines.next_line().map_err(|error| whole.input.unreadable(&error))?
        {
            convert(&line, whole.at(Part::Line(number)), *out.borrow_mut())?;
        }
        Ok(())
    })
}

pub fn write_frame(
    bytes: &[u8],
    limits: Limits,
    origin: Origin<'_>,
    out: &mut dyn Write,
) -> Result {
    let Err(error) = FrameWriter::with_limits(out, limits).write_bytes(bytes) else {
        return Ok(());
    };
    Err(match frame_error(&error) {
        Some(error) => origin.failure(error.message(), error.limit().and_then(how_to_raise)),
        None => origin.output.failure(error),
    })
}

fn frame_error(error: &io::Error) -> Option<&specc_runtime::Error> {
    error.get_ref()?.downcast_ref()
}

fn bad_frame(error: &io::Error, origin: Origin<'_>) -> Failure {
    let Some(error) = frame_error(error) else { return origin.input.unreadable(error) };
    let mut helps = Vec::new();
    if let Part::Frame { number: 1, .. } = origin.part {
        helps.push("leave out `--frames` if the input is one value".to_owned());
    }
    helps.extend(error.limit().and_then(how_to_raise));
    origin.failure(error.message(), (!helps.is_empty()).then(|| helps.join(", or else ")))
}

type Shared<'o> = RefCell<&'o mut dyn Write>;

/// Runs `work` on the input, with progress where that garbles nothing.
fn streaming<'o>(
    whole: Origin<'_>,
    out: &'o mut dyn Write,
    work: impl FnOnce(&mut dyn Read, &Shared<'o>) -> Result,
) -> Result {
    let (input, len) = whole.input.open()?;
    let (out, failure) = (&RefCell::new(out), &Cell::new(None));
    let run = |progress: &dyn Fn(usize)| {
        work(&mut Source { input, done: 0, progress, out, failure }, out)
    };
    let is_typed = whole.input.path().is_none() && io::stdin().is_terminal();
    let is_watched = whole.output.is_terminal() || is_typed;
    let worked = if is_watched { run(&|_| {}) } else { progress::streaming(len, run) };
    match failure.take() {
        Some(error) => Err(whole.output.failure(error)),
        None => worked,
    }
}

/// An input that first passes on all that has been written, since a read may wait for long.
struct Source<'s, 'o> {
    input: Box<dyn Read>,
    done: usize,
    progress: &'s dyn Fn(usize),
    out: &'s Shared<'o>,
    /// A failure of the output, which is not the input's to report.
    failure: &'s Cell<Option<io::Error>>,
}

impl Read for Source<'_, '_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        if let Err(error) = self.out.borrow_mut().flush() {
            self.failure.set(Some(error));
            return Err(io::ErrorKind::Other.into());
        }
        let count = self.input.read(room)?;
        self.done = self.done.saturating_add(count);
        (self.progress)(self.done);
        Ok(count)
    }
}
