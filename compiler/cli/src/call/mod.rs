//! `specc call`: one gRPC call, made through reflection.

mod command;
mod exchange;
mod flags;
mod replies;
mod requests;
mod target;

pub use command::Call;
