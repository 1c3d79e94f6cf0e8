//! The language server, driven over stdio.

mod actions;
mod completion;
mod connection;
mod damage;
mod diagnostics;
mod editor;
mod navigation;
mod positions;
mod protocol;
mod rename;
pub mod schemas;
