//! Checks of the last few bytes of a window, in forms that compile to vector instructions.

pub(crate) const LANES: usize = 16;

/// 64 zeros, and then as many bytes of ones.
pub(crate) static MASKS: [u8; 128] = {
    let (mut masks, mut index) = ([0; 128], 64);
    while index < masks.len() {
        masks[index] = u8::MAX;
        index += 1;
    }
    masks
};

#[inline(always)]
pub(crate) fn all_zero(lanes: [u8; LANES]) -> bool {
    // Counting is the form that compiles to one instruction.
    let mut zeros = 0;
    for lane in lanes {
        zeros += u8::from(lane == 0);
    }
    usize::from(zeros) == LANES
}
