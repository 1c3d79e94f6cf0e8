//! Connecting, and running the two directions of the call.

use std::pin::pin;
use std::time::{Duration, Instant};

use futures_util::future::{Either, select};
use specc_grpc::__private::{Client, RawSender};
use specc_grpc::{MetadataMap, Request, Status};
use specc_reflect::Limits;
use specc_runtime::__private::spec::WireId;

use super::replies::{Replies, failed};
use super::requests::{Items, Requests};
use super::target::{Target, name_on_wire};
use crate::failure::{Failure, Result};

/// The server, and how it is called.
pub struct Peer<'p> {
    pub url: &'p str,
    pub metadata: MetadataMap,
    pub timeout: Option<Duration>,
    pub largest_message: usize,
    pub limits: Limits,
}

pub fn run(peer: Peer<'_>, target: &Target, requests: Requests<'_>, replies: &Replies) -> Result {
    // A worker keeps the connection alive while this thread waits for a slow reader of stdout.
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build();
    let runtime = runtime.map_err(|error| Failure::new(format_args!("cannot start: {error}")))?;
    let outcome = runtime.block_on(async {
        let client = peer.connect(target).await?;
        exchange(client, target, requests, replies).await
    });
    // A drop would wait for a name that is still being resolved.
    runtime.shutdown_background();
    outcome
}

/// A client keeps the names of generated code, which last as long as the program.
fn lasting(name: &str) -> &'static str {
    name.to_owned().leak()
}

impl Peer<'_> {
    /// The time that connecting takes is part of the timeout.
    async fn connect(self, Target { service, .. }: &Target) -> Result<Client> {
        let wire = WireId::ALL.into_iter().find(|wire| Some(wire.name()) == service.wire());
        let wire = wire.expect("a service has one of Spec's wires");
        let connecting = Client::connect(self.url, lasting(&name_on_wire(service)), wire);
        let started = Instant::now();
        let connected =
            tokio::time::timeout(self.timeout.unwrap_or(Duration::MAX), connecting).await;
        let late = |_| Status::deadline_exceeded(format!("cannot connect to {} in time", self.url));
        let client = connected.map_err(late).map_err(failed)?.map_err(failed)?;

        let client = client.with_metadata(self.metadata).with_limits(self.limits);
        let client = client.max_decoding_message_size(self.largest_message);
        Ok(match self.timeout {
            Some(timeout) => client.with_timeout(timeout.saturating_sub(started.elapsed())),
            None => client,
        })
    }
}

async fn exchange(
    mut client: Client,
    target: &Target,
    Requests { steps, input, items }: Requests<'_>,
    replies: &Replies,
) -> Result {
    for (step, input) in target.steps.iter().zip(steps) {
        client = client.stepped(lasting(step.name()), Ok(input));
    }
    let (method, request) = (lasting(target.method.name()), Request::new(input));
    let Some(items) = items else {
        let inbox = client.call(method, request, replies.framing()).await.map_err(failed)?;
        return replies.print(inbox).await;
    };
    let (sender, inbox) = client.stream(method, request, replies.framing()).map_err(failed)?;
    match select(pin!(replies.print(inbox)), pin!(send(items, sender))).await {
        Either::Left((printed, _)) => printed,
        Either::Right((sent, printing)) => {
            sent?;
            printing.await
        }
    }
}

/// Only the end of the input ends the stream in good order, so a server never acts on part of it.
async fn send(mut items: Items<'_>, sender: RawSender) -> Result {
    while let Some(item) = items.next().await.inspect_err(|_| sender.cancel())? {
        if sender.send(item).await.is_err() {
            // The call is over, and its replies say how.
            return std::future::pending().await;
        }
    }
    Ok(())
}
