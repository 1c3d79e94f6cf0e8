//! Each kind of method, from a generated client to a generated server.

use futures_util::StreamExt;
use specc_grpc::tonic::service::Routes;
use specc_grpc::{Code, Received, Receiver, Request, Response, Sender, Status};
use specc_runtime::Encoded;
use specc_service_tests::gateway::gateway::{Gateway, GatewayClient, GatewayServer};

use crate::demo_server::*;
use crate::harness::{fails, in_time, serve};

pub async fn numbers<R: specc_grpc::Outcome>(call: &mut Receiver<Item, R>) -> Vec<u32> {
    let mut numbers = Vec::new();
    while let Some(item) = call.next().await.unwrap() {
        numbers.push(item.reader().unwrap().number().unwrap());
    }
    numbers
}

#[tokio::test]
async fn a_unary_call_takes_a_value_its_bytes_or_a_request() {
    let (_, client) = Mine::start().await;
    let (value, bytes) = (text("hi"), Encoded::encode(&text("hi")).unwrap());
    assert_eq!(said(client.echo(&value).await), "hi");
    assert_eq!(said(client.echo(&bytes).await), "hi");
    assert_eq!(said(client.echo(Request::new(&value)).await), "hi");
    assert_eq!(said(client.echo(Request::new(bytes.clone())).await), "hi");
    assert_eq!(said(client.echo(bytes).await), "hi");
    let received = client.echo(value).await.unwrap().into_inner();
    assert_eq!(said(client.echo(received).await), "hi");
    client.ping().await.unwrap();
    fails(client.echo(&text("fail")).await, Code::NotFound, "there is none");
}

#[tokio::test]
async fn a_oneway_call_is_answered_while_its_handler_runs_on() {
    let (mine, client) = Mine::start().await;
    in_time(client.notify(&text("wait"))).await.unwrap();
    drop(client);
    mine.until(|seen| seen.running == 1).await;
    mine.release();
    mine.until(|seen| seen.notes == ["wait"]).await;
}

#[tokio::test]
async fn a_server_streams_items_and_then_a_result() {
    let (_, client) = Mine::start().await;
    let mut call = client.watch(&range(3, 0, "")).await.unwrap();
    assert_eq!(numbers(&mut call).await, [1, 2, 3]);
    assert!(call.next().await.unwrap().is_none());
    call.finish().await.unwrap();

    for (count, size) in [(0, 0), (3, 0), (5_000, 0), (3, 300_000)] {
        let mut call = client.count(&range(count, size, "")).await.unwrap();
        assert_eq!(numbers(&mut call).await, Vec::from_iter(1..=count));
        let sum = u64::from(count * (count + 1) / 2);
        assert_eq!(call.finish().await.unwrap().decode().unwrap(), total(sum, ""));
    }

    let unread = client.count(&range(4, 0, "")).await.unwrap();
    assert_eq!(unread.finish().await.unwrap().decode().unwrap().sum, 10);
}

#[tokio::test]
async fn items_arrive_before_the_failure_that_follows_them() {
    let (_, client) = Mine::start().await;
    let mut call = client.count(&range(2, 0, "fail")).await.unwrap();
    assert!(call.next().await.unwrap().is_some() && call.next().await.unwrap().is_some());
    fails(call.next().await, Code::NotFound, "there is none");
    fails(call.next().await, Code::NotFound, "there is none");
    fails(call.finish().await, Code::NotFound, "there is none");

    let stream = client.watch(&range(2, 0, "fail")).await.unwrap();
    let successes: Vec<_> = stream.map(|item| item.is_ok()).collect().await;
    assert_eq!(successes, [true, true, false]);
}

#[tokio::test]
async fn a_client_streams_items_with_and_without_an_input() {
    let (mine, client) = Mine::start().await;
    let (mut sum, mut upload) =
        (client.sum().await.unwrap(), client.upload(&text("file")).await.unwrap());
    for number in 1..=1000 {
        sum.send(&item(number, 0)).await.unwrap();
        upload.send(&item(number, 1000)).await.unwrap();
    }
    assert_eq!(sum.finish().await.unwrap().decode().unwrap(), total(500_500, ""));
    assert_eq!(upload.finish().await.unwrap().decode().unwrap(), total(500_500, "file"));

    assert_eq!(client.sum().await.unwrap().finish().await.unwrap().decode().unwrap().sum, 0);
    client.discard().await.unwrap().finish().await.unwrap();
    assert_eq!(mine.0.borrow().uploads_completed, 4);
}

async fn send_until_refused(call: &mut specc_grpc::Upload<Item, Total>) -> Result<(), Status> {
    loop {
        in_time(call.send(&item(9, 10_000))).await?;
    }
}

#[tokio::test]
async fn a_server_may_end_an_upload_early() {
    let (_, client) = Mine::start().await;
    let mut call = client.upload(&text("fail")).await.unwrap();
    fails(send_until_refused(&mut call).await, Code::NotFound, "there is none");
    fails(call.finish().await, Code::NotFound, "there is none");

    let mut call = client.upload(&text("one is enough")).await.unwrap();
    fails(send_until_refused(&mut call).await, Code::Cancelled, "has ended");
    assert_eq!(call.finish().await.unwrap().decode().unwrap().sum, 9);
}

#[tokio::test(flavor = "multi_thread")]
async fn both_sides_stream_in_turn_and_at_once() {
    let (_, client) = Mine::start().await;
    let (mut said, mut heard) = client.chat(&text("hello")).await.unwrap().split();
    for turn in 0..200 {
        said.send(&text(turn.to_string())).await.unwrap();
        let reply = in_time(heard.next()).await.unwrap().unwrap();
        assert_eq!(reply.decode().unwrap().text, format!("hello {turn}"));
    }
    drop(said);
    assert!(in_time(heard.next()).await.unwrap().is_none());

    let (items, mut sums) = client.tally().await.unwrap().split();
    for mut items in [items.clone(), items] {
        tokio::spawn(async move {
            for _ in 0..2_000 {
                items.send(&item(1, 0)).await.unwrap();
            }
        });
    }
    assert_eq!(in_time(numbers(&mut sums)).await, Vec::from_iter(1..=4_000));
    assert_eq!(sums.finish().await.unwrap().decode().unwrap().sum, 4_000);
}

#[tokio::test]
async fn a_union_stands_wherever_a_message_does() {
    let (_, client) = Mine::start().await;
    let mut call = client.shapes(&Shape::Sides(3)).await.unwrap();
    for shape in [Shape::Label(text("round")), Shape::Blank, Shape::default()] {
        call.send(&shape).await.unwrap();
        assert_eq!(call.next().await.unwrap().unwrap().decode().unwrap(), shape);
    }
    assert_eq!(call.finish().await.unwrap().decode().unwrap(), Shape::Sides(3));
}

#[tokio::test]
async fn a_subservice_has_every_kind_of_method() {
    let (mine, client) = Mine::start().await;
    let room = client.room(name("a"));
    assert_eq!(said(room.say(&text("hi")).await), "a: hi");
    assert_eq!(said(room.inner(name("b")).lobby().say(&text("hi")).await), "a/b/lobby: hi");

    room.post(&text("a note")).await.unwrap();
    mine.until(|seen| seen.notes == ["a: a note"]).await;

    let mut call = room.listen(&range(2, 0, "")).await.unwrap();
    assert_eq!(numbers(&mut call).await, [1, 2]);
    assert_eq!(call.finish().await.unwrap().decode().unwrap(), total(3, "a"));

    let mut call = room.feed().await.unwrap();
    call.send(&item(5, 0)).await.unwrap();
    assert_eq!(call.finish().await.unwrap().decode().unwrap(), total(5, "a"));

    let mut call = room.talk(&text("dear")).await.unwrap();
    call.send(&text("all")).await.unwrap();
    assert_eq!(call.next().await.unwrap().unwrap().decode().unwrap().text, "a: dear all");
    call.finish().await.unwrap();

    let refused = client.room(name("fail"));
    fails(refused.say(&text("hi")).await, Code::NotFound, "there is none");
    fails(refused.post(&text("hi")).await, Code::NotFound, "there is none");
}

#[tokio::test]
async fn a_path_may_be_as_long_as_a_header() {
    let (_, client) = Mine::start().await;
    let mut room = client.room(name(""));
    for _ in 0..2_000 {
        room = room.lobby();
    }
    assert_eq!(said(room.say(&text("")).await), "/lobby".repeat(2_000) + ": ");
}

struct Door;

impl Gateway for Door {
    async fn enter(&self, request: Request<Received<Name>>) -> Result<Box<dyn DynRoom>, Status> {
        Ok(Box::new(MyRoom { mine: Mine::default(), path: request.decode()?.name }))
    }
}

#[tokio::test]
async fn a_subservice_may_be_generated_elsewhere() {
    let client =
        GatewayClient::connect(serve(Routes::new(GatewayServer::new(Door)))).await.unwrap();
    assert_eq!(said(client.enter(name("hall")).say(&text("hi")).await), "hall: hi");
}

pub struct Proxy(pub DemoClient);

impl Demo for Proxy {
    async fn echo(&self, request: Request<Received<Text>>) -> Result<Response<Text>, Status> {
        Ok(self.0.echo(request).await?.into())
    }

    async fn count(
        &self,
        request: Request<Received<Range>>,
        mut items: Sender<Item>,
    ) -> Result<Response<Total>, Status> {
        let mut call = self.0.count(request.into_inner()).await?;
        while let Some(item) = call.next().await? {
            items.send(item).await?;
        }
        Ok(Response::encoded(call.finish().await?.into_inner()))
    }
}

#[tokio::test]
async fn a_proxy_passes_bytes_on_as_they_are() {
    let (_, upstream) = Mine::start().await;
    let url = serve(Routes::new(DemoServer::new(Proxy(upstream))));
    let client = DemoClient::connect(url).await.unwrap();
    assert_eq!(said(client.echo(&text("hi")).await), "hi");
    fails(client.echo(&text("fail")).await, Code::NotFound, "there is none");
    let mut call = client.count(&range(3, 0, "")).await.unwrap();
    assert_eq!(numbers(&mut call).await, [1, 2, 3]);
    assert_eq!(call.finish().await.unwrap().decode().unwrap().sum, 6);
}

#[tokio::test]
async fn a_method_that_is_not_written_is_unimplemented() {
    struct Idle;
    impl Demo for Idle {}

    let client = DemoClient::connect(serve(Routes::new(DemoServer::new(Idle)))).await.unwrap();
    let (code, words) = (Code::Unimplemented, "does not implement");
    fails(client.echo(&text("")).await, code, words);
    fails(client.notify(&text("")).await, code, words);
    fails(client.watch(&range(0, 0, "")).await.unwrap().next().await, code, words);
    fails(client.sum().await.unwrap().finish().await, code, words);
    fails(client.tally().await.unwrap().next().await, code, words);
    fails(client.room(name("")).say(&text("")).await, code, words);
}

#[tokio::test]
async fn a_client_can_call_a_server_with_no_socket() {
    let client = DemoClient::new(DemoServer::new(Mine::default()));
    assert_eq!(said(client.room(name("a")).say(&text("hi")).await), "a: hi");
    let mut call = client.tally().await.unwrap();
    call.send(&item(4, 0)).await.unwrap();
    assert_eq!(call.finish().await.unwrap().decode().unwrap().sum, 4);
}

#[test]
fn requests_responses_and_statuses_convert_to_and_from_tonics() {
    use specc_grpc::tonic;

    let mut request = tonic::Request::new(5);
    request.metadata_mut().insert("x-a", "1".parse().unwrap());
    let request = tonic::Request::from(Request::from(request));
    assert!(*request.get_ref() == 5 && request.metadata().contains_key("x-a"));

    let response = Response::encoded(Encoded::encode(&text("hi")).unwrap());
    assert_eq!(response.get_ref().text, "hi");
    let response = Response::from(tonic::Response::<Text>::from(response));
    assert_eq!(response.into_inner(), text("hi"));

    let status = tonic::Status::from(Status::from(tonic::Status::data_loss("gone")));
    assert_eq!((status.code(), status.message()), (Code::DataLoss, "gone"));
}
