//! The calls in which a client sends items.
//!
//! In both, the receiving half is declared first, so that it is dropped first and cancels the call
//! before the sender's drop could pass for the end of the items.

use std::fmt;
use std::marker::PhantomData;

use specc_runtime::Message;

use super::inbox::Inbox;
use super::outcome::{self, NoResult, Outcome};
use super::receiver::Receiver;
use super::sender::Sender;
use crate::format::Received;
use crate::payload::Payload;
use crate::status::Status;

/// A call in which the client sends items of the type `T`, and the server answers with `R`.
///
/// To drop it without [`finish`](Self::finish) cancels the call.
#[must_use = "the call is cancelled unless it is finished"]
pub struct Upload<T, R = NoResult> {
    reply: Inbox,
    items: Sender<T>,
    result: PhantomData<fn() -> R>,
}

impl<T, R: Outcome> Upload<T, R> {
    pub(crate) fn new(items: Sender<T>, reply: Inbox) -> Self {
        Self { reply, items, result: PhantomData }
    }

    /// Queues `item`, and first waits if the server is slow to read.
    ///
    /// If the call has failed, this gives its status. If the server has already answered, it gives
    /// `CANCELLED`, and [`finish`](Self::finish) has the answer.
    pub async fn send(&mut self, item: impl Payload<T>) -> Result<(), Status> {
        let message = self.items.encode(item)?;
        let sent = self.items.raw().send(message).await;
        if sent.is_err() {
            self.reply.next().await?;
        }
        sent
    }

    /// Ends the items, and waits for the result.
    pub async fn finish(self) -> Result<R::Output, Status> {
        let Self { reply, items, .. } = self;
        drop(items);
        outcome::finish::<R>(reply).await
    }
}

/// A call in which the client sends items of the type `S` and receives items of the type `T`, and
/// then the result `R` if the method has one.
///
/// To drop it before the end cancels the call.
#[must_use = "the call is cancelled when this is dropped"]
pub struct Duplex<S, T, R = NoResult> {
    receiver: Receiver<T, R>,
    sender: Sender<S>,
}

impl<S, T: Message, R: Outcome> Duplex<S, T, R> {
    pub(crate) fn new(sender: Sender<S>, receiver: Receiver<T, R>) -> Self {
        Self { receiver, sender }
    }

    /// As [`Sender::send`]. Once the call has ended, [`next`](Self::next) tells how.
    pub async fn send(&mut self, item: impl Payload<S>) -> Result<(), Status> {
        self.sender.send(item).await
    }

    /// As [`Receiver::next`].
    pub async fn next(&mut self) -> Result<Option<Received<T>>, Status> {
        self.receiver.next().await
    }

    /// Ends the client's items, skips those of the server that are left, and gives the result.
    pub async fn finish(self) -> Result<R::Output, Status> {
        let (sender, receiver) = self.split();
        drop(sender);
        receiver.finish().await
    }

    /// The two directions, to use them at the same time.
    ///
    /// To drop the sender ends the client's items. To drop the receiver cancels the call, and so
    /// does [`Sender::cancel`].
    pub fn split(self) -> (Sender<S>, Receiver<T, R>) {
        (self.sender, self.receiver)
    }
}

impl<T, R> fmt::Debug for Upload<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Upload").finish_non_exhaustive()
    }
}

impl<S, T, R> fmt::Debug for Duplex<S, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Duplex").finish_non_exhaustive()
    }
}
