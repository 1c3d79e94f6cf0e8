#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod append;
mod buffer;
mod common;
mod debug;
pub mod durable;
mod encoded;
mod error;
pub mod frames;
mod hint;
mod in_place;
mod iter;
#[cfg(feature = "serde")]
mod json;
pub mod layout;
mod limits;
mod macros;
mod marker;
mod message;
pub mod packed;
pub mod spec;
mod text;
mod time;
mod traits;

pub use buffer::WriteBuffer;
pub use common::Enum;
pub use encoded::Encoded;
pub use error::{Error, ErrorKind, Limit, Result};
pub use limits::Limits;
pub use marker::{Bytes, Type};
pub use message::Message;
pub use spec::merge::Merge;
pub use time::{Timestamp, TimestampTz};
pub use traits::{Decode, Encode, Reader};
pub use uuid::Uuid;

/// Includes the code that `specc-build` wrote under `OUT_DIR`.
///
/// With no argument it includes the default output. Give it the name that was passed to
/// `Config::out_name` to include another.
#[macro_export]
macro_rules! include_generated {
    () => {
        $crate::include_generated!("specc");
    };
    ($name:literal) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}
