//! Telling the optimiser which way a branch goes.
//!
//! Left to guess, it has each check fail once in two times, or in sixteen before a cold call. So it
//! takes the end of a run of checks for cold code, and keeps the wrong values in registers.

#[cold]
#[inline]
fn rarely() {}

#[inline(always)]
pub(crate) fn usually(holds: bool) -> bool {
    if holds {
        return true;
    }
    rarely();
    false
}

/// `Some` if `holds`, as it usually does.
#[inline(always)]
pub(crate) fn ensure(holds: bool) -> Option<()> {
    if holds {
        return Some(());
    }
    rarely();
    None
}
