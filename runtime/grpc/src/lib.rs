#![doc = include_str!("../README.md")]

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod client;
mod codec;
mod deadline;
mod envelope;
mod format;
mod macros;
mod metadata;
mod payload;
mod request;
mod response;
mod scratch;
mod server;
mod settings;
mod status;
mod stream;

pub use bytes::Bytes;
pub use tonic::codec::CompressionEncoding;
pub use tonic::metadata::MetadataMap;
pub use tonic::{self, Code};

pub use client::transport::Transport;
pub use format::Received;
pub use payload::{IntoRequest, Payload};
pub use request::Request;
pub use response::Response;
pub use settings::default_limits;
pub use status::Status;
pub use stream::calls::{Duplex, Upload};
pub use stream::outcome::{NoResult, Outcome};
pub use stream::receiver::Receiver;
pub use stream::sender::Sender;
