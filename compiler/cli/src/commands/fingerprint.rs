use specc_compiler::printable;

use crate::failure::Result;
use crate::schemas::Schemas;

/// Print the SHA-1 fingerprint of each Layout entity
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc fingerprint schemas/bank --wire es4j")]
pub struct Fingerprint {
    #[command(flatten)]
    schemas: Schemas,
}

impl Fingerprint {
    pub fn run(self) -> Result {
        let schema = self.schemas.load()?;
        let line = |(name, fingerprint): (String, &[u8])| {
            format!("{}  {}\n", hex::encode(fingerprint), printable(&name))
        };
        crate::io::print(schema.fingerprints().map(line).collect::<String>())
    }
}
