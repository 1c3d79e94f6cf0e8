//! The quick pass, which `verify` and decoding try first.
//!
//! It knows the forms that encoders write, and reads them with few branches. It carries no error and
//! no path: `None` means only that it cannot tell. The list or message around such a value asks that
//! value's plain code. If that refuses it, the pass is given up, and the plain pass starts again
//! from the root to build the error.
//!
//! `Some` must mean that the plain pass gives the same value under the same limits. The plain pass
//! never calls this one, so no byte is read more than a few times.

mod bools;
mod entries;
pub(crate) mod enums;
pub(super) mod lanes;
pub(super) mod list;
pub(super) mod map;
pub(super) mod message;
pub(super) mod number;
pub(super) mod page;
pub(super) mod text;
mod unordered;
pub(crate) mod value;
pub(super) mod window;
