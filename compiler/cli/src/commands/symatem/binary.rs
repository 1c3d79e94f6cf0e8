//! To the binary form and back.

use std::path::PathBuf;

use clap::Args;
use specc_symatem::{Diff, EncryptionKey, Packing, SigningKey, VerifyingKey};

use super::files::{Json, Reader, refusal};
use super::keys;
use crate::failure::Result;
use crate::io::{Input, Output};

/// Write a diff in the binary form
#[derive(Args)]
#[command(
    after_help = "Example:\n  specc symatem pack change.json --compress --sign me.key -o change.sym"
)]
pub struct Pack {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    /// Compress it with zstd
    #[arg(long)]
    compress: bool,
    /// Encrypt it with this encryption key
    #[arg(long, value_name = "KEYFILE")]
    encrypt: Option<PathBuf>,
    /// Sign it with this signing key
    #[arg(long, value_name = "KEYFILE")]
    sign: Option<PathBuf>,
}

impl Pack {
    pub fn run(&self, reader: &Reader) -> Result {
        let encrypt = keys::read(self.encrypt.as_deref(), EncryptionKey::from_text)?;
        let sign = keys::read(self.sign.as_deref(), SigningKey::from_text)?;
        let mut packing = Packing::default();
        (packing.compress, packing.encrypt, packing.sign, packing.limits) =
            (self.compress, encrypt.as_ref(), sign.as_ref(), reader.limits());
        let packed = reader.diff(&self.input)?.pack(packing);
        self.output.binary(&packed.map_err(refusal(&self.input.name()))?)
    }
}

/// Turn the binary form back into JSON
#[derive(Args)]
#[command(after_help = "Example:\n  specc symatem unpack change.sym --verify me.key.pub")]
pub struct Unpack {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    json: Json,
    /// Require that it is encrypted with this key
    #[arg(long, value_name = "KEYFILE")]
    decrypt: Option<PathBuf>,
    /// Require a signature that this public key accepts
    #[arg(long, value_name = "KEYFILE")]
    verify: Option<PathBuf>,
}

impl Unpack {
    pub fn run(&self, reader: &Reader) -> Result {
        let decrypt = keys::read(self.decrypt.as_deref(), EncryptionKey::from_text)?;
        let verify = keys::read(self.verify.as_deref(), VerifyingKey::from_text)?;
        let mut unpacking = reader.unpacking();
        (unpacking.decrypt, unpacking.verify) = (decrypt.as_ref(), verify.as_ref());
        let diff = Diff::unpack(&self.input.bytes()?, unpacking);
        self.json.write(&diff.map_err(refusal(&self.input.name()))?)
    }
}
