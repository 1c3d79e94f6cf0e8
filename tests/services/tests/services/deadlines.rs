//! A deadline covers the whole call, on both sides.

use std::time::Duration;

use specc_grpc::tonic::service::Routes;
use specc_grpc::tonic::transport::Channel;
use specc_grpc::{Code, Request, Status, tonic};

use crate::demo_server::*;
use crate::harness::{channel, fails, in_time, serve};
use crate::kinds::Proxy;

const SHORT: Duration = Duration::from_millis(200);

#[track_caller]
fn is_late<T: std::fmt::Debug>(result: Result<T, Status>) {
    fails(result, Code::DeadlineExceeded, "deadline");
}

async fn download(client: &DemoClient, range: Range) -> Result<(), Status> {
    client.watch(range).await?.finish().await
}

#[tokio::test]
async fn every_kind_of_call_ends_at_its_deadline_and_drops_its_handler() {
    let (mine, client) = Mine::start().await;
    let mut request = Request::new(text("wait"));
    request.set_timeout(SHORT);
    is_late(in_time(client.echo(request)).await);

    let client = client.with_timeout(SHORT);
    is_late(in_time(download(&client, range(1, 0, "wait"))).await);
    is_late(in_time(download(&client, range(u32::MAX, 0, ""))).await);
    is_late(in_time(client.upload(&text("wait")).await.unwrap().finish()).await);
    is_late(in_time(client.chat(&text("")).await.unwrap().next()).await);
    is_late(in_time(client.room(name("wait")).say(&text(""))).await);

    let (mut said, _heard) = client.chat(&text("")).await.unwrap().split();
    let mut sent = said.send(&text("wait")).await;
    while sent.is_ok() {
        sent = in_time(said.send(&text("a".repeat(100_000)))).await;
    }
    is_late(sent);
    mine.until(|seen| seen.running == 0).await;
}

/// The client here knows nothing of the timeout, and does not read.
#[tokio::test]
async fn the_server_keeps_to_a_deadline_by_itself() {
    let (mine, url) = Mine::serve();
    let client =
        DemoClient::with_interceptor(channel(&url).await, |mut request: tonic::Request<()>| {
            request.set_timeout(Duration::from_secs(2));
            Ok(request)
        });
    let call = client.watch(&range(u32::MAX, 10_000, "")).await.unwrap();
    mine.until(|seen| seen.items_sent > 0 && seen.running == 0).await;
    is_late(in_time(call.finish()).await);
}

#[tokio::test]
async fn a_channels_timeout_has_the_same_code() {
    let channel = Channel::from_shared(Mine::serve().1).unwrap().timeout(SHORT).connect_lazy();
    is_late(in_time(DemoClient::new(channel).echo(&text("wait"))).await);
}

#[tokio::test]
async fn a_oneway_handler_outlives_the_deadline() {
    let (mine, client) = Mine::start().await;
    client.with_timeout(Duration::from_secs(1)).notify(&text("wait")).await.unwrap();
    tokio::time::sleep(Duration::from_millis(1200)).await;
    mine.release();
    mine.until(|seen| seen.notes == ["wait"]).await;
}

#[tokio::test]
async fn a_proxy_passes_on_the_time_that_is_left() {
    let (_, upstream) = Mine::start().await;
    let url = serve(Routes::new(DemoServer::new(Proxy(upstream))));
    let (client, question) = (DemoClient::connect(url).await.unwrap(), text("time left"));
    assert_eq!(said(client.echo(&question).await), "none");

    let mut request = Request::new(&question);
    request.set_timeout(Duration::from_secs(1_000));
    let reply = client.with_timeout(Duration::from_secs(100)).echo(request).await;
    assert!((40..100).contains(&said(reply).parse().unwrap()));
    assert_ne!(said(client.with_timeout(Duration::MAX).echo(&question).await), "none");
}
