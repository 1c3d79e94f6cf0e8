//! Many values in one file or stream.
//!
//! A Spec value is read from its end, so values cannot simply be written one after another. A
//! *frame* is a big-endian `u32` length and then that many bytes. That is also the default of
//! tokio-util's `LengthDelimitedCodec`.
//!
//! | Where the frames are | Writing | Reading |
//! |---|---|---|
//! | Behind `std::io` | `FrameWriter` | `FrameReader` |
//! | In memory, also without `std` | [`append`] | [`split`] |
//! | Behind tokio, with the feature `tokio` | `Codec` | `Codec` |
//!
//! Each of them refuses a frame that is longer than
//! [`Limits::frame_bytes`](crate::Limits::frame_bytes).

#[cfg(feature = "tokio")]
mod codec;
mod header;
mod memory;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "std")]
mod recover;
#[cfg(feature = "std")]
mod writer;

#[cfg(feature = "tokio")]
pub use codec::Codec;
pub use memory::{Split, append, append_with, split, split_with};
#[cfg(feature = "std")]
pub use reader::FrameReader;
#[cfg(feature = "std")]
pub use recover::recover;
#[cfg(feature = "std")]
pub use writer::FrameWriter;
