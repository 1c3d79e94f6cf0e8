//! The binary form: a header, then the diff, perhaps compressed, encrypted and signed in that order.

use std::borrow::Cow;
use std::io::Read;

use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, KeyInit, Payload};
use ed25519_dalek::{SIGNATURE_LENGTH, Signature, Signer};

use crate::budget::{check_expanded, reserve};
use crate::error::{Error, Result, ensure, error};
use crate::keys::random;
use crate::{Diff, EncryptionKey, Limits, SigningKey, VerifyingKey, binary};

const MAGIC: &[u8; 4] = b"\x89SYM";
const VERSION: u8 = 1;
const COMPRESSED: u8 = 1;
const ENCRYPTED: u8 = 2;
const SIGNED: u8 = 4;
const NONCE_LEN: usize = 24;

/// What to do to a diff when packing it. The default is nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Packing<'k> {
    /// Whether to compress it with zstd.
    pub compress: bool,
    /// The key to encrypt it with.
    pub encrypt: Option<&'k EncryptionKey>,
    /// The key to sign it with.
    pub sign: Option<&'k SigningKey>,
    /// `expanded_bytes` bounds what may be compressed, as it bounds what may be unpacked.
    pub limits: Limits,
}

/// What to require of a packed diff. The default is nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Unpacking<'k> {
    /// The key that it must be encrypted with.
    pub decrypt: Option<&'k EncryptionKey>,
    /// The key that it must be signed by. With none, a signature is not checked.
    pub verify: Option<&'k VerifyingKey>,
    /// `expanded_bytes` bounds what it may unpack to.
    pub limits: Limits,
}

fn cipher(key: &EncryptionKey) -> XChaCha20Poly1305 {
    XChaCha20Poly1305::new((&*key.0).into())
}

impl Diff {
    /// Whether `bytes` begin as the binary form does.
    pub fn is_packed(bytes: &[u8]) -> bool {
        bytes.starts_with(MAGIC)
    }

    /// The binary form.
    pub fn pack(&self, packing: Packing<'_>) -> Result<Vec<u8>> {
        let steps = [
            (packing.compress, COMPRESSED),
            (packing.encrypt.is_some(), ENCRYPTED),
            (packing.sign.is_some(), SIGNED),
        ];
        let mut file =
            [&MAGIC[..], &[VERSION, steps.iter().filter(|step| step.0).map(|step| step.1).sum()]]
                .concat();
        let mut body = binary::write(self)?;
        if packing.compress {
            check_expanded(body.len() as u64, packing.limits)?;
            body = zstd::bulk::compress(&body, zstd::DEFAULT_COMPRESSION_LEVEL)
                .map_err(|cause| error!(System, "cannot compress: {cause}"))?;
        }
        if let Some(key) = packing.encrypt {
            let nonce = *random::<NONCE_LEN>()?;
            file.extend(nonce);
            body = cipher(key)
                .encrypt(&nonce.into(), Payload { msg: &body, aad: &file })
                .map_err(|_| error!(System, "the diff is too large to encrypt"))?;
        }
        file.append(&mut body);
        file.extend(packing.sign.map(|key| key.0.sign(&file).to_bytes()).into_iter().flatten());
        Ok(file)
    }

    /// Reads the binary form. A signature is checked before anything is decrypted or unpacked.
    pub fn unpack(file: &[u8], unpacking: Unpacking<'_>) -> Result<Self> {
        let cut_off = || error!(Malformed, "the file is cut off");
        let rest = file
            .strip_prefix(MAGIC)
            .ok_or_else(|| error!(Malformed, "this is not a packed Symatem diff"))?;
        let (&[version, steps], mut body) = rest.split_first_chunk().ok_or_else(cut_off)?;
        ensure!(
            version == VERSION && steps <= COMPRESSED | ENCRYPTED | SIGNED,
            Malformed,
            "the file is of a newer version, or its header is damaged"
        );
        let header_len = file.len() - body.len();

        ensure!(
            steps & SIGNED != 0 || unpacking.verify.is_none(),
            Untrusted,
            "the file is not signed"
        );
        if steps & SIGNED != 0 {
            let signature;
            (body, signature) = body.split_last_chunk::<SIGNATURE_LENGTH>().ok_or_else(cut_off)?;
            let is_valid = |key: &VerifyingKey| {
                key.0
                    .verify_strict(
                        &file[..header_len + body.len()],
                        &Signature::from_bytes(signature),
                    )
                    .is_ok()
            };
            ensure!(
                unpacking.verify.is_none_or(is_valid),
                Untrusted,
                "the signature is wrong: another key made it, or the file was changed"
            );
        }

        let body = match (steps & ENCRYPTED != 0, unpacking.decrypt) {
            (false, None) => Cow::Borrowed(body),
            (false, Some(_)) => return Err(error!(Untrusted, "the file is not encrypted")),
            (true, None) => {
                return Err(error!(Untrusted, "the file is encrypted, and no key was given"));
            }
            (true, Some(key)) => {
                let (nonce, msg) = body.split_first_chunk::<NONCE_LEN>().ok_or_else(cut_off)?;
                let plain = cipher(key)
                    .decrypt(nonce.into(), Payload { msg, aad: &file[..header_len + NONCE_LEN] });
                Cow::Owned(plain.map_err(|_| {
                    error!(
                        Untrusted,
                        "the file does not decrypt: the key is wrong, or the file was changed"
                    )
                })?)
            }
        };
        if steps & COMPRESSED == 0 {
            binary::read(&body)
        } else {
            binary::read(&decompress(&body, unpacking.limits)?)
        }
    }
}

fn damaged(cause: std::io::Error) -> Error {
    error!(Malformed, "the zstd frame is damaged: {cause}")
}

/// The frame must state its size, so that a bomb is refused before any of it is unpacked.
fn decompress(frame: &[u8], limits: Limits) -> Result<Vec<u8>> {
    let size = zstd::zstd_safe::get_frame_content_size(frame).ok().flatten();
    let size = size.ok_or_else(|| {
        error!(
            Malformed,
            "the zstd frame does not state its size, so the size limit cannot be checked"
        )
    })?;
    check_expanded(size, limits)?;
    let mut decoder = zstd::Decoder::with_buffer(frame).map_err(damaged)?;
    let mut plain = Vec::new();
    while plain.len() as u64 <= size {
        // Memory follows what has been unpacked, and not the size that is stated.
        let step = (plain.len().max(1 << 16) as u64).min((size - plain.len() as u64) + 1);
        reserve(&mut plain, step as usize)?;
        if (decoder.by_ref().take(step).read_to_end(&mut plain).map_err(damaged)? as u64) < step {
            break;
        }
    }
    ensure!(
        plain.len() as u64 == size,
        Malformed,
        "the zstd frame does not unpack to its stated size"
    );
    Ok(plain)
}
