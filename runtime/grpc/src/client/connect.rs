//! Making a channel from a URL.

use tonic::Code;
use tonic::transport::{Channel, Endpoint};

use crate::status::Status;

/// Each stream has its own window of 2 MiB, which is what bounds memory. With hyper's 5 MiB for a
/// whole connection, three streams that nobody reads would stall every other call.
const CONNECTION_WINDOW: u32 = 1 << 30;

pub async fn connect(url: &str) -> Result<Channel, Status> {
    let endpoint = endpoint(url)?.initial_connection_window_size(CONNECTION_WINDOW);
    endpoint.connect().await.map_err(|error| cannot_connect(Code::Unavailable, url, &error))
}

fn endpoint(url: &str) -> Result<Endpoint, Status> {
    let endpoint = Endpoint::from_shared(url.to_owned())
        .map_err(|error| cannot_connect(Code::InvalidArgument, url, &error))?;
    // tonic gives a Unix socket the scheme `http`.
    match endpoint.uri().scheme_str() {
        Some("http") => Ok(endpoint),
        Some("https") => secured(endpoint, url),
        _ => Err(Status::invalid_argument(format!(
            "cannot connect to {url}: a URL begins with `http://`, `https://` or `unix:`"
        ))),
    }
}

#[cfg(feature = "tls")]
fn secured(endpoint: Endpoint, url: &str) -> Result<Endpoint, Status> {
    let config = tonic::transport::ClientTlsConfig::new().with_enabled_roots();
    endpoint.tls_config(config).map_err(|error| cannot_connect(Code::Unavailable, url, &error))
}

/// tonic would connect, and send everything in the clear.
#[cfg(not(feature = "tls"))]
fn secured(_: Endpoint, url: &str) -> Result<Endpoint, Status> {
    Err(Status::failed_precondition(format!(
        "cannot connect to {url} without TLS: run `cargo add specc-grpc --features tls`"
    )))
}

fn cannot_connect(code: Code, url: &str, error: &tonic::transport::Error) -> Status {
    // The outermost error says only "transport error".
    let cause = Status::caused_by(code, std::error::Error::source(error).unwrap_or(error));
    Status::new(code, format!("cannot connect to {url}: {}", cause.message()))
}
