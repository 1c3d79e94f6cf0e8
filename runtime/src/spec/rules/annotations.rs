//! What a generated type tells the runtime of one annotated field, case or base.

#![allow(missing_docs)]

use crate::error::Result;
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::wire::Wire;

/// What it means that a message's field is absent or nil.
#[derive(Clone, Copy)]
pub enum Presence {
    Implicit,
    Required,
    /// It reads as these bytes would.
    Default(&'static [u8]),
}

/// The annotations at the slot `N` of a type. The errors of its checks have no offset yet.
pub trait Annotations<const N: usize>: 'static {
    type Wire: Wire;
    /// The type that is annotated.
    type Base: Codec<Self::Wire>;
    const PRESENCE: Presence = Presence::Implicit;
    const IS_REDACTED: bool = false;

    /// Checks the bounds of a value that is known to be well formed.
    #[inline(always)]
    fn check_input(_input: Input<'_>) -> Result<()> {
        Ok(())
    }

    #[inline(always)]
    fn check_arg(_value: &<Self::Base as Codec<Self::Wire>>::Arg<'_>) -> Result<()> {
        Ok(())
    }

    #[inline(always)]
    fn check_zero() -> Result<()> {
        Ok(())
    }

    fn check_len(_len: usize) -> Result<()> {
        Ok(())
    }
}
