use crate::failure::Result;
use crate::io::Output;
use crate::schemas::{Schemas, load_for_reflection};

/// Print the schemas as JSON, for generators that others write
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc describe schemas -o schemas.json")]
pub struct Describe {
    #[command(flatten)]
    schemas: Schemas,
    #[command(flatten)]
    output: Output,
}

impl Describe {
    pub fn run(self) -> Result {
        let schema = load_for_reflection(&self.schemas.inputs()?)?;
        self.output.text(format_args!("{}\n", schema.describe()))
    }
}
