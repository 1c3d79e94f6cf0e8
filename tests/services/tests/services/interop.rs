//! Python's grpcio, as a client of our server and as a server for our client.
//!
//! `GRPCIO_PYTHON` names an interpreter that has grpcio, if `python3` does not.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use specc_grpc::tonic::service::Routes;
use specc_grpc::{Code, CompressionEncoding, MetadataMap};
use tempfile::TempDir;

use crate::demo_server::*;
use crate::harness::{Credentials, fails, in_time, serve_with};
use crate::kinds::numbers;
use crate::transport::{secure_channel, trusting};

fn python(script: &str) -> Command {
    let mut command = Command::new(std::env::var_os("GRPCIO_PYTHON").unwrap_or("python3".into()));
    command.arg("-B").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("python").join(script));
    command
}

pub fn saved(credentials: &Credentials) -> TempDir {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("certificate.pem"), &credentials.certificate).unwrap();
    std::fs::write(directory.path().join("key.pem"), &credentials.key).unwrap();
    directory
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs Python with grpcio"]
async fn grpcio_calls_our_server() {
    let (mine, credentials) = (Mine::default(), Credentials::new());
    let routes =
        Routes::new(DemoServer::new(mine.clone()).send_compressed(CompressionEncoding::Gzip));
    let plain = serve_with(Default::default(), Routes::new(DemoServer::new(mine.clone())));
    let (secure, directory) = (serve_with(credentials.server(), routes), saved(&credentials));

    let mut client = python("client.py");
    client.arg(plain.to_string()).arg(secure.to_string()).arg(directory.path());
    let run = tokio::task::spawn_blocking(move || client.output()).await.unwrap().unwrap();
    let report = String::from_utf8_lossy(&run.stderr);
    assert!(run.status.success() && report.contains("Ran 22 tests"), "{report}");

    mine.until(|seen| seen.running == 0 && seen.notes == ["a note", "a note"]).await;
}

/// It is stopped when this is dropped.
struct PythonServer(Child);

impl Drop for PythonServer {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

#[tokio::test]
#[ignore = "needs Python with grpcio"]
async fn grpcio_serves_our_client() {
    let credentials = Credentials::new();
    let directory = saved(&credentials);
    let mut command = python("server.py");
    command.arg(directory.path()).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut server = PythonServer(command.spawn().unwrap());
    let mut ports = String::new();
    BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut ports).unwrap();
    let (plain, secure) = ports.trim().split_once(' ').expect("the server should start");

    let plain = DemoClient::connect(format!("http://127.0.0.1:{plain}")).await.unwrap();
    let secure = secure_channel(&format!("https://127.0.0.1:{secure}"), trusting(&credentials));
    for client in [plain, DemoClient::new(secure).send_compressed(CompressionEncoding::Gzip)] {
        in_time(unary_calls(&client)).await;
        in_time(streams(&client)).await;
        in_time(deadlines_and_cancellation(&client)).await;
    }
}

async fn unary_calls(client: &DemoClient) {
    assert_eq!(said(client.echo(&text("größe")).await), "größe");
    client.ping().await.unwrap();
    client.notify(&text("a note")).await.unwrap();
    assert_eq!(said(client.room(name("a")).inner(name("b")).say(&text("hi")).await), "a/b: hi");
    fails(client.echo(&text("fail")).await, Code::NotFound, "there is none: 100% ünknown");
    fails(client.greet(&name("")).await, Code::Unimplemented, "");

    let long = text("a".repeat(20_000));
    let reply = client.echo(&long).await.unwrap();
    assert_eq!(reply.metadata().get("grpc-encoding").unwrap(), "gzip");
    assert_eq!(reply.decode().unwrap(), long);

    let mut metadata = MetadataMap::new();
    metadata.insert("x-who", "rust".parse().unwrap());
    let reply = client.with_metadata(metadata).echo(&text("")).await.unwrap();
    assert_eq!(reply.metadata().get("x-who").unwrap(), "rust");
    assert_eq!(reply.metadata().get("x-last").unwrap(), "python");
}

async fn streams(client: &DemoClient) {
    assert_eq!(numbers(&mut client.watch(&range(3, 0, "")).await.unwrap()).await, [1, 2, 3]);
    let mut call = client.count(&range(300, 0, "")).await.unwrap();
    assert_eq!(numbers(&mut call).await, Vec::from_iter(1..=300));
    assert_eq!(call.finish().await.unwrap().decode().unwrap().sum, 45_150);

    let (mut sum, mut upload) =
        (client.sum().await.unwrap(), client.upload(&text("file")).await.unwrap());
    for number in 1..=300 {
        sum.send(&item(number, 0)).await.unwrap();
        upload.send(&item(number, 1_000)).await.unwrap();
    }
    assert_eq!(sum.finish().await.unwrap().decode().unwrap(), total(45_150, ""));
    assert_eq!(upload.finish().await.unwrap().decode().unwrap(), total(45_150, "file"));

    // grpcio sends no headers until it has an item to send.
    let mut call = client.chat(&text("dear")).await.unwrap();
    for line in ["one", "all"] {
        call.send(&text(line)).await.unwrap();
        let reply = call.next().await.unwrap().unwrap();
        assert_eq!(reply.decode().unwrap().text, format!("dear {line}"));
    }
    call.finish().await.unwrap();

    let mut call = client.tally().await.unwrap();
    call.send(&item(4, 0)).await.unwrap();
    assert_eq!(call.next().await.unwrap().unwrap().decode().unwrap().number, 4);
    assert_eq!(call.finish().await.unwrap().decode().unwrap().sum, 4);
}

async fn deadlines_and_cancellation(client: &DemoClient) {
    let left = said(client.with_timeout(Duration::from_secs(100)).echo(&text("time left")).await);
    assert!((40..=101).contains(&left.parse().unwrap()), "{left}");
    let late = client.with_timeout(Duration::from_millis(200)).echo(&text("wait")).await;
    fails(late, Code::DeadlineExceeded, "");

    let mut call = client.watch(&range(1, 0, "wait")).await.unwrap();
    call.next().await.unwrap().unwrap();
    drop(call);
    while said(client.echo(&text("waiting")).await) != "0" {
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
}
