//! Owned values without their Rust type.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt;

use crate::WriteBuffer;

/// An owned value of some definition's content.
pub(crate) trait Content: Any + fmt::Debug + Send + Sync {
    fn duplicate(&self) -> Box<dyn Content>;
    fn equals(&self, other: &dyn Any) -> bool;
    fn write(&self, buffer: &mut WriteBuffer, at: usize) -> usize;
}
