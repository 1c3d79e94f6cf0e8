//! One file for each subcommand.

mod check;
mod compile;
mod completions;
mod fingerprint;

pub use compile::Compile;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Compile(Compile),
    Check(check::Check),
    Fingerprint(fingerprint::Fingerprint),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self) -> Result {
        match self {
            Self::Compile(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Fingerprint(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
