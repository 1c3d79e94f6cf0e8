//! A transport, and what a client does to every call on it.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use futures_util::{Stream, TryFutureExt};
use http::uri::PathAndQuery;
use tonic::metadata::MetadataMap;

use super::body::{Sending, Trailers, Watching};
use super::failure;
use super::replies::Replies;
use super::transport::sealed::Transport;
use crate::codec::BytesCodec;
use crate::deadline::Deadline;
use crate::metadata;
use crate::request::Request;
use crate::response::Response;
use crate::settings::Settings;
use crate::status::Status;

#[derive(Clone)]
pub struct Connection {
    pub transport: Arc<dyn Transport>,
    pub settings: Settings,
    pub timeout: Option<Duration>,
    pub metadata: MetadataMap,
}

/// A call that is ready to be made, but for its messages.
pub struct Head {
    pub path: PathAndQuery,
    pub request: tonic::Request<()>,
    pub deadline: Deadline,
}

impl Connection {
    /// Adds the client's metadata and timeout to those of `request`, and starts the clock.
    pub fn head(&self, path: PathAndQuery, mut request: Request<()>) -> Head {
        let timeout = request.time_left().into_iter().chain(self.timeout).min();
        metadata::forget_body(request.metadata_mut());
        metadata::add_missing(request.metadata_mut(), &self.metadata);
        if let Some(timeout) = timeout {
            request.set_timeout(timeout);
        }
        Head { path, request: request.into(), deadline: Deadline::after(timeout) }
    }

    /// Makes the call, and waits for the server's headers.
    pub async fn open(
        &self,
        Head { path, request, deadline }: Head,
        messages: impl Stream<Item = Bytes> + Send + 'static,
        sending: Sending,
    ) -> Result<Response<Box<Replies>>, Status> {
        let (metadata, extensions, ()) = request.into_parts();
        let request = tonic::Request::from_parts(metadata, extensions, messages);
        let trailers = Trailers::default();
        let watching = Watching { transport: &*self.transport, sending, trailers: &trailers };
        let mut client = self.tonic_client(watching);
        let response = {
            let response = pin!(client.streaming(request, path, BytesCodec));
            let response = response.map_err(|status| failure::of_head(status, deadline));
            deadline.limit(pin!(response)).await?
        };
        Ok(Replies::of(response, trailers, deadline))
    }

    fn tonic_client<'t>(&self, watching: Watching<'t>) -> tonic::client::Grpc<Watching<'t>> {
        let mut client = tonic::client::Grpc::new(watching)
            .max_decoding_message_size(self.settings.largest_message);
        for &encoding in &self.settings.accepted {
            client = client.accept_compressed(encoding);
        }
        for &encoding in &self.settings.sent {
            client = client.send_compressed(encoding);
        }
        client
    }
}
