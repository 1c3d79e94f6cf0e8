//! The client inside every generated one. Its messages are bytes.

#![allow(missing_docs)]

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use futures_util::{StreamExt, stream};
use http::uri::PathAndQuery;
use specc_runtime::__private::spec::WireId;
use specc_runtime::Limits;
use tonic::GrpcMethod;
use tonic::codec::CompressionEncoding;
use tonic::metadata::MetadataMap;

use super::body::Sending;
use super::connect::connect;
use super::connection::{Connection, Head};
use super::replies::Awaited;
use super::transport::Transport;
use crate::format::{Format, Side};
use crate::request::Request;
use crate::settings::Settings;
use crate::status::Status;
use crate::stream::drain::Drain;
use crate::stream::inbox::{Framing, Inbox};
use crate::stream::outbox::Outbox;
use crate::stream::sender::RawSender;
use crate::{envelope, metadata};

/// A generated client.
pub trait Stub {
    fn from_client(client: Client) -> Self;
}

#[derive(Clone)]
pub struct Client {
    connection: Arc<Connection>,
    /// As it stands in a path: `shop.v1.Orders`.
    service: &'static str,
    /// The way to a subservice.
    steps: Vec<Step>,
}

#[derive(Clone)]
struct Step {
    method: &'static str,
    /// A step makes no call, so an input that cannot be encoded fails the calls that follow.
    input: Result<Option<Bytes>, Status>,
}

impl Client {
    pub fn new(transport: impl Transport, service: &'static str, wire: WireId) -> Self {
        let connection = Connection {
            transport: Arc::new(transport),
            settings: Settings::new(Side::Client, wire),
            timeout: None,
            metadata: MetadataMap::new(),
        };
        Self { connection: Arc::new(connection), service, steps: Vec::new() }
    }

    pub async fn connect(url: &str, service: &'static str, wire: WireId) -> Result<Self, Status> {
        Ok(Self::new(connect(url).await?, service, wire))
    }

    pub fn with_timeout(&self, timeout: Duration) -> Self {
        self.changed(|connection| connection.timeout = Some(timeout))
    }

    pub fn with_metadata(&self, mut added: MetadataMap) -> Self {
        metadata::forget_body(&mut added);
        metadata::add_missing(&mut added, &self.connection.metadata);
        self.changed(|connection| connection.metadata = added)
    }

    pub fn with_limits(&self, limits: Limits) -> Self {
        self.changed(|connection| connection.settings.format.limits = limits)
    }

    pub fn max_decoding_message_size(&self, bytes: usize) -> Self {
        self.changed(|connection| connection.settings.largest_message = bytes)
    }

    pub fn accept_compressed(&self, encoding: CompressionEncoding) -> Self {
        self.changed(|connection| connection.settings.accepted.push(encoding))
    }

    pub fn send_compressed(&self, encoding: CompressionEncoding) -> Self {
        self.changed(|connection| connection.settings.sent = vec![encoding])
    }

    fn changed(&self, change: impl FnOnce(&mut Connection)) -> Self {
        let mut client = self.clone();
        change(Arc::make_mut(&mut client.connection));
        client
    }

    pub(super) fn format(&self) -> &Format {
        &self.connection.settings.format
    }

    /// The client of the subservice that `method` leads to.
    pub fn stepped(&self, method: &'static str, input: Result<Option<Bytes>, Status>) -> Self {
        let mut client = self.clone();
        client.steps.push(Step { method, input });
        client
    }

    /// Makes a call in which the client sends no items, and waits for the server's headers.
    pub async fn call(
        &self,
        method: &'static str,
        request: Request<Option<Bytes>>,
        replies: Framing,
    ) -> Result<Inbox, Status> {
        let (head, opening) = self.prepare(method, request)?;
        let messages = stream::iter([self.format().or_empty(opening)?]);
        let (head, source) = self.connection.open(head, messages, Sending::One).await?.split();
        Ok(Inbox::new(source, *self.format(), replies).with_head(head))
    }

    /// Starts a call in which the client sends items.
    pub fn stream(
        &self,
        method: &'static str,
        request: Request<Option<Bytes>>,
        replies: Framing,
    ) -> Result<(RawSender, Inbox), Status> {
        let (mut head, opening) = self.prepare(method, request)?;
        let outbox = Outbox::new(Some(head.request.cancellation_handle()));
        let sender = RawSender::new(outbox.clone(), *self.format(), Framing::Items, head.deadline);

        let (drain, connection) = (Drain::new(outbox.clone()), self.connection.clone());
        let open = drain.keep_open();
        let response = async move {
            let messages = stream::iter(opening).chain(drain);
            let response = connection.open(head, messages, Sending::Items).await;
            if let Err(status) = &response {
                open.0.cancel(status.clone());
            }
            response
        };
        let source = Box::new(Awaited::spawn(response, outbox.clone()));
        Ok((sender, Inbox::new(source, *self.format(), replies).answering(outbox)))
    }

    /// The call, and its first message if it has an input or goes to a subservice.
    fn prepare(
        &self,
        method: &'static str,
        request: Request<Option<Bytes>>,
    ) -> Result<(Head, Option<Bytes>), Status> {
        let (mut request, mut opening) = request.split();
        if !self.steps.is_empty() {
            opening = Some(self.list_of_inputs(opening)?);
        }
        request.extensions_mut().insert(GrpcMethod::new(self.service, method));
        Ok((self.connection.head(self.path(method)?, request), opening))
    }

    fn list_of_inputs(&self, last: Option<Bytes>) -> Result<Bytes, Status> {
        let format = self.format();
        let mut inputs = Vec::with_capacity(self.steps.len() + 1);
        for step in &self.steps {
            inputs.push(format.or_empty(step.input.clone()?)?);
        }
        inputs.push(format.or_empty(last)?);
        Ok(envelope::join(format.wire, format.limits, &inputs)?)
    }

    fn path(&self, method: &str) -> Result<PathAndQuery, Status> {
        let mut path = String::with_capacity(self.service.len() + method.len() + 2);
        path.extend(["/", self.service, "/"]);
        for step in &self.steps {
            path.extend([step.method, "."]);
        }
        path.push_str(method);
        PathAndQuery::try_from(path)
            .map_err(|error| Status::invalid_argument(format!("the path cannot be sent: {error}")))
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.service)?;
        for step in &self.steps {
            write!(f, ".{}", step.method)?;
        }
        Ok(())
    }
}
