//! Generic code, owned bytes, frames and merging.

mod append;
mod common;
mod encoded;
mod frame_reader;
mod frame_writer;
mod merge;
mod recover;
mod sockets;
