//! What goes wrong in one call stays in that call.

use std::time::Duration;

use specc_grpc::tonic::service::Routes;
use specc_grpc::tonic::transport::Server;
use specc_grpc::{Code, CompressionEncoding, Received, Receiver, Request, Response, Status};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{mpsc, oneshot};
use tokio::task::JoinHandle;

use crate::demo_server::*;
use crate::harness::{channel, fails, in_time, listen, serve};
use crate::kinds::numbers;
use crate::raw::{call, hex};

pub const NOT_UTF8: &str = "ff69 00 02 33  01 0005  05 03 46";

pub fn too_long_name() -> Vec<u8> {
    hex(&format!("{} 00 11 33  01 0014  14 03 46", "61".repeat(17)))
}

/// A stream that is open before a fault, and must work after it on the same connection.
pub struct Bystander(DemoClient, specc_grpc::Duplex<Text, Text>);

impl Bystander {
    pub async fn new(client: &DemoClient) -> Self {
        let mut bystander = Self(client.clone(), client.chat(&text("still")).await.unwrap());
        bystander.check().await;
        bystander
    }

    pub async fn check(&mut self) {
        in_time(self.1.send(&text("here"))).await.unwrap();
        let reply = in_time(self.1.next()).await.unwrap().unwrap();
        assert_eq!(reply.decode().unwrap().text, "still here");
        assert_eq!(said(in_time(self.0.echo(&text("hi"))).await), "hi");
    }
}

#[tokio::test]
async fn damaged_bytes_never_reach_a_handler() {
    let (mine, url) = Mine::serve();
    let channel = channel(&url).await;
    let mut bystander = Bystander::new(&DemoClient::new(channel.clone())).await;
    let (damaged, empty) = (hex(NOT_UTF8), hex("000046"));
    let list = hex(&format!("000046 {NOT_UTF8}  0003 000e  0e 04 3c"));
    let cases: [(&str, &[&[u8]], &str); 10] = [
        ("echo", &[&damaged], "Text.text at byte"),
        ("notify", &[&damaged], "Text.text at byte"),
        ("upload", &[&damaged], "Text.text at byte"),
        ("chat", &[&empty, &empty, &damaged], "Text.text at byte"),
        ("room.say", &[&list], "Text.text at byte"),
        ("ping", &[&damaged], "UTF-8"),
        ("echo", &[b""], "no bytes"),
        ("echo", &[b"\x01\x00\x00\x46"], "before"),
        ("echo", &[], "no message"),
        ("echo", &[&empty, &empty], "one message"),
    ];
    for (method, messages, words) in cases {
        let refused = call(&channel, &format!("/demo.Demo/{method}"), messages).await;
        fails(refused, Code::InvalidArgument, words);
        bystander.check().await;
    }
    assert!(mine.0.borrow().notes.is_empty());
}

#[tokio::test]
async fn a_broken_rule_is_refused_by_whoever_meets_it_first() {
    let (_, url) = Mine::serve();
    let channel = channel(&url).await;
    let client = DemoClient::new(channel.clone());
    let mut bystander = Bystander::new(&client).await;
    let (code, long) = (Code::InvalidArgument, name("seventeen letters"));

    for path in ["/demo.Demo/greet", "/demo.Demo/names"] {
        fails(call(&channel, path, &[&too_long_name()]).await, code, "Name.name");
    }
    fails(client.greet(&long).await, code, "Name.name");
    fails(client.room(&long).say(&text("hi")).await, code, "Name.name");
    fails(client.greet(&name("sixteen letters.")).await, Code::Internal, "Name.name");

    let mut call = client.names().await.unwrap();
    fails(call.send(&long).await, code, "Name.name");
    call.send(&name("short")).await.unwrap();
    assert_eq!(call.next().await.unwrap().unwrap().decode().unwrap(), name("short"));
    bystander.check().await;
}

#[tokio::test]
async fn a_message_stops_at_four_mebibytes_unless_that_is_raised() {
    let (_, client) = Mine::start().await;
    let mut bystander = Bystander::new(&client).await;
    let (code, words) = (Code::ResourceExhausted, "4194304");
    let (fits, large) = (text("a".repeat((4 << 20) - 100)), text("a".repeat(4 << 20)));

    assert_eq!(said(client.echo(&fits).await).len(), fits.text.len());
    fails(client.echo(&large).await, code, words);
    fails(client.send_compressed(CompressionEncoding::Gzip).echo(&large).await, code, words);
    fails(client.watch(&range(1, 4 << 20, "")).await.unwrap().next().await, code, words);
    let mut upload = client.sum().await.unwrap();
    upload.send(&item(1, 4 << 20)).await.unwrap();
    fails(upload.finish().await, code, words);
    bystander.check().await;

    let server = DemoServer::new(Mine::default()).max_decoding_message_size(8 << 20);
    let client = DemoClient::connect(serve(Routes::new(server))).await.unwrap();
    fails(client.echo(&large).await, code, words);
    assert_eq!(said(client.max_decoding_message_size(8 << 20).echo(&large).await).len(), 4 << 20);
}

#[tokio::test]
async fn what_a_message_decodes_to_stops_at_64_mebibytes_unless_that_is_raised() {
    let count = (65 << 20) / size_of::<Wide>();
    let mut buffer = specc_runtime::WriteBuffer::new();
    let mut crowd = CrowdWriter::new(&mut buffer);
    let mut members = crowd.members();
    for _ in 0..count {
        members.element().end();
    }
    members.end();
    let crowd = specc_runtime::Encoded::<Crowd, _>::new(crowd.end().unwrap()).unwrap();

    let (_, client) = Mine::start().await;
    fails(client.unpack(&crowd).await, Code::InvalidArgument, "limit");

    let mut limits = specc_grpc::default_limits();
    limits.expanded_bytes *= 4;
    let client = DemoClient::new(DemoServer::new(Mine::default()).with_limits(limits));
    assert_eq!(client.unpack(&crowd).await.unwrap().decode().unwrap().sum, count as u64);
}

#[tokio::test]
async fn a_panic_fails_its_own_call_and_tells_the_client_nothing() {
    let (mine, client) = Mine::start().await;
    let mut bystander = Bystander::new(&client).await;
    let (code, words, panic) = (Code::Internal, "the handler panicked", text("panic"));

    assert_eq!(client.echo(&panic).await.unwrap_err().to_string(), format!("INTERNAL: {words}"));
    fails(client.upload(&panic).await.unwrap().finish().await, code, words);
    fails(client.room(name("panic")).say(&text("")).await, code, words);
    for size in [0, 100_000] {
        let mut call = client.count(&range(2, size, "panic")).await.unwrap();
        assert!(call.next().await.unwrap().is_some() && call.next().await.unwrap().is_some());
        fails(call.next().await, code, words);
    }
    let mut call = client.chat(&text("")).await.unwrap();
    call.send(&panic).await.unwrap();
    fails(call.next().await, code, words);
    client.notify(&panic).await.unwrap();

    bystander.check().await;
    drop(bystander);
    mine.until(|seen| seen.running == 0).await;
}

#[tokio::test]
async fn a_handlers_status_arrives_as_a_failure_whatever_it_holds() {
    let (_, client) = Mine::start().await;
    let mut bystander = Bystander::new(&client).await;
    for (command, code, words) in [
        ("out of range", Code::OutOfRange, "the handler's own"),
        ("fail with OK", Code::Unknown, "not really"),
        ("fail at length", Code::Aborted, "éé ... éé"),
    ] {
        fails(client.echo(&text(command)).await, code, words);
        fails(client.watch(&range(1, 0, command)).await.unwrap().finish().await, code, words);
    }
    bystander.check().await;
}

#[tokio::test]
async fn a_cancelled_call_drops_its_handler() {
    let (mine, client) = Mine::start().await;
    let (wait, caller) = (text("wait"), client.clone());
    let unary = tokio::spawn(async move { caller.echo(&text("wait")).await });
    let idle_stream = client.watch(&range(0, 0, "wait")).await.unwrap();
    let busy_stream = client.count(&range(u32::MAX, 1000, "")).await.unwrap();
    let upload = client.upload(&wait).await.unwrap();
    let chat = client.chat(&wait).await.unwrap();
    let (mut said, heard) = client.room(name("a")).talk(&wait).await.unwrap().split();
    mine.until(|seen| seen.running == 6).await;

    unary.abort();
    drop((idle_stream, busy_stream, upload, chat, heard));
    mine.until(|seen| seen.running == 0).await;
    fails(said.send(&wait).await, Code::Cancelled, "has ended");
}

/// Relays one connection. To abort the task cuts it, with no goodbye of HTTP/2.
pub async fn relay(url: &str) -> (String, JoinHandle<()>) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let relayed = format!("http://{}", listener.local_addr().unwrap());
    let mut server = TcpStream::connect(url.trim_start_matches("http://")).await.unwrap();
    let task = tokio::spawn(async move {
        let (mut client, _) = listener.accept().await.unwrap();
        let _ = tokio::io::copy_bidirectional(&mut client, &mut server).await;
    });
    (relayed, task)
}

#[tokio::test]
async fn a_client_that_vanishes_leaves_no_handler_behind() {
    let (mine, url) = Mine::serve();
    let mut bystander = Bystander::new(&DemoClient::connect(&url).await.unwrap()).await;
    let (relayed, connection) = relay(&url).await;
    let client = DemoClient::connect(relayed).await.unwrap();
    let mut upload = client.sum().await.unwrap();
    upload.send(&item(1, 0)).await.unwrap();
    let mut download = client.watch(&range(1, 0, "wait")).await.unwrap();
    download.next().await.unwrap().unwrap();
    mine.until(|seen| seen.running == 3 && seen.items_read == 1).await;

    connection.abort();
    mine.until(|seen| seen.running == 1).await;
    assert_eq!(mine.0.borrow().uploads_completed, 0);
    fails(in_time(download.next()).await, Code::Unavailable, "");
    fails(in_time(upload.finish()).await, Code::Unavailable, "");
    bystander.check().await;
}

/// Hands its receiver to the test, so that it outlives the handler.
struct Leaky(mpsc::UnboundedSender<Receiver<Item>>);

impl Demo for Leaky {
    async fn sum(&self, _: Request<()>, items: Receiver<Item>) -> Result<Response<Total>, Status> {
        self.0.send(items).unwrap();
        std::future::pending().await
    }

    async fn chat(
        &self,
        _: Request<Received<Text>>,
        mut heard: Receiver<Text>,
        mut said: specc_grpc::Sender<Text>,
    ) -> Result<(), Status> {
        said.send(&text("go on")).await?;
        while heard.next().await?.is_some() {}
        Ok(())
    }
}

#[tokio::test]
async fn half_an_upload_never_passes_for_all_of_it() {
    let (receivers, mut leaked) = mpsc::unbounded_channel();
    let url = serve(Routes::new(DemoServer::new(Leaky(receivers))));
    let client = DemoClient::connect(url).await.unwrap();
    let mut upload = client.sum().await.unwrap();
    upload.send(&item(1, 0)).await.unwrap();
    let mut items = in_time(leaked.recv()).await.unwrap();
    items.next().await.unwrap().unwrap();
    drop(upload);
    fails(in_time(items.next()).await, Code::Cancelled, "the client has cancelled");

    let (said, mut heard) = client.chat(&text("")).await.unwrap().split();
    heard.next().await.unwrap().unwrap();
    let producer = tokio::spawn(async move {
        let _said = said;
        panic!("the producer fails");
    });
    assert!(producer.await.is_err());
    fails(in_time(heard.next()).await, Code::Cancelled, "");

    let (said, mut heard) = client.chat(&text("")).await.unwrap().split();
    heard.next().await.unwrap().unwrap();
    said.cancel();
    fails(in_time(heard.next()).await, Code::Cancelled, "");
}

#[tokio::test]
async fn oneway_handlers_are_bounded() {
    let mine = Mine::default();
    let server = DemoServer::new(mine.clone()).max_oneway_handlers(3);
    let client = DemoClient::connect(serve(Routes::new(server.clone()))).await.unwrap();
    for _ in 0..3 {
        client.notify(&text("wait")).await.unwrap();
    }
    fails(client.notify(&text("wait")).await, Code::ResourceExhausted, "3 oneway handlers");
    fails(client.room(name("a")).post(&text("")).await, Code::ResourceExhausted, "3 oneway");
    assert_eq!(said(client.echo(&text("hi")).await), "hi");

    mine.release();
    for _ in 0..4 {
        in_time(server.oneway_handlers_done()).await;
        client.notify(&text("panic")).await.unwrap();
    }
    assert_eq!(mine.0.borrow().notes.len(), 3);
}

#[tokio::test]
async fn a_graceful_shutdown_lets_calls_finish_and_takes_no_more() {
    let (mine, (incoming, address)) = (Mine::default(), listen());
    let (service, (stop, stopped)) = (DemoServer::new(mine.clone()), oneshot::channel::<()>());
    let router = Server::builder().add_service(service.clone());
    let server = tokio::spawn(router.serve_with_incoming_shutdown(incoming, async {
        stopped.await.unwrap();
    }));
    let client = DemoClient::connect(format!("http://{address}")).await.unwrap();
    let caller = client.clone();
    let unary = tokio::spawn(async move { caller.echo(&text("wait")).await });
    let mut stream = client.count(&range(2, 0, "wait")).await.unwrap();
    client.notify(&text("wait")).await.unwrap();
    mine.until(|seen| seen.running == 3).await;

    stop.send(()).unwrap();
    let impatient = client.with_timeout(Duration::from_secs(1));
    in_time(async { while impatient.ping().await.is_ok() {} }).await;
    assert!(!server.is_finished());

    mine.release();
    assert_eq!(said(unary.await.unwrap()), "wait");
    assert_eq!(numbers(&mut stream).await, [1, 2]);
    assert_eq!(stream.finish().await.unwrap().decode().unwrap().sum, 3);
    in_time(server).await.unwrap().unwrap();
    in_time(service.oneway_handlers_done()).await;
    assert_eq!(mine.0.borrow().notes, ["wait"]);
}
