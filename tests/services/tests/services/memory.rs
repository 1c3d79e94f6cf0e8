//! What faults and slow peers cost. Client and server share one thread, whose allocations are counted.

use std::time::Duration;

use specc_grpc::tonic::service::Routes;
use specc_grpc::tonic::transport::Server;
use specc_grpc::{Code, CompressionEncoding};
use specc_runtime::Encoded;

use crate::demo_server::*;
use crate::faults::{Bystander, NOT_UTF8, relay, too_long_name};
use crate::harness::{channel, fails, in_time, serve_with};
use crate::raw::{call, hex};

const MIB: u64 = 1 << 20;

/// The most bytes that were in use at one time.
fn peak_of(work: impl Future<Output = ()>) -> u64 {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    allocation_counter::measure(|| runtime.block_on(work)).bytes_max
}

/// Waits until the handlers have sent nothing for a while, and gives how much they have.
async fn items_sent_until_stalled(mine: &Mine) -> usize {
    let mut before = usize::MAX;
    loop {
        tokio::time::sleep(Duration::from_millis(200)).await;
        let sent = mine.0.borrow().items_sent;
        if std::mem::replace(&mut before, sent) == sent {
            return sent;
        }
    }
}

#[test]
fn a_client_that_never_reads_stalls_its_own_handlers_alone() {
    let peak = peak_of(async {
        let (mine, client) = Mine::start().await;
        let mut bystander = Bystander::new(&client).await;
        let mut unread = Vec::new();
        for size in [10_000, 10_000, 10_000, 100_000, 0] {
            unread.push(in_time(client.watch(&range(u32::MAX, size, ""))).await.unwrap());
        }
        let sent = in_time(items_sent_until_stalled(&mine)).await;
        bystander.check().await;

        for _ in 0..200 {
            unread[0].next().await.unwrap().unwrap();
        }
        mine.until(|seen| seen.items_sent > sent).await;
        drop(unread);
        mine.until(|seen| seen.running == 1).await;
    });
    assert!(peak < 32 * MIB, "{peak}");
}

#[test]
fn a_server_that_never_reads_stalls_that_upload_alone() {
    let peak = peak_of(async {
        let mine = Mine::default();
        let server = Server::builder().initial_connection_window_size(64 << 20);
        let address = serve_with(server, Routes::new(DemoServer::new(mine.clone())));
        let client = DemoClient::connect(format!("http://{address}")).await.unwrap();
        let mut bystander = Bystander::new(&client).await;

        let (mut call, mut sent) = (client.upload(&text("wait")).await.unwrap(), 0);
        let (chunk, pause) = (item(1, 10_000), Duration::from_millis(300));
        while let Ok(outcome) = tokio::time::timeout(pause, call.send(&chunk)).await {
            outcome.unwrap();
            sent += 1;
            assert!(sent < 1_000, "the sender should have had to wait");
        }
        bystander.check().await;
        mine.release();
        assert_eq!(in_time(call.finish()).await.unwrap().decode().unwrap().sum, sent);
    });
    assert!(peak < 8 * MIB, "{peak}");
}

/// With a frame for each item, h2 would close the connection after about 2,200 of them.
#[tokio::test]
async fn small_items_for_a_slow_reader_do_not_cost_the_connection() {
    let (mine, client) = Mine::start().await;
    let mut call = client.upload(&text("wait")).await.unwrap();
    for _ in 0..6_000 {
        in_time(call.send(&item(1, 0))).await.unwrap();
        tokio::task::yield_now().await;
    }
    mine.release();
    assert_eq!(in_time(call.finish()).await.unwrap().decode().unwrap().sum, 6_000);
}

#[test]
fn oversized_messages_are_never_held() {
    let large = Encoded::encode(&text("a".repeat(16 << 20))).unwrap();
    let peak = peak_of(async {
        let (_, client) = Mine::start().await;
        for client in [client.send_compressed(CompressionEncoding::Gzip), client] {
            fails(client.echo(&large).await, Code::ResourceExhausted, "");
        }
    });
    // The client, on the same thread, has two copies and room for a compressed one.
    assert!(peak < (3 * 16 + 12) * MIB, "{peak}");
}

async fn every_fault(mine: &Mine, url: &str, channel: &specc_grpc::tonic::transport::Channel) {
    let client = DemoClient::new(channel.clone());
    assert!(call(channel, "/demo.Demo/echo", &[&hex(NOT_UTF8)]).await.is_err());
    assert!(call(channel, "/demo.Demo/greet", &[&too_long_name()]).await.is_err());
    assert!(client.echo(&text("panic")).await.is_err());
    assert!(client.max_decoding_message_size(9).echo(&text("too large")).await.is_err());
    client.notify(&text("fail")).await.unwrap();
    drop(client.watch(&range(1, 0, "wait")).await.unwrap());

    let (relayed, connection) = relay(url).await;
    let vanishing = DemoClient::connect(relayed).await.unwrap();
    let _call = vanishing.watch(&range(1, 0, "wait")).await.unwrap();
    connection.abort();
    mine.until(|seen| seen.running == 0).await;
}

#[test]
fn faults_leave_nothing_behind() {
    const ROUNDS: i64 = 100;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let (mine, url) = runtime.block_on(async { Mine::serve() });
    let channel = runtime.block_on(channel(&url));
    let mut growth = Vec::new();
    for _ in 0..3 {
        let spent = allocation_counter::measure(|| {
            for _ in 0..ROUNDS {
                runtime.block_on(every_fault(&mine, &url, &channel));
            }
        });
        growth.push(spent.bytes_current);
    }
    // h2 remembers reset streams for a while.
    assert!(growth.iter().any(|&bytes| bytes < 1_000 * ROUNDS), "{growth:?}");
}
