use specc_lsp::Ending;

use crate::failure::{Failure, Result};

/// Run the language server, for an editor to talk to on stdin and stdout
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc lsp --stdio")]
pub struct Lsp {
    /// Talk on stdin and stdout. It always does, but some editors pass this to every server
    #[arg(long)]
    stdio: bool,
}

impl Lsp {
    pub fn run(self) -> Result {
        match specc_lsp::serve() {
            Ok(Ending::Orderly) => Ok(()),
            // The protocol asks for the status 1 here.
            Ok(Ending::Abrupt) => Err(Failure::Reported),
            Err(error) => Err(Failure::new(format!("cannot talk to the editor: {error}"))),
        }
    }
}
