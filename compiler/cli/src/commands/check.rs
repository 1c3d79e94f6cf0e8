use crate::failure::Result;
use crate::message_format::MessageFormat;
use crate::schemas::Schemas;

/// Report errors and warnings, and generate nothing
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc check schemas --message-format json")]
pub struct Check {
    #[command(flatten)]
    schemas: Schemas,
    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: MessageFormat,
}

impl Check {
    pub fn run(self) -> Result {
        self.message_format.load(&self.schemas.inputs()?).map(drop)
    }
}
