//! The tower service inside every generated server.

#![allow(missing_docs)]

use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use futures_util::future::BoxFuture;
use http::Uri;
use specc_runtime::__private::spec::WireId;
use specc_runtime::Limits;
use tonic::Streaming;
use tonic::body::Body;
use tonic::codec::CompressionEncoding;
use tonic::server::{Grpc, StreamingService};

use super::answers::{Answers, sendable};
use super::call::{Dispatch, Pointer};
use super::driver::{self, Served};
use super::oneway::Oneways;
use super::requests::guarded;
use super::routes::Routes;
use crate::codec::BytesCodec;
use crate::format::Side;
use crate::settings::Settings;

pub type Responding = BoxFuture<'static, Result<http::Response<Body>, Infallible>>;

#[derive(Clone)]
pub struct Server(Arc<Served>);

impl Server {
    pub fn new<S>(service: Arc<S>, name: &'static str, wire: WireId) -> Self
    where
        S: Dispatch + Routes + ?Sized + 'static,
    {
        Self(Arc::new(Served {
            name,
            service: Arc::new(Pointer(service)),
            routes: S::route,
            settings: Settings::new(Side::Server, wire),
            oneways: Oneways::new(),
        }))
    }

    pub fn with_limits(self, limits: Limits) -> Self {
        self.changed(|served| served.settings.format.limits = limits)
    }

    pub fn max_decoding_message_size(self, bytes: usize) -> Self {
        self.changed(|served| served.settings.largest_message = bytes)
    }

    pub fn accept_compressed(self, encoding: CompressionEncoding) -> Self {
        self.changed(|served| served.settings.accepted.push(encoding))
    }

    pub fn send_compressed(self, encoding: CompressionEncoding) -> Self {
        self.changed(|served| served.settings.sent.push(encoding))
    }

    pub fn max_oneway_handlers(self, count: usize) -> Self {
        self.changed(|served| served.oneways.most = count)
    }

    fn changed(mut self, change: impl FnOnce(&mut Served)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    pub async fn oneway_handlers_done(&self) {
        self.0.oneways.all_done().await;
    }

    /// Every kind of method is a stream both ways to tonic, as it is on the wire.
    pub fn respond(&self, request: http::Request<Body>) -> Responding {
        let entry = Entry { served: self.0.clone(), uri: request.uri().clone() };
        let mut server = self.tonic_server();
        Box::pin(async move { Ok(server.streaming(entry, request.map(guarded)).await) })
    }

    fn tonic_server(&self) -> Grpc<BytesCodec> {
        let settings = &self.0.settings;
        let mut server = Grpc::new(BytesCodec).max_decoding_message_size(settings.largest_message);
        for &encoding in &settings.accepted {
            server = server.accept_compressed(encoding);
        }
        for &encoding in &settings.sent {
            server = server.send_compressed(encoding);
        }
        server
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name)
    }
}

/// Where tonic hands a call over, once it has dealt with compression.
struct Entry {
    served: Arc<Served>,
    uri: Uri,
}

impl StreamingService<Bytes> for Entry {
    type Response = Bytes;
    type ResponseStream = Answers;
    type Future = BoxFuture<'static, Result<tonic::Response<Answers>, tonic::Status>>;

    fn call(&mut self, request: tonic::Request<Streaming<Bytes>>) -> Self::Future {
        let (served, uri) = (self.served.clone(), std::mem::take(&mut self.uri));
        Box::pin(async move {
            driver::answer(served, uri, request).await.map(Into::into).map_err(sendable)
        })
    }
}
