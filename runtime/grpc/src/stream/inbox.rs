//! The messages that arrive in a call, sorted into items and the result.

use std::future::poll_fn;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use tonic::metadata::MetadataMap;

use super::outbox::Outbox;
use crate::envelope::{self, Case};
use crate::format::Format;
use crate::response::Response;
use crate::status::Status;

/// What the messages in one direction of a call are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// Each is an item.
    Items,
    /// Each is a union, of an item or of the result, which comes last.
    ItemsThenResult,
    /// There is exactly one.
    Result,
}

/// The peer's messages. To drop it is to stop listening.
pub trait Source: Send + Sync {
    /// The next message, if there is one. Metadata that arrives on the way is added to `head`.
    fn poll_message(
        &mut self,
        cx: &mut Context<'_>,
        head: &mut tonic::Response<()>,
    ) -> Poll<Result<Option<Bytes>, Status>>;
}

/// A [`Receiver`](crate::Receiver) of messages that have not been verified yet.
pub struct Inbox {
    state: State,
    format: Format,
    framing: Framing,
    head: tonic::Response<()>,
    result: Option<Bytes>,
    /// The other direction of the call, if that has items too.
    outbox: Option<Outbox>,
}

enum State {
    Open(Box<dyn Source>),
    Ended,
    Failed(Status),
}

impl Inbox {
    pub(crate) fn new(source: Box<dyn Source>, format: Format, framing: Framing) -> Self {
        let (state, head) = (State::Open(source), tonic::Response::new(()));
        Self { state, format, framing, head, result: None, outbox: None }
    }

    pub(crate) fn with_head(self, head: tonic::Response<()>) -> Self {
        Self { head, ..self }
    }

    pub(crate) fn answering(self, outbox: Outbox) -> Self {
        Self { outbox: Some(outbox), ..self }
    }

    pub(crate) fn format(&self) -> &Format {
        &self.format
    }

    pub(crate) fn metadata(&self) -> &MetadataMap {
        self.head.metadata()
    }

    /// The next item. After an error, it gives that error for good.
    pub async fn next(&mut self) -> Result<Option<Bytes>, Status> {
        // Without this, a loop that never has to wait could not be cancelled.
        tokio::task::coop::consume_budget().await;
        poll_fn(|cx| self.poll_item(cx)).await
    }

    /// Skips the items that are left, and gives the result if the framing has one.
    pub async fn finish(mut self) -> Result<Response<Option<Bytes>>, Status> {
        while self.next().await?.is_some() {}
        Ok(Response::from_head(self.head, self.result))
    }

    pub(crate) fn poll_item(
        &mut self,
        cx: &mut Context<'_>,
    ) -> Poll<Result<Option<Bytes>, Status>> {
        loop {
            let message = match &mut self.state {
                State::Open(source) => ready!(source.poll_message(cx, &mut self.head)),
                State::Ended => return Poll::Ready(Ok(None)),
                State::Failed(status) => return Poll::Ready(Err(status.clone())),
            };
            match message.and_then(|message| self.sort(message)) {
                Ok(Some(item)) => return Poll::Ready(Ok(Some(item))),
                Ok(None) => {}
                Err(status) => self.fail(status),
            }
        }
    }

    pub(crate) fn fail(&mut self, status: Status) {
        self.state = State::Failed(status);
    }

    /// Gives `message` back if it is an item. Else it keeps it as the result, or notes the end.
    fn sort(&mut self, message: Option<Bytes>) -> Result<Option<Bytes>, Status> {
        let Some(message) = message else {
            if self.framing != Framing::Items && self.result.is_none() {
                return Err(Status::internal("the call ended without its result"));
            }
            self.state = State::Ended;
            return Ok(None);
        };
        if self.result.is_some() {
            return Err(Status::internal("a message came after the call's result"));
        }
        if let Some(outbox) = &self.outbox {
            outbox.note_answer();
        }
        let (case, content) = match self.framing {
            Framing::Items => (Case::Item, message),
            Framing::Result => (Case::Result, message),
            Framing::ItemsThenResult => envelope::unwrap(self.format.wire, &message)
                .map_err(|error| self.format.damaged(error))?,
        };
        match case {
            Case::Item => return Ok(Some(content)),
            Case::Result => self.result = Some(content),
        }
        Ok(None)
    }
}
