//! The client's side of a call.

mod body;
mod connect;
mod connection;
mod failure;
mod replies;
pub mod stub;
pub mod transport;
mod typed;
mod whole;
