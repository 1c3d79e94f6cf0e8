use clap_complete::Shell;

use crate::failure::Result;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  specc completions bash > ~/.local/share/bash-completion/completions/specc"
)]
pub struct Completions {
    /// The shell that will read it
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut interface: clap::Command) -> Result {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut interface, "specc", &mut script);
        crate::io::print(String::from_utf8_lossy(&script))
    }
}
