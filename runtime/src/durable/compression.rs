//! Gzip streams. Without the feature `gzip`, each use is an error.

use alloc::vec::Vec;

use crate::error::{Result, error};

pub(super) const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Unpacks a file that is gzipped as a whole, as aardvark.algodat may write it.
#[cfg(feature = "gzip")]
pub fn gunzip(file: &[u8], limits: crate::Limits) -> Result<Vec<u8>> {
    let plain = inflate(file, limits.expanded_bytes, 0)?;
    crate::limits::Budget::new(limits).spend_expanded(plain.len(), 0).map(|()| plain)
}

/// Unpacks at most one byte more than `most`.
#[cfg(feature = "gzip")]
pub(super) fn inflate(packed: &[u8], most: usize, offset: usize) -> Result<Vec<u8>> {
    use std::io::Read;
    let mut stream =
        flate2::bufread::MultiGzDecoder::new(packed).take((most as u64).saturating_add(1));
    let mut plain = Vec::new();
    loop {
        // Left to itself the vector would double, to twice the limit.
        let step = plain.len().max(1 << 16).min(stream.limit() as usize);
        plain.reserve_exact(step);
        match stream.by_ref().take(step as u64).read_to_end(&mut plain) {
            Ok(read) if read == step && step > 0 => {}
            Ok(_) => return Ok(plain),
            Err(cause) => {
                return Err(error!(Malformed, offset, "the gzip stream is damaged: {cause}"));
            }
        }
    }
}

#[cfg(feature = "gzip")]
pub(super) fn deflate(plain: &[u8], offset: usize) -> Result<Vec<u8>> {
    use std::io::Write;
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    let packed = encoder.write_all(plain).and_then(|()| encoder.finish());
    packed.map_err(|cause| error!(Unsupported, offset, "cannot compress the value: {cause}"))
}

#[cfg(not(feature = "gzip"))]
pub(super) fn inflate(packed: &[u8], _most: usize, offset: usize) -> Result<Vec<u8>> {
    deflate(packed, offset)
}

#[cfg(not(feature = "gzip"))]
pub(super) fn deflate(_plain: &[u8], offset: usize) -> Result<Vec<u8>> {
    Err(error!(Unsupported, offset, "a GZipped value needs the feature `gzip` of specc-runtime"))
}
