//! A look at each response before tonic reads it.

use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::future::BoxFuture;
use http::HeaderMap;
use http_body::Frame;
use tonic::body::Body;
use tonic::metadata::MetadataMap;

use super::transport::sealed::{BoxError, Transport};
use super::whole::WholeBody;
use crate::metadata::has_header;

const DETAILS: &str = "grpc-status-details-bin";

/// Tells a status that the server sent from one that tonic made up, since the codes overlap.
#[derive(Clone, Default)]
pub struct Trailers(Arc<AtomicBool>);

impl Trailers {
    pub fn have_arrived(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How a request's messages come.
#[derive(Clone, Copy)]
pub enum Sending {
    One,
    Items,
}

/// A transport as the service that tonic's client calls, for one call.
pub struct Watching<'t> {
    pub transport: &'t dyn Transport,
    pub sending: Sending,
    pub trailers: &'t Trailers,
}

impl tower_service::Service<http::Request<Body>> for Watching<'_> {
    type Response = http::Response<WatchedBody>;
    type Error = BoxError;
    type Future = WatchedResponse;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), BoxError>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, mut request: http::Request<Body>) -> Self::Future {
        if let Sending::One = self.sending {
            *request.body_mut() = WholeBody::wrap(std::mem::take(request.body_mut()));
        }
        WatchedResponse { response: self.transport.send(request), trailers: self.trailers.clone() }
    }
}

pub struct WatchedResponse {
    response: BoxFuture<'static, Result<http::Response<Body>, BoxError>>,
    trailers: Trailers,
}

impl Future for WatchedResponse {
    type Output = Result<http::Response<WatchedBody>, BoxError>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        let mut response = ready!(self.response.as_mut().poll(cx))?;
        remove_malformed_details(response.headers_mut());
        Poll::Ready(Ok(response.map(|body| WatchedBody { body, trailers: self.trailers.clone() })))
    }
}

pub struct WatchedBody {
    body: Body,
    trailers: Trailers,
}

impl http_body::Body for WatchedBody {
    type Data = Bytes;
    type Error = tonic::Status;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, tonic::Status>>> {
        let mut next = ready!(Pin::new(&mut self.body).poll_frame(cx));
        if let Some(Ok(frame)) = &mut next
            && let Some(trailers) = frame.trailers_mut()
        {
            remove_malformed_details(trailers);
            self.trailers.0.store(true, Ordering::Relaxed);
        }
        Poll::Ready(next)
    }
}

/// tonic panics on details that are not base64.
fn remove_malformed_details(headers: &mut HeaderMap) {
    if !has_header(headers, DETAILS) {
        return;
    }
    let metadata = MetadataMap::from_headers(headers.clone());
    if metadata.get_bin(DETAILS).is_some_and(|details| details.to_bytes().is_err()) {
        headers.remove(DETAILS);
    }
}
