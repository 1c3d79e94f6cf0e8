//! Running one call: through its steps to its handler, under its deadline, with its panics caught.
//!
//! A handler starts in the task that hyper gives the call, and is dropped with it. One that outlives
//! the response's headers moves to a task of its own, since hyper does not poll a response while the
//! client is slow to read, and the handler's timers must still fire.

use std::future::{poll_fn, ready};
use std::panic::AssertUnwindSafe;
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;

use bytes::Bytes;
use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use http::Uri;
use tokio::sync::oneshot;
use tokio_util::task::AbortOnDropHandle;
use tonic::Streaming;
use tracing::Instrument;

use super::answers::{Answers, Ending};
use super::call::{Call, Dispatch, Early, Handled, Parts};
use super::oneway::Oneways;
use super::requests::Requests;
use super::routes::{Route, methods_in, names};
use crate::deadline::Deadline;
use crate::request::Request;
use crate::response::Response;
use crate::settings::Settings;
use crate::status::Status;
use crate::stream::drain::Drain;
use crate::stream::outbox::{KeepOpen, Outbox};
use crate::{envelope, metadata};

/// A service, and how it is served.
#[derive(Clone)]
pub struct Served {
    pub name: &'static str,
    pub service: Arc<dyn Dispatch>,
    pub routes: fn(&str) -> Route,
    pub settings: Settings,
    pub oneways: Oneways,
}

/// How a handler stands when its response can begin.
enum Handler {
    Running(BoxFuture<'static, Ending>),
    Ended(Ending),
}

pub async fn answer(
    served: Arc<Served>,
    uri: Uri,
    request: tonic::Request<Streaming<Bytes>>,
) -> Result<Response<Answers>, Status> {
    let (request, messages) = Request::arrived(request).split();
    let (deadline, format) = (request.deadline(), served.settings.format);
    let (early, listener) = oneshot::channel();
    let call = Call(Box::new(Parts {
        request,
        messages: Box::new(Requests(messages)),
        inputs: Default::default(),
        format,
        oneways: served.oneways.clone(),
        early,
    }));
    let handler = AssertUnwindSafe(follow_path(served, uri, call)).catch_unwind();
    let handler = Box::pin(handler.map(|ending| ending.unwrap_or_else(|_| Err(panicked()))));

    match deadline.limit(pin!(begin(handler, listener).map(Ok))).await? {
        (Some(Early::Items(outbox)), handler) => {
            Ok(Response::new(items(outbox, handler, deadline)))
        }
        (_, Handler::Running(oneway)) => {
            tokio::spawn(oneway.in_current_span());
            Ok(Response::new(Answers::one(format.or_empty(None)?)))
        }
        (_, Handler::Ended(ending)) => {
            let (mut head, message) = ending?.split();
            metadata::forget_body(head.metadata_mut());
            Ok(Response::from_head(head, Answers::one(format.or_empty(message)?)))
        }
    }
}

/// A loop rather than recursion, since the client chooses how many steps there are.
async fn follow_path(served: Arc<Served>, uri: Uri, mut call: Call) -> Ending {
    let (methods, count) = methods_in(uri.path(), served.name, served.routes)?;
    if count > 1 {
        let list = call.0.messages.opening().await?;
        call.0.inputs = envelope::split(call.0.format.wire, &list, count)?.into_iter();
    }
    // Each lives until the call ends, as what it holds may guard the next.
    let mut subservices: Vec<Box<dyn Dispatch>> = Vec::new();
    for method in names(methods) {
        let service = subservices.last().map_or(&*served.service, Box::as_ref);
        match service.dispatch(method, call).await? {
            Handled::Done(response) => return Ok(response),
            Handled::Step(subservice, rest) => {
                subservices.push(subservice);
                call = rest;
            }
        }
    }
    Err(Status::internal("the path ends at a subservice"))
}

/// Polls `handler` until it ends, or says that the response is to begin without it.
async fn begin(
    mut handler: BoxFuture<'static, Ending>,
    mut listener: oneshot::Receiver<Early>,
) -> (Option<Early>, Handler) {
    let mut early = None;
    let ending = poll_fn(|cx| {
        let progress = handler.as_mut().poll(cx);
        // Only the handler sends, while it is polled, so the listener needs no waker.
        early = listener.try_recv().ok();
        match progress {
            Poll::Ready(ending) => Poll::Ready(Some(ending)),
            Poll::Pending if early.is_some() => Poll::Ready(None),
            Poll::Pending => Poll::Pending,
        }
    })
    .await;
    match ending {
        Some(ending) => (early, Handler::Ended(ending)),
        None => (early, Handler::Running(handler)),
    }
}

fn items(outbox: Outbox, handler: Handler, deadline: Deadline) -> Answers {
    // The handler's sender may have been cloned or moved, but the items end with the handler.
    let open = KeepOpen(outbox.clone());
    let ending: BoxFuture<'static, Ending> = match handler {
        Handler::Ended(ending) => Box::pin(ready(ending)),
        Handler::Running(handler) => {
            let run = async move {
                let _open = open;
                deadline.limit(pin!(handler)).await
            };
            let task = AbortOnDropHandle::new(tokio::spawn(run.in_current_span()));
            Box::pin(task.map(|ending| ending.unwrap_or_else(|_| Err(panicked()))))
        }
    };
    Answers::Items { drain: Drain::new(outbox), ending }
}

/// What the panic said stays in the server's log.
fn panicked() -> Status {
    Status::internal("the handler panicked")
}
