//! The lock file and the check for breaking changes, held to what real data does.

mod additions;
mod common;
mod durable;
mod frozen;
mod history;
mod layout;
mod lock_file;
mod random;
mod services;
mod source;
mod spec;
mod tags;
