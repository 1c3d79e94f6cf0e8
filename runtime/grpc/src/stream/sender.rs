//! The sending half of a stream.

use std::fmt;
use std::marker::PhantomData;
use std::pin::pin;
use std::sync::Arc;

use bytes::Bytes;

use super::inbox::Framing;
use super::outbox::{Outbox, call_has_ended};
use crate::deadline::{self, Deadline};
use crate::envelope::Case;
use crate::format::{Format, Side};
use crate::payload::Payload;
use crate::status::Status;

/// Sends a call's items: a server's to its client, or a client's to its server.
///
/// It can be cloned and moved to other tasks. A client's stream ends when the last clone is dropped,
/// and a server's when its handler returns.
pub struct Sender<T> {
    raw: RawSender,
    item: PhantomData<fn(T)>,
}

impl<T> Sender<T> {
    pub(crate) fn new(raw: RawSender) -> Self {
        Self { raw, item: PhantomData }
    }

    /// Queues `item`, and first waits if the other side is slow to read.
    ///
    /// It fails if the item cannot be encoded, or once the call has ended. Success does not say that
    /// the item has arrived. If the future is dropped, the item is not sent.
    pub async fn send(&mut self, item: impl Payload<T>) -> Result<(), Status> {
        self.raw.send(self.encode(item)?).await
    }

    /// Cancels a client's call, so that the server does not take the items so far for all of them.
    ///
    /// On a server it only ends the items. What the handler returns says how the call ended.
    pub fn cancel(self) {
        self.raw.cancel();
    }

    pub(crate) fn encode(&self, item: impl Payload<T>) -> Result<Bytes, Status> {
        let format = &self.raw.0.format;
        item.into_message(format.limits).map_err(|error| format.unsendable(error))
    }

    pub(crate) fn raw(&self) -> &RawSender {
        &self.raw
    }
}

impl<T> Clone for Sender<T> {
    fn clone(&self) -> Self {
        Self::new(self.raw.clone())
    }
}

impl<T> fmt::Debug for Sender<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender").finish_non_exhaustive()
    }
}

/// A [`Sender`] of messages that are already encoded.
#[derive(Clone)]
pub struct RawSender(Arc<Shared>);

struct Shared {
    outbox: Outbox,
    format: Format,
    framing: Framing,
    deadline: Deadline,
}

impl RawSender {
    pub(crate) fn new(
        outbox: Outbox,
        format: Format,
        framing: Framing,
        deadline: Deadline,
    ) -> Self {
        Self(Arc::new(Shared { outbox, format, framing, deadline }))
    }

    /// As [`Sender::send`].
    pub async fn send(&self, item: Bytes) -> Result<(), Status> {
        let Shared { outbox, format, framing, deadline } = &*self.0;
        if deadline.has_passed() {
            return Err(deadline::exceeded());
        }
        let message = match framing {
            Framing::ItemsThenResult => format.wrap(Case::Item, &item)?,
            Framing::Items | Framing::Result => item,
        };
        match deadline.limit(pin!(outbox.push(message))).await {
            Err(_) if deadline.has_passed() => Err(deadline::exceeded()),
            outcome => outcome,
        }
    }

    /// Cancels the call, where a drop would end its stream in good order.
    pub fn cancel(&self) {
        self.0.outbox.cancel(call_has_ended());
    }
}

impl Drop for RawSender {
    fn drop(&mut self) {
        // A producer that panics has not sent all that it meant to.
        if std::thread::panicking() && self.0.format.side == Side::Client {
            self.cancel();
        }
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        self.outbox.close(call_has_ended());
    }
}
