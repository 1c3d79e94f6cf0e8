//! The language server for `.spec`, `.layout` and `definitions.json`.
//!
//! Every answer comes from the compiler's own analysis of the editor's unsaved text. One thread
//! does the work, and analyses only when no message is waiting, so a burst of keystrokes costs one
//! analysis.

#![doc(hidden)]

mod capabilities;
mod features;
mod publisher;
mod requests;
mod server;
mod settings;
mod text;
mod transport;
mod workspace;

pub use server::{Ending, serve};
