//! Key files. A key is never an argument, and is never printed.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use specc_symatem::{EncryptionKey, SigningKey};
use zeroize::Zeroizing;

use super::files::refusal;
use crate::failure::{Failure, Result};
use crate::io::{Input, cannot};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Signing,
    Encryption,
}

/// Make a new key file, which only its owner can read
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc symatem keygen --kind signing -o me.key")]
pub struct Keygen {
    /// What the key is for
    #[arg(long)]
    kind: Kind,
    /// The new file. A signing key's public half goes to FILE.pub
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

const OWNER_ONLY: u32 = 0o600;
const ANYONE: u32 = 0o666;

impl Keygen {
    pub fn run(&self) -> Result {
        if self.output == Path::new("-") {
            return Err(Failure::Usage("a key is never printed: name a file".to_owned()));
        }
        if let Kind::Encryption = self.kind {
            return create(
                &self.output,
                &EncryptionKey::generate().map_err(Failure::new)?.to_text(),
                OWNER_ONLY,
            );
        }
        let (key, mut public) =
            (SigningKey::generate().map_err(Failure::new)?, self.output.clone());
        public.as_mut_os_string().push(".pub");
        create(&self.output, &key.to_text(), OWNER_ONLY)?;
        create(&public, &key.verifying_key().to_text(), ANYONE)
            .inspect_err(|_| _ = fs::remove_file(&self.output))
    }
}

fn create(path: &Path, text: &str, #[cfg_attr(not(unix), allow(unused))] mode: u32) -> Result {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
    let mut file =
        options.write(true).create_new(true).open(path).map_err(|error| match error.kind() {
            std::io::ErrorKind::AlreadyExists => Failure::new(format_args!(
                "{} exists, and a key file is never overwritten",
                path.display()
            )),
            _ => cannot("create", path, &error),
        })?;
    file.write_all(text.as_bytes()).and_then(|()| file.sync_all()).map_err(|error| {
        let _ = fs::remove_file(path);
        cannot("write", path, &error)
    })
}

pub fn read<K>(
    path: Option<&Path>,
    parse: fn(&str) -> specc_symatem::Result<K>,
) -> Result<Option<K>> {
    let Some(path) = path else { return Ok(None) };
    if !path.exists() {
        // The name is not repeated, in case it is the key itself.
        return Err(Failure::new(
            "a KEYFILE does not exist: give the path of a file that `specc symatem keygen` made",
        ));
    }
    let input = Input::at(path);
    parse(&Zeroizing::new(input.text()?)).map(Some).map_err(refusal(&input.name()))
}
