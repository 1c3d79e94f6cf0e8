//! Making a log whole again after a crash.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Seek, SeekFrom};

use super::FrameReader;
use crate::Limits;

/// Gives each frame of a log to `replay`, and cuts off the end that a crash has left unfinished. It
/// returns how many bytes it cut, and leaves `file` at its end, where the next frame goes.
///
/// The frames begin at the file's position, so read any header of your own first. The file must be
/// open for reading and writing, and nothing else may write to it meanwhile.
///
/// An end is unfinished if it is part of a frame. So is a frame that `replay` refuses with
/// `InvalidData`, if the file has only zeros from within that frame on, as some file systems leave
/// after a power cut. Any other error is returned, and then nothing is cut.
pub fn recover(
    mut file: &File,
    limits: Limits,
    mut replay: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<u64> {
    let start = file.stream_position()?;
    let mut frames = FrameReader::with_limits(file, limits);
    let whole_end = loop {
        let offset = start + frames.offset();
        let refusal = match frames.read_bytes() {
            Ok(Some(frame)) => replay(frame).err(),
            Ok(None) => break offset,
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => break offset,
            Err(error) => return Err(error),
        };
        if let Some(error) = refusal {
            let last_byte = start + frames.offset() - 1;
            if error.kind() == ErrorKind::InvalidData && has_only_zeros_from(file, last_byte)? {
                break offset;
            }
            return Err(error);
        }
    };
    let cut = file.metadata()?.len().saturating_sub(whole_end);
    if cut > 0 {
        file.set_len(whole_end)?;
    }
    file.seek(SeekFrom::Start(whole_end))?;
    Ok(cut)
}

fn has_only_zeros_from(mut file: &File, offset: u64) -> io::Result<bool> {
    file.seek(SeekFrom::Start(offset))?;
    let mut rest = BufReader::new(file);
    loop {
        let bytes = rest.fill_buf()?;
        let len = bytes.len();
        if len == 0 || bytes.iter().any(|&byte| byte != 0) {
            return Ok(len == 0);
        }
        rest.consume(len);
    }
}
