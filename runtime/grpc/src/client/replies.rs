//! The messages that a server sends, up to the status or the deadline.

use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::{FutureExt, StreamExt};
use tokio::time::{Sleep, sleep_until};
use tokio_util::task::AbortOnDropHandle;
use tonic::Streaming;

use super::body::Trailers;
use super::failure;
use crate::deadline::{self, Deadline};
use crate::metadata;
use crate::response::Response;
use crate::status::Status;
use crate::stream::inbox::Source;
use crate::stream::outbox::{Outbox, call_has_ended};

/// A response whose headers have arrived.
pub struct Replies {
    messages: Streaming<Bytes>,
    trailers: Trailers,
    deadline: Deadline,
    alarm: Option<Pin<Box<Sleep>>>,
}

impl Replies {
    pub fn of(
        response: tonic::Response<Streaming<Bytes>>,
        trailers: Trailers,
        deadline: Deadline,
    ) -> Response<Box<Self>> {
        let alarm = deadline.instant().map(|instant| Box::pin(sleep_until(instant)));
        Response::from(response)
            .map(|messages| Box::new(Self { messages, trailers, deadline, alarm }))
    }
}

impl Source for Replies {
    fn poll_message(
        &mut self,
        cx: &mut Context<'_>,
        head: &mut tonic::Response<()>,
    ) -> Poll<Result<Option<Bytes>, Status>> {
        if self.alarm.as_mut().is_some_and(|alarm| alarm.as_mut().poll(cx).is_ready()) {
            return Poll::Ready(Err(deadline::exceeded()));
        }
        Poll::Ready(match ready!(self.messages.poll_next_unpin(cx)) {
            Some(Ok(message)) => Ok(Some(message)),
            Some(Err(status)) if self.trailers.have_arrived() => Err(status.into()),
            Some(Err(status)) => Err(failure::of_body(status, self.deadline)),
            None => {
                if let Some(Ok(Some(trailers))) = self.messages.trailers().now_or_never() {
                    metadata::append_trailers(head.metadata_mut(), &trailers);
                }
                Ok(None)
            }
        })
    }
}

/// The response of a call in which the client streams. A server may hold back its headers until it
/// has read some items, so a task waits for them while the client goes on.
pub struct Awaited {
    state: State,
    items: Outbox,
}

enum State {
    Waiting(AbortOnDropHandle<Result<Response<Box<Replies>>, Status>>),
    Begun(Box<Replies>),
}

impl Awaited {
    pub fn spawn(
        response: impl Future<Output = Result<Response<Box<Replies>>, Status>> + Send + 'static,
        items: Outbox,
    ) -> Self {
        let task = tokio::spawn(tracing::Instrument::in_current_span(response));
        Self { state: State::Waiting(AbortOnDropHandle::new(task)), items }
    }

    fn poll_begun(
        &mut self,
        cx: &mut Context<'_>,
        head: &mut tonic::Response<()>,
    ) -> Poll<Result<Option<Bytes>, Status>> {
        loop {
            let response = match &mut self.state {
                State::Begun(replies) => return replies.poll_message(cx, head),
                State::Waiting(task) => ready!(task.poll_unpin(cx)),
            };
            let response = response.map_err(|error| Status::internal(error.to_string()))??;
            let replies;
            (*head, replies) = response.split();
            self.state = State::Begun(replies);
        }
    }
}

impl Source for Awaited {
    fn poll_message(
        &mut self,
        cx: &mut Context<'_>,
        head: &mut tonic::Response<()>,
    ) -> Poll<Result<Option<Bytes>, Status>> {
        let message = ready!(self.poll_begun(cx, head));
        if let Err(status) = &message {
            self.items.cancel(status.clone());
        }
        Poll::Ready(message)
    }
}

impl Drop for Awaited {
    fn drop(&mut self) {
        self.items.cancel(call_has_ended());
    }
}
