//! `Debug` for readers, at a bounded cost whatever their bytes are.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::limits::{Limits, Purpose};
use crate::traits::Reader;

const MOST_MEMORY: usize = 16 << 20;
const MOST_TEXT: usize = 1 << 20;
/// A derived `Debug` takes stack for each field, at each level.
const MOST_STACK: usize = 512 << 10;

/// Shows a reader as its owned value. Decoding first keeps damaged bytes from costing more than
/// linear time.
pub fn debug_reader<R: Reader<Owned: fmt::Debug>>(
    reader: &R,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let limits = Limits { expanded_bytes: MOST_MEMORY, purpose: Purpose::Text, ..Limits::DEFAULT };
    match reader.decode_with(limits) {
        Ok(value) => bounded(&value, f),
        Err(error) if error.limit().is_some() => write!(f, "<too large to show: {error}>"),
        Err(error) => write!(f, "<invalid: {error}>"),
    }
}

/// Shows `value`, or its beginning and an ellipsis.
pub(crate) fn bounded(value: &dyn fmt::Debug, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut trial = Trial { text: String::new(), stack_start: stack_position() };
    let tried =
        if f.alternate() { write!(trial, "{value:#?}") } else { write!(trial, "{value:?}") };
    match tried {
        // Only `f` itself has all of the caller's flags.
        Ok(()) => value.fmt(f),
        Err(fmt::Error) => write!(f, "{}…", trial.text),
    }
}

/// Takes text until that has cost too much.
struct Trial {
    text: String,
    stack_start: usize,
}

impl Write for Trial {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = MOST_TEXT.saturating_sub(self.text.len());
        if text.len() > room {
            let fitting = (0..=room).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
            self.text.push_str(&text[..fitting]);
            return Err(fmt::Error);
        }
        if stack_position().abs_diff(self.stack_start) > MOST_STACK {
            return Err(fmt::Error);
        }
        self.text.push_str(text);
        Ok(())
    }
}

#[inline(never)]
fn stack_position() -> usize {
    let local = 0u8;
    core::ptr::from_ref(core::hint::black_box(&local)).addr()
}
