//! What can be set on a client and on a server alike.

use specc_runtime::__private::spec::WireId;
use specc_runtime::Limits;
use tonic::codec::CompressionEncoding;

use crate::format::{Format, Side};

/// The limits that clients and servers start with: the runtime's, except that a message decodes to
/// at most 64 MiB.
pub fn default_limits() -> Limits {
    let mut limits = Limits::default();
    limits.expanded_bytes = 64 << 20;
    limits
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub format: Format,
    pub largest_message: usize,
    pub accepted: Vec<CompressionEncoding>,
    pub sent: Vec<CompressionEncoding>,
}

impl Settings {
    pub fn new(side: Side, wire: WireId) -> Self {
        Self {
            format: Format { side, wire, limits: default_limits() },
            largest_message: 4 << 20,
            accepted: vec![
                #[cfg(feature = "gzip")]
                CompressionEncoding::Gzip,
            ],
            sent: Vec::new(),
        }
    }
}
