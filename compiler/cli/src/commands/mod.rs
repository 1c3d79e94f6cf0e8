//! One file for each subcommand.

mod breaking;
mod check;
mod compile;
mod completions;
mod decode;
mod describe;
mod doc;
mod encode;
mod fingerprint;
mod fmt;
mod import;
mod inspect;
mod lint;
mod lock;
mod lsp;
mod symatem;
mod udxf;

pub use compile::Compile;

use crate::failure::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Compile(Compile),
    Check(check::Check),
    Lint(lint::Lint),
    Fmt(fmt::Fmt),
    Doc(doc::Doc),
    Lsp(lsp::Lsp),
    Fingerprint(fingerprint::Fingerprint),
    Lock(lock::Lock),
    Breaking(breaking::Breaking),
    Encode(encode::Encode),
    Decode(decode::Decode),
    Inspect(inspect::Inspect),
    Describe(describe::Describe),
    #[cfg(feature = "call")]
    Call(crate::call::Call),
    Import(import::Import),
    Udxf(udxf::Udxf),
    Symatem(symatem::Symatem),
    Completions(completions::Completions),
}

impl Command {
    /// `interface` describes the whole command line.
    pub fn run(self, interface: fn() -> clap::Command) -> Result {
        match self {
            Self::Compile(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Fingerprint(command) => command.run(),
            Self::Lint(command) => command.run(),
            Self::Fmt(command) => command.run(),
            Self::Doc(command) => command.run(),
            Self::Lsp(command) => command.run(),
            Self::Lock(command) => command.run(),
            Self::Breaking(command) => command.run(),
            Self::Encode(command) => command.run(),
            Self::Decode(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Describe(command) => command.run(),
            #[cfg(feature = "call")]
            Self::Call(command) => command.run(),
            Self::Import(command) => command.run(),
            Self::Udxf(command) => command.run(),
            Self::Symatem(command) => command.run(),
            Self::Completions(command) => command.run(interface()),
        }
    }
}
