//! A call on its way to its handler, and what each kind of method does around that.

#![allow(missing_docs)]

use std::ops::Deref;

use bytes::Bytes;
use futures_util::future::BoxFuture;
use specc_runtime::Message;
use tokio::sync::oneshot;

use super::oneway::Oneways;
use super::requests::Requests;
use super::signature::{Input, Output};
use super::unwritten::{Unwritten, unwritten};
use crate::deadline::Deadline;
use crate::envelope::Case;
use crate::format::Format;
use crate::request::Request;
use crate::response::Response;
use crate::status::Status;
use crate::stream::inbox::{Framing, Inbox};
use crate::stream::outbox::Outbox;
use crate::stream::receiver::Receiver;
use crate::stream::sender::{RawSender, Sender};

/// A service or a subservice, whatever its type.
pub trait Dispatch: Send + Sync {
    fn dispatch(&self, method: &str, call: Call) -> Handling<'_>;
}

/// A pointer to a generated `dyn` trait, as a [`Dispatch`].
pub struct Pointer<P>(pub P);

impl<P: Deref<Target: Dispatch> + Send + Sync> Dispatch for Pointer<P> {
    fn dispatch(&self, method: &str, call: Call) -> Handling<'_> {
        self.0.dispatch(method, call)
    }
}

pub type Handling<'s> = BoxFuture<'s, Result<Handled, Status>>;

pub enum Handled {
    /// The last message, if there is one, and the metadata.
    Done(Response<Option<Bytes>>),
    /// The call goes on in a subservice.
    Step(Box<dyn Dispatch>, Call),
}

/// Tells that the response is to begin while the handler runs on.
pub enum Early {
    Items(Outbox),
    Oneway,
}

pub struct Call(pub(super) Box<Parts>);

pub(super) struct Parts {
    pub request: Request<()>,
    pub messages: Box<Requests>,
    /// In a call of a subservice, the inputs that no step has taken yet.
    pub inputs: std::vec::IntoIter<Bytes>,
    pub format: Format,
    pub oneways: Oneways,
    pub early: oneshot::Sender<Early>,
}

impl Call {
    pub fn unknown<'s>(self) -> Handling<'s> {
        Box::pin(unwritten())
    }

    pub fn step<'s, I: Input, S: Dispatch + ?Sized + 'static, F>(
        mut self,
        handler: impl FnOnce(Request<I>) -> F + Send + 's,
    ) -> Handling<'s>
    where
        F: Future<Output = Result<Box<S>, Status>> + Send,
    {
        Box::pin(async move {
            let input = self.0.input().await?;
            let subservice = handler(self.0.request.clone().map(|()| input)).await?;
            Ok(Handled::Step(Box::new(Pointer(subservice)), self))
        })
    }

    pub fn unary<'s, I: Input, O: Output, F>(
        mut self,
        handler: impl FnOnce(Request<I>) -> F + Send + 's,
    ) -> Handling<'s>
    where
        F: Future<Output = Result<O, Status>> + Send,
    {
        Box::pin(async move {
            let input = self.0.only_input().await?;
            let Parts { request, format, .. } = *self.0;
            let output = handler(request.map(|()| input)).await?;
            Ok(Handled::Done(output.encoded(&format)?))
        })
    }

    pub fn oneway<'s, I: Input, F>(
        mut self,
        handler: impl FnOnce(Request<I>) -> F + Send + 's,
    ) -> Handling<'s>
    where
        F: Future<Output = ()> + Send,
    {
        Box::pin(async move {
            let input = self.0.only_input().await?;
            let Parts { mut request, messages, oneways, early, .. } = *self.0;
            drop(messages);
            let (_place, unwritten) = (oneways.enter()?, Unwritten::default());
            request.extensions_mut().insert(unwritten.clone());
            // The deadline was that of the answer.
            request.remove_deadline();
            let handling = handler(request.map(|()| input));
            unwritten.check()?;
            let _ = early.send(Early::Oneway);
            // The answer goes out before any of the handler runs.
            tokio::task::yield_now().await;
            handling.await;
            Ok(Handled::Done(Response::new(None)))
        })
    }

    pub fn upload<'s, I: Input, T: Message, O: Output, F>(
        mut self,
        handler: impl FnOnce(Request<I>, Receiver<T>) -> F + Send + 's,
    ) -> Handling<'s>
    where
        F: Future<Output = Result<O, Status>> + Send,
    {
        Box::pin(async move {
            let input = self.0.input_before_items().await?;
            let Parts { request, messages, format, .. } = *self.0;
            let items = Receiver::new(Inbox::new(messages, format, Framing::Items));
            let output = handler(request.map(|()| input), items).await?;
            Ok(Handled::Done(output.encoded(&format)?))
        })
    }

    pub fn download<'s, I: Input, T, O: Output, F>(
        mut self,
        handler: impl FnOnce(Request<I>, Sender<T>) -> F + Send + 's,
    ) -> Handling<'s>
    where
        F: Future<Output = Result<O, Status>> + Send,
    {
        Box::pin(async move {
            let input = self.0.only_input().await?;
            let Parts { request, format, early, .. } = *self.0;
            let items = begin_items::<T, O>(Outbox::new(None), format, early);
            after_items(handler(request.map(|()| input), items).await?, &format)
        })
    }

    pub fn duplex<'s, I: Input, S: Message, T, O: Output, F>(
        mut self,
        handler: impl FnOnce(Request<I>, Receiver<S>, Sender<T>) -> F + Send + 's,
    ) -> Handling<'s>
    where
        F: Future<Output = Result<O, Status>> + Send,
    {
        Box::pin(async move {
            let input = self.0.input_before_items().await?;
            let Parts { request, messages, format, early, .. } = *self.0;
            let outbox = Outbox::new(None);
            let inbox = Inbox::new(messages, format, Framing::Items).answering(outbox.clone());
            let (incoming, outgoing) =
                (Receiver::new(inbox), begin_items::<T, O>(outbox, format, early));
            after_items(handler(request.map(|()| input), incoming, outgoing).await?, &format)
        })
    }
}

impl Parts {
    async fn input<I: Input>(&mut self) -> Result<I, Status> {
        let message = match self.inputs.next() {
            Some(message) => message,
            None => self.messages.opening().await?,
        };
        I::verified(message, &self.format)
    }

    async fn only_input<I: Input>(&mut self) -> Result<I, Status> {
        let input = self.input().await?;
        self.messages.expect_end().await?;
        Ok(input)
    }

    /// With no input, no message comes before the items, unless it is the list of a subservice.
    async fn input_before_items<I: Input>(&mut self) -> Result<I, Status> {
        match I::ABSENT {
            Some(nothing) if self.inputs.len() == 0 => Ok(nothing),
            _ => self.input().await,
        }
    }
}

fn begin_items<T, O: Output>(
    outbox: Outbox,
    format: Format,
    early: oneshot::Sender<Early>,
) -> Sender<T> {
    let framing = if O::IS_RESULT { Framing::ItemsThenResult } else { Framing::Items };
    // The driver that listens is what polls this.
    let _ = early.send(Early::Items(outbox.clone()));
    // The deadline ends the whole handler, so its sender need not watch it.
    Sender::new(RawSender::new(outbox, format, framing, Deadline::default()))
}

fn after_items(output: impl Output, format: &Format) -> Result<Handled, Status> {
    let mut response = output.encoded(format)?;
    if let Some(result) = response.get_mut() {
        *result = format.wrap(Case::Result, result)?;
    }
    Ok(Handled::Done(response))
}
