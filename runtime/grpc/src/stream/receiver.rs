//! The receiving half of a stream.

use std::fmt;
use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::Stream;
use specc_runtime::Message;
use tonic::metadata::MetadataMap;

use super::inbox::Inbox;
use super::outcome::{self, NoResult, Outcome};
use crate::format::Received;
use crate::status::Status;

/// Receives a call's items, each a verified `T`, and then its result `R` if it has one.
///
/// A client that drops it before the end cancels the call. It is also a [`Stream`].
pub struct Receiver<T, R = NoResult> {
    inbox: Inbox,
    /// A `Stream` gives its error once, and then ends.
    has_yielded_error: bool,
    types: PhantomData<fn() -> (T, R)>,
}

impl<T: Message, R: Outcome> Receiver<T, R> {
    pub(crate) fn new(inbox: Inbox) -> Self {
        Self { inbox, has_yielded_error: false, types: PhantomData }
    }

    /// The next item, or `None` once the other side has ended its stream in good order.
    ///
    /// A stream that is cut short or cancelled gives an error, never `None`. After an error it
    /// gives the same one again. If the future is dropped, no item is lost.
    pub async fn next(&mut self) -> Result<Option<Received<T>>, Status> {
        match self.inbox.next().await? {
            Some(item) => self.verified(item).map(Some),
            None => Ok(None),
        }
    }

    /// Skips the items that are left, and gives the result.
    pub async fn finish(self) -> Result<R::Output, Status> {
        outcome::finish::<R>(self.inbox).await
    }

    /// The headers and trailers that a client has read so far. A handler's are in its request.
    pub fn metadata(&self) -> &MetadataMap {
        self.inbox.metadata()
    }

    fn verified(&mut self, item: Bytes) -> Result<Received<T>, Status> {
        let verified = self.inbox.format().receive(item);
        if let Err(status) = &verified {
            self.inbox.fail(status.clone());
        }
        verified
    }
}

impl<T: Message, R: Outcome> Stream for Receiver<T, R> {
    type Item = Result<Received<T>, Status>;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        if this.has_yielded_error {
            return Poll::Ready(None);
        }
        let Some(item) = ready!(this.inbox.poll_item(cx)).transpose() else {
            return Poll::Ready(None);
        };
        let item = item.and_then(|item| this.verified(item));
        this.has_yielded_error = item.is_err();
        Poll::Ready(Some(item))
    }
}

impl<T, R> fmt::Debug for Receiver<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Receiver").finish_non_exhaustive()
    }
}
