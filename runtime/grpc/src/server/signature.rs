//! What a handler takes and returns, with and without an input and a result.

use bytes::Bytes;
use specc_runtime::Message;

use crate::format::{Format, Received};
use crate::response::Response;
use crate::status::Status;

/// What is in a handler's request.
pub trait Input: Send + Sized + 'static {
    /// What the handler gets with no message from the client, if it can do without.
    const ABSENT: Option<Self>;

    fn verified(message: Bytes, format: &Format) -> Result<Self, Status>;
}

impl Input for () {
    const ABSENT: Option<Self> = Some(());

    fn verified(message: Bytes, format: &Format) -> Result<Self, Status> {
        format.receive_nothing(&message)
    }
}

impl<T: Message + 'static> Input for Received<T> {
    const ABSENT: Option<Self> = None;

    fn verified(message: Bytes, format: &Format) -> Result<Self, Status> {
        format.receive(message)
    }
}

/// What a handler returns when it succeeds.
pub trait Output {
    const IS_RESULT: bool;

    fn encoded(self, format: &Format) -> Result<Response<Option<Bytes>>, Status>;
}

impl Output for () {
    const IS_RESULT: bool = false;

    fn encoded(self, _: &Format) -> Result<Response<Option<Bytes>>, Status> {
        Ok(Response::new(None))
    }
}

impl<T: Message> Output for Response<T> {
    const IS_RESULT: bool = true;

    fn encoded(self, format: &Format) -> Result<Response<Option<Bytes>>, Status> {
        Ok(self.encode(format.limits).map_err(|error| format.unsendable(error))?.map(Some))
    }
}
