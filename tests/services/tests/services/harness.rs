//! Starting servers, and waiting for things without hanging.

use std::convert::Infallible;
use std::fmt::Debug;
use std::net::SocketAddr;
use std::time::Duration;

use specc_grpc::tonic::body::Body;
use specc_grpc::tonic::service::Routes;
use specc_grpc::tonic::transport::server::TcpIncoming;
use specc_grpc::tonic::transport::{Channel, Identity, Server, ServerTlsConfig};
use specc_grpc::{Code, Status};

/// Far longer than anything takes, even on a machine that is busy.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub async fn in_time<T>(work: impl Future<Output = T>) -> T {
    tokio::time::timeout(PATIENCE, work).await.expect("it should not hang")
}

pub fn listen() -> (TcpIncoming, SocketAddr) {
    let incoming = TcpIncoming::bind(([127, 0, 0, 1], 0).into()).unwrap().with_nodelay(Some(true));
    let address = incoming.local_addr().unwrap();
    (incoming, address)
}

/// Serves until the test's runtime ends.
pub fn serve_with(mut server: Server, routes: Routes) -> SocketAddr {
    let (incoming, address) = listen();
    tokio::spawn(server.add_routes(routes).serve_with_incoming(incoming));
    address
}

/// Serves with tonic's defaults, and returns the URL.
pub fn serve(routes: Routes) -> String {
    format!("http://{}", serve_with(Server::builder(), routes))
}

/// Serves every path with `service`, and returns the URL.
pub fn serve_any<S>(service: S) -> String
where
    S: tower::Service<
            http::Request<Body>,
            Response = http::Response<Body>,
            Error = Infallible,
            Future: Send,
        > + Clone
        + Send
        + 'static,
{
    let (incoming, address) = listen();
    tokio::spawn(Server::builder().serve_with_incoming(service, incoming));
    format!("http://{address}")
}

pub async fn channel(url: &str) -> Channel {
    Channel::from_shared(url.to_owned()).unwrap().connect().await.unwrap()
}

/// Asserts the code, and that the message has `words`.
#[track_caller]
pub fn fails<T: Debug>(result: Result<T, Status>, code: Code, words: &str) {
    let status = result.expect_err("the call should fail");
    assert!(status.code() == code && status.message().contains(words), "{status:?}");
}

/// A self-signed certificate for 127.0.0.1 and its key, as PEM.
pub struct Credentials {
    pub certificate: String,
    pub key: String,
}

impl Credentials {
    pub fn new() -> Self {
        let made = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        Self { certificate: made.cert.pem(), key: made.signing_key.serialize_pem() }
    }

    pub fn identity(&self) -> Identity {
        Identity::from_pem(&self.certificate, &self.key)
    }

    pub fn server(&self) -> Server {
        Server::builder().tls_config(ServerTlsConfig::new().identity(self.identity())).unwrap()
    }
}
