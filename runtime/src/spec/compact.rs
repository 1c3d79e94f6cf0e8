//! Closing the gaps that replaced fields leave in a streamed message.

use super::input::Input;
use super::wire::WireId;
use crate::WriteBuffer;

/// Moves the fields that end at `ends` together from `start` on, and returns where the last ends.
pub(super) fn compact(
    wire: WireId,
    buffer: &mut WriteBuffer,
    start: usize,
    ends: &mut [u32],
) -> usize {
    let WriteBuffer { bytes, marks, .. } = buffer;
    let base = marks.len();
    marks.extend((0..ends.len()).filter(|&slot| ends[slot] != 0));
    marks[base..].sort_unstable_by_key(|&slot| ends[slot]);
    let mut at = start;
    for slot in marks.drain(base..) {
        at = move_down(wire, bytes, ends[slot] as usize, at);
        ends[slot] = at as u32;
    }
    at
}

/// Moves the field that ends at `end` to `at`, and returns where it ends then.
pub(super) fn move_down(wire: WireId, bytes: &mut [u8], end: usize, at: usize) -> usize {
    // The writer has made or checked each value, so each tells where it begins.
    let start = Input { bytes: &bytes[..end], floor: at }.start(wire).unwrap_or(at);
    if start != at {
        bytes.copy_within(start..end, at);
    }
    at + (end - start)
}
