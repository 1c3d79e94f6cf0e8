//! Keys, and the one line of text that a key file holds.

use std::fmt;

use zeroize::Zeroizing;

use crate::error::{Result, ensure, error};

const PREFIX: &str = "specc-symatem";
const VERSION: &str = "1";
const SIGNING: &str = "signing-key";
const PUBLIC: &str = "public-key";
const ENCRYPTION: &str = "encryption-key";

pub(crate) fn random<const N: usize>() -> Result<Zeroizing<[u8; N]>> {
    let mut bytes = Zeroizing::new([0; N]);
    getrandom::fill(&mut *bytes)
        .map_err(|cause| error!(System, "the system gave no random bytes: {cause}"))?;
    Ok(bytes)
}

fn to_text(kind: &str, bytes: &[u8; 32]) -> Zeroizing<String> {
    Zeroizing::new(
        [PREFIX, " ", kind, " ", VERSION, " ", &Zeroizing::new(hex::encode(bytes)), "\n"].concat(),
    )
}

/// No error quotes the text, which may be secret.
fn from_text(wanted: &str, text: &str) -> Result<Zeroizing<[u8; 32]>> {
    let [PREFIX, kind, version, digits] = text.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(error!(Malformed, "this is not a key file"));
    };
    let kind =
        if matches!(kind, SIGNING | PUBLIC | ENCRYPTION) { kind } else { "unknown kind of key" };
    ensure!(kind == wanted, Malformed, "expected the kind `{wanted}`, but this file has `{kind}`");
    ensure!(version == VERSION, Malformed, "this key file is of a newer version");
    let mut bytes = Zeroizing::new([0; 32]);
    hex::decode_to_slice(digits, &mut *bytes)
        .map_err(|_| error!(Malformed, "the key is not 64 hex digits"))?;
    Ok(bytes)
}

/// The secret Ed25519 key that signs. It is wiped when dropped.
pub struct SigningKey(pub(crate) ed25519_dalek::SigningKey);

impl SigningKey {
    /// A new key, from the system's randomness.
    pub fn generate() -> Result<Self> {
        random().map(|seed| Self(ed25519_dalek::SigningKey::from_bytes(&seed)))
    }

    /// Reads the content of a key file.
    pub fn from_text(text: &str) -> Result<Self> {
        from_text(SIGNING, text).map(|seed| Self(ed25519_dalek::SigningKey::from_bytes(&seed)))
    }

    /// The content of a key file, which is wiped when dropped.
    pub fn to_text(&self) -> impl std::ops::Deref<Target = String> + use<> {
        to_text(SIGNING, self.0.as_bytes())
    }

    /// The public key that checks its signatures.
    pub fn verifying_key(&self) -> VerifyingKey {
        VerifyingKey(self.0.verifying_key())
    }
}

/// The public Ed25519 key that checks a signature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VerifyingKey(pub(crate) ed25519_dalek::VerifyingKey);

impl VerifyingKey {
    /// Reads the content of a key file.
    pub fn from_text(text: &str) -> Result<Self> {
        ed25519_dalek::VerifyingKey::from_bytes(&*from_text(PUBLIC, text)?)
            .map(Self)
            .map_err(|_| error!(Malformed, "this is not a valid public key"))
    }

    /// The content of a key file.
    pub fn to_text(&self) -> String {
        to_text(PUBLIC, self.0.as_bytes()).to_string()
    }
}

/// The secret XChaCha20-Poly1305 key that encrypts and decrypts. It is wiped when dropped.
pub struct EncryptionKey(pub(crate) Zeroizing<[u8; 32]>);

impl EncryptionKey {
    /// A new key, from the system's randomness.
    pub fn generate() -> Result<Self> {
        random().map(Self)
    }

    /// Reads the content of a key file.
    pub fn from_text(text: &str) -> Result<Self> {
        from_text(ENCRYPTION, text).map(Self)
    }

    /// The content of a key file, which is wiped when dropped.
    pub fn to_text(&self) -> impl std::ops::Deref<Target = String> + use<> {
        to_text(ENCRYPTION, &self.0)
    }
}

impl fmt::Debug for SigningKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SigningKey").finish_non_exhaustive()
    }
}

impl fmt::Debug for EncryptionKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EncryptionKey").finish_non_exhaustive()
    }
}
