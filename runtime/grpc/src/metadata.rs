//! Looking at metadata, and passing it on from one call to another.

use http::HeaderMap;
use tonic::metadata::MetadataMap;

/// Among a call's few headers this is quicker than a lookup, which parses and hashes `name`.
pub fn has_header(headers: &HeaderMap, name: &str) -> bool {
    headers.keys().any(|key| key.as_str() == name)
}

/// Removes what describes the body that `metadata` arrived with, and would be false of another.
pub fn forget_body(metadata: &mut MetadataMap) {
    if metadata.is_empty() {
        return;
    }
    for name in ["content-length", "grpc-accept-encoding", "grpc-encoding"] {
        metadata.remove(name);
    }
}

/// Adds the entries of `defaults` whose names `metadata` does not have.
pub fn add_missing(metadata: &mut MetadataMap, defaults: &MetadataMap) {
    let (headers, defaults) = (metadata.as_mut(), defaults.as_ref());
    for name in defaults.keys() {
        if !headers.contains_key(name) {
            for value in defaults.get_all(name) {
                headers.append(name, value.clone());
            }
        }
    }
}

/// Adds the entries of `trailers` but for the status, after any that have the same name.
pub fn append_trailers(metadata: &mut MetadataMap, trailers: &MetadataMap) {
    for (name, value) in trailers.as_ref() {
        if name.as_str() != "grpc-status" {
            // A map holds 32,768 names, and a peer that sends more loses the rest.
            let _ = metadata.as_mut().try_append(name, value.clone());
        }
    }
}
