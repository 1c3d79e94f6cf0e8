//! Services: a trait, a server and a client for each, over the crate specc-grpc.

mod client;
mod items;
mod method;
pub mod names;
mod server;
