//! The values of `--header` and `--timeout`.

use std::time::Duration;

use specc_grpc::__private::http::{HeaderName, HeaderValue};
use specc_grpc::MetadataMap;

#[derive(Clone)]
pub struct Header {
    pub name: HeaderName,
    pub value: HeaderValue,
}

/// What gRPC or HTTP/2 would drop, overwrite or refuse.
fn is_reserved(name: &str) -> bool {
    #[rustfmt::skip]
    const NAMES: [&str; 15] = [
        "connection", "content-length", "content-type", "keep-alive", "proxy-connection", "te",
        "transfer-encoding", "upgrade", "user-agent",
        "grpc-accept-encoding", "grpc-encoding", "grpc-message", "grpc-message-type", "grpc-status",
        "grpc-timeout",
    ];
    NAMES.contains(&name)
}

pub fn header(text: &str) -> Result<Header, &'static str> {
    let (name, value) = text.split_once(':').ok_or("write it as NAME:VALUE")?;
    let name: HeaderName =
        name.trim().parse().map_err(|_| "a name has only letters, digits, `-`, `_` and `.`")?;
    if is_reserved(name.as_str()) {
        return Err("the protocol sets this header itself");
    }
    let value = HeaderValue::from_str(value.trim()).ok().filter(|value| value.to_str().is_ok());
    let value =
        value.ok_or("a value is printable ASCII, or base64 under a name that ends in `-bin`")?;
    if name.as_str().ends_with("-bin") && !is_base64(&name, &value) {
        return Err("a name that ends in `-bin` takes base64");
    }
    Ok(Header { name, value })
}

fn is_base64(name: &HeaderName, value: &HeaderValue) -> bool {
    let mut metadata = MetadataMap::new();
    metadata.as_mut().insert(name, value.clone());
    metadata.get_bin(name.as_str()).is_some_and(|value| value.to_bytes().is_ok())
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    const EXPECTED: &str = "write a number above 0, alone for seconds or with ms, s, m or h";
    let number = text.trim_end_matches(char::is_alphabetic);
    let seconds_each = match &text[number.len()..] {
        "ms" => 0.001,
        "" | "s" => 1.0,
        "m" => 60.0,
        "h" => 3600.0,
        _ => return Err(EXPECTED),
    };
    match number.trim().parse::<f64>() {
        Ok(count) if count > 0.0 => {
            Ok(Duration::try_from_secs_f64(count * seconds_each).unwrap_or(Duration::MAX))
        }
        _ => Err(EXPECTED),
    }
}
