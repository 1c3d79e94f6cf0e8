//! The messages that a client sends.

use std::future::poll_fn;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::StreamExt;
use http_body_util::BodyExt;
use tonic::body::Body;
use tonic::{Code, Streaming};

use crate::status::Status;
use crate::stream::inbox::Source;

/// tonic takes a cancelled request for one that has ended in good order, so a handler would act on
/// half an upload. Every failure of the body therefore passes through tonic as `ABORTED`.
pub fn guarded(body: Body) -> impl http_body::Body<Data = Bytes, Error = tonic::Status> + Send {
    body.map_err(|_| tonic::Status::aborted(""))
}

pub struct Requests(pub Streaming<Bytes>);

impl Requests {
    /// The message that a call begins with.
    pub async fn opening(&mut self) -> Result<Bytes, Status> {
        let message = poll_fn(|cx| self.poll_next(cx)).await?;
        message.ok_or_else(|| Status::invalid_argument("the call has no message for its input"))
    }

    pub async fn expect_end(&mut self) -> Result<(), Status> {
        match poll_fn(|cx| self.poll_next(cx)).await? {
            Some(_) => Err(Status::invalid_argument("the method takes one message, but more came")),
            None => Ok(()),
        }
    }

    fn poll_next(&mut self, cx: &mut Context<'_>) -> Poll<Result<Option<Bytes>, Status>> {
        Poll::Ready(ready!(self.0.poll_next_unpin(cx)).transpose().map_err(corrected))
    }
}

impl Source for Requests {
    fn poll_message(
        &mut self,
        cx: &mut Context<'_>,
        _: &mut tonic::Response<()>,
    ) -> Poll<Result<Option<Bytes>, Status>> {
        self.poll_next(cx)
    }
}

fn corrected(status: tonic::Status) -> Status {
    match status.code() {
        Code::Aborted => Status::cancelled("the client has cancelled the call, or has gone"),
        // This is what tonic makes of a message that is too large.
        Code::OutOfRange => Status::resource_exhausted(status.message()),
        _ => status.into(),
    }
}
