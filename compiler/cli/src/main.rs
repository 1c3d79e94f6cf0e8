//! The `specc` command.

mod commands;
mod data;
mod diff;
mod failure;
mod git;
mod io;
mod progress;
mod schemas;

use std::process::ExitCode;

use clap::Parser;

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
    match cli.command.unwrap_or(Command::Compile(cli.compile)).run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
