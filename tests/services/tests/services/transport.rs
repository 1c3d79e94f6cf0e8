//! TLS, compression, metadata and interceptors.

use specc_grpc::tonic::metadata::MetadataValue;
use specc_grpc::tonic::service::Routes;
use specc_grpc::tonic::transport::{
    Certificate, Channel, ClientTlsConfig, Server, ServerTlsConfig,
};
use specc_grpc::{Code, CompressionEncoding, MetadataMap, Request, tonic};

use crate::demo_server::*;
use crate::harness::{Credentials, channel, fails, in_time, listen, serve, serve_with};
use crate::kinds::{Proxy, numbers};

pub fn secure_channel(url: &str, config: ClientTlsConfig) -> Channel {
    Channel::from_shared(url.to_owned()).unwrap().tls_config(config).unwrap().connect_lazy()
}

pub fn trusting(credentials: &Credentials) -> ClientTlsConfig {
    ClientTlsConfig::new().ca_certificate(Certificate::from_pem(&credentials.certificate))
}

#[tokio::test]
async fn tls_checks_both_sides() {
    let (ours, theirs) = (Credentials::new(), Credentials::new());
    let config = ServerTlsConfig::new()
        .identity(ours.identity())
        .client_ca_root(Certificate::from_pem(&theirs.certificate));
    let server = Server::builder().tls_config(config).unwrap();
    let url =
        format!("https://{}", serve_with(server, Routes::new(DemoServer::new(Mine::default()))));

    let client = DemoClient::new(secure_channel(&url, trusting(&ours).identity(theirs.identity())));
    assert_eq!(said(client.echo(&text("certificates")).await), "1");
    assert_eq!(numbers(&mut client.watch(&range(2, 0, "")).await.unwrap()).await, [1, 2]);

    let anonymous = DemoClient::new(secure_channel(&url, trusting(&ours)));
    assert!(in_time(anonymous.ping()).await.is_err());
    let doubtful = DemoClient::new(secure_channel(&url, trusting(&theirs)));
    fails(doubtful.ping().await, Code::Unavailable, "certificate");
    fails(DemoClient::connect(&url).await, Code::Unavailable, "cannot connect to https://");
}

#[cfg(unix)]
#[tokio::test]
async fn a_url_may_name_a_unix_socket() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("socket");
    let listener = tokio::net::UnixListener::bind(&path).unwrap();
    let incoming = futures_util::stream::poll_fn(move |cx| {
        listener.poll_accept(cx).map_ok(|(stream, _)| stream).map(Some)
    });
    tokio::spawn(Server::builder().serve_with_incoming(DemoServer::new(Mine::default()), incoming));
    let client = DemoClient::connect(format!("unix:{}", path.display())).await.unwrap();
    assert_eq!(said(client.echo(&text("hi")).await), "hi");
}

#[tokio::test]
async fn a_connection_that_fails_says_why() {
    let (incoming, address) = listen();
    drop(incoming);
    let url = format!("http://{address}");
    fails(DemoClient::connect(&url).await, Code::Unavailable, "refused");
    fails(DemoClient::connect(address.to_string()).await, Code::InvalidArgument, "`http://`");
    fails(DemoClient::connect("").await, Code::InvalidArgument, "cannot connect");

    let client = DemoClient::new(Channel::from_shared(url).unwrap().connect_lazy());
    fails(client.ping().await, Code::Unavailable, "refused");
    let (mut said, _heard) = client.chat(&text("")).await.unwrap().split();
    let mut sent = Ok(());
    while sent.is_ok() {
        sent = in_time(said.send(&text("lost"))).await;
    }
    fails(sent, Code::Unavailable, "refused");
}

#[tokio::test]
async fn gzip_is_accepted_from_the_start_and_sent_on_request() {
    let gzip = CompressionEncoding::Gzip;
    let url = serve(Routes::new(DemoServer::new(Mine::default()).send_compressed(gzip)));
    let plain = DemoClient::connect(url).await.unwrap();
    let client = plain.send_compressed(gzip);
    assert_eq!(said(plain.echo(&text("encoding")).await), "None");
    let reply = client.echo(&text("encoding")).await.unwrap();
    assert_eq!(reply.metadata().get("grpc-encoding").unwrap(), "gzip");
    assert_eq!(said(Ok(reply)), r#"Some("gzip")"#);

    let mut call = client.tally().await.unwrap();
    call.send(&item(3, 100_000)).await.unwrap();
    assert_eq!(call.finish().await.unwrap().decode().unwrap().sum, 3);

    // A proxy that does not compress must not say that it does.
    let proxy =
        DemoClient::connect(serve(Routes::new(DemoServer::new(Proxy(plain))))).await.unwrap();
    let reply = proxy.send_compressed(gzip).echo(&text("encoding")).await.unwrap();
    assert!(!reply.metadata().contains_key("grpc-encoding"));
    assert_eq!(said(Ok(reply)), "None");
}

fn values(metadata: &MetadataMap, name: &str) -> Vec<String> {
    metadata.get_all(name).iter().map(|value| value.to_str().unwrap().to_owned()).collect()
}

#[tokio::test]
async fn metadata_goes_both_ways() {
    let mut defaults = MetadataMap::new();
    defaults.append("x-list", "1".parse().unwrap());
    defaults.append("x-list", "2".parse().unwrap());
    defaults.insert("x-who", "client".parse().unwrap());
    let client = Mine::start().await.1.with_metadata(defaults);

    let mut request = Request::new(text("hi"));
    request.metadata_mut().insert("x-who", "call".parse().unwrap());
    request.metadata_mut().insert_bin("x-key-bin", MetadataValue::from_bytes(b"\x00\xff"));
    let reply = client.room(name("a")).say(request).await.unwrap();
    assert_eq!(values(reply.metadata(), "x-who"), ["call"]);
    assert_eq!(values(reply.metadata(), "x-list"), ["1", "2"]);
    assert_eq!(reply.metadata().get_bin("x-key-bin").unwrap().to_bytes().unwrap(), b"\x00\xff"[..]);

    let mut call = client.count(&range(1, 0, "")).await.unwrap();
    assert!(values(call.metadata(), "x-who").is_empty());
    numbers(&mut call).await;
    assert_eq!(values(call.metadata(), "x-who"), ["client"]);
    assert_eq!(values(call.finish().await.unwrap().metadata(), "x-list"), ["1", "2"]);
}

#[tokio::test]
async fn interceptors_add_and_check_a_token() {
    let server =
        DemoServer::with_interceptor(Mine::default(), |request: tonic::Request<()>| match request
            .metadata()
            .get("authorization")
        {
            Some(token) if token == "demo.Demo" => Ok(request),
            _ => Err(tonic::Status::unauthenticated("no token")),
        });
    let channel = channel(&serve(Routes::new(server))).await;

    let stranger = DemoClient::new(channel.clone());
    fails(stranger.ping().await, Code::Unauthenticated, "no token");
    fails(stranger.watch(&range(1, 0, "")).await, Code::Unauthenticated, "no token");
    fails(stranger.sum().await.unwrap().finish().await, Code::Unauthenticated, "no token");

    let friend = DemoClient::with_interceptor(channel, |mut request: tonic::Request<()>| {
        let token = request.extensions().get::<tonic::GrpcMethod>().unwrap().service().parse();
        request.metadata_mut().insert("authorization", token.unwrap());
        Ok(request)
    });
    assert_eq!(said(friend.room(name("a")).say(&text("hi")).await), "a: hi");
}
