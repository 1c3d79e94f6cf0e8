//! What generated code and `specc call` use. Users never do.
//!
//! Generated code is checked in, so everything that it names, and the input of every macro here,
//! must keep working. Add to it, and give [`require!`] a new interface number when you do.

pub use std::boxed::Box;
pub use std::future::Future;
pub use std::marker::{Send, Sync};
pub use std::sync::Arc;
pub use std::task::{Context, Poll};

pub use specc_runtime::Limits;
pub use tonic::body::Body;
pub use tonic::server::NamedService;
pub use tonic::service::Interceptor;
pub use tonic::service::interceptor::InterceptedService;
pub use {http, http_body, tower_service};

pub use crate::client::stub::{Client, Stub};
pub use crate::server::call::{Call, Dispatch, Handling};
pub use crate::server::routes::{Route, Routes};
pub use crate::server::service::{Responding, Server};
pub use crate::server::unwritten::{unwritten, unwritten_oneway};
pub use crate::stream::inbox::{Framing, Inbox};
pub use crate::stream::outcome::finish;
pub use crate::stream::sender::RawSender;
pub use crate::{
    __client as client, __dispatch as dispatch, __require as require, __server as server,
    __stub as stub,
};
pub use crate::{Duplex, IntoRequest, NoResult, Payload, Received, Receiver, Request, Response};
pub use crate::{Sender, Status, Upload};

/// The result of a call or a handler.
pub type Result<T> = std::result::Result<T, Status>;

/// What tower and hyper pass errors around as.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// The wire that a generated module's marker type stands for.
pub const fn wire<W: specc_runtime::spec::Wire>() -> specc_runtime::__private::spec::WireId {
    W::ID
}
