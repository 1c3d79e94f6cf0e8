//! What a client makes of servers that break the protocol.

use std::convert::Infallible;

use bytes::Bytes;
use http::HeaderMap;
use http_body::Frame;
use http_body_util::StreamBody;
use specc_grpc::Code;
use specc_grpc::tonic::body::Body;

use crate::demo_server::*;
use crate::faults::{NOT_UTF8, too_long_name};
use crate::harness::{fails, serve_any};
use crate::raw::hex;

const OK: &[(&str, &str)] = &[("grpc-status", "0")];
const EMPTY: &str = "000046";
const ITEM: &str = "000046 01 0003 03 03 46";
const RESULT: &str = "000046 02 0003 03 03 46";

/// A client of a server that answers every call with `messages` and `trailers`.
async fn answering(messages: &[Vec<u8>], trailers: &[(&'static str, &str)]) -> DemoClient {
    let mut data = Vec::new();
    for message in messages {
        data.push(0);
        data.extend((message.len() as u32).to_be_bytes());
        data.extend(message);
    }
    let mut map = HeaderMap::new();
    for &(name, value) in trailers {
        map.insert(name, value.parse().unwrap());
    }
    let url = serve_any(tower::service_fn(move |_| {
        let frames = [Frame::data(Bytes::from(data.clone())), Frame::trailers(map.clone())];
        let body = StreamBody::new(futures_util::stream::iter(frames.map(Ok::<_, Infallible>)));
        std::future::ready(Ok(http::Response::new(Body::new(body))))
    }));
    DemoClient::connect(url).await.unwrap()
}

#[tokio::test]
async fn a_stream_must_end_in_its_result() {
    let client = answering(&[hex(ITEM)], OK).await;
    let mut call = client.count(&range(0, 0, "")).await.unwrap();
    assert!(call.next().await.unwrap().is_some());
    fails(call.next().await, Code::Internal, "without its result");

    for (messages, code, words) in [
        ([RESULT, ITEM], Code::Internal, "after the call's result"),
        ([RESULT, RESULT], Code::Internal, "after the call's result"),
        ([EMPTY, RESULT], Code::InvalidArgument, "expected one field"),
    ] {
        let client = answering(&messages.map(hex), OK).await;
        fails(client.count(&range(0, 0, "")).await.unwrap().finish().await, code, words);
    }

    let client = answering(&[hex(RESULT)], &[("grpc-status", "15")]).await;
    fails(client.count(&range(0, 0, "")).await.unwrap().next().await, Code::DataLoss, "");
    let client = answering(&[hex(EMPTY)], &[("x-no", "status")]).await;
    fails(client.watch(&range(0, 0, "")).await.unwrap().finish().await, Code::Unknown, "status");
}

#[tokio::test]
async fn a_unary_call_has_exactly_one_reply() {
    fails(answering(&[], OK).await.ping().await, Code::Internal, "without its result");
    let client = answering(&[hex(EMPTY), hex(EMPTY)], OK).await;
    fails(client.ping().await, Code::Internal, "after the call's result");
}

#[tokio::test]
async fn a_damaged_reply_never_reaches_the_caller() {
    let (client, code) = (answering(&[hex(NOT_UTF8)], OK).await, Code::InvalidArgument);
    fails(client.echo(&text("")).await, code, "the reply is invalid: Text.text");
    fails(client.chat(&text("")).await.unwrap().next().await, code, "Text.text");
    fails(client.ping().await, code, "UTF-8");
    fails(answering(&[too_long_name()], OK).await.greet(&name("")).await, code, "Name.name");
}

#[tokio::test]
async fn details_are_kept_if_they_are_base64() {
    for (details, expected) in [("aGk", &b"hi"[..]), ("not base64!", b"")] {
        let client =
            answering(&[], &[("grpc-status", "5"), ("grpc-status-details-bin", details)]).await;
        let status = client.ping().await.unwrap_err();
        assert_eq!((status.code(), status.details()), (Code::NotFound, expected));
    }
}
