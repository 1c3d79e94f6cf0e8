//! The server's side of a call.

mod answers;
pub mod call;
mod driver;
mod oneway;
mod requests;
pub mod routes;
pub mod service;
mod signature;
pub mod unwritten;
