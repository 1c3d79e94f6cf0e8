//! The `specc` command.

mod baseline;
#[cfg(feature = "call")]
mod call;
mod commands;
mod data;
mod diff;
mod failure;
mod form;
mod generator_options;
mod git;
mod hints;
mod io;
mod limits;
mod lines;
mod message_format;
mod origin;
mod progress;
mod protobuf;
mod schemas;
mod values;

use std::ffi::OsStr;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::Command;

/// Compiles .spec, .layout and Durable schemas to Rust, and works with their data.
///
/// With no subcommand it compiles.
#[derive(Parser)]
#[command(
    name = "specc",
    version,
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true
)]
#[command(after_help = "Example:\n  specc -I schemas -o src/generated.rs")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    compile: commands::Compile,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    if let Some(meant) = std::env::args_os()
        .nth(1)
        .filter(|_| cli.command.is_none())
        .and_then(|first| misspelled_subcommand(&first))
    {
        return failure::Failure::Usage(format!(
            "there is no such subcommand or path: did you mean `{meant}`?"
        ))
        .report();
    }
    match cli.command.unwrap_or(Command::Compile(cli.compile)).run(Cli::command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

/// With no subcommand the first argument is an input, so clap cannot suggest one.
fn misspelled_subcommand(first: &OsStr) -> Option<String> {
    let is_root =
        |argument: &[u8]| argument.starts_with(b"-I") || argument.starts_with(b"--include");
    let has_roots = std::env::args_os().any(|argument| is_root(argument.as_encoded_bytes()));
    let word = first.to_str().filter(|word| !has_roots && !Path::new(word).exists())?;
    Cli::command()
        .get_subcommands()
        .map(|command| command.get_name().to_owned())
        .find(|name| strsim::osa_distance(word, name) == 1)
}
