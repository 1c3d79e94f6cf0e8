use specc_udxf::Encoding;

use crate::failure::Result;
use crate::form::{read_udxf, udxf_bytes};
use crate::io::{Input, Output};
use crate::limits::Depth;
use crate::origin::Origin;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Text,
    Json,
    Binary,
}

/// Convert UDXF between its text, JSON and binary encodings
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc udxf --from text --to binary value.udxf -o value.bin")]
pub struct Udxf {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    /// The encoding to read
    #[arg(long, value_name = "ENCODING")]
    from: Form,
    /// The encoding to write
    #[arg(long, value_name = "ENCODING")]
    to: Form,
    /// Indent text, as on a terminal
    #[arg(long)]
    pretty: bool,
    #[command(flatten)]
    depth: Depth,
}

impl Udxf {
    pub fn run(self) -> Result {
        let [from, to] = [self.from, self.to].map(|form| match form {
            Form::Text => Encoding::Text,
            Form::Json => Encoding::Json,
            Form::Binary => Encoding::Binary,
        });
        let Self { input, output, pretty, depth, .. } = &self;
        depth.run(|limits| {
            let origin = Origin::whole(input, output);
            let given =
                if from == Encoding::Binary { input.bytes()? } else { input.text()?.into_bytes() };
            let value = read_udxf(&given, from, limits, origin)?;
            let bytes = udxf_bytes(&value, to, *pretty || output.is_terminal(), limits, origin)?;
            if to == Encoding::Binary { output.binary(&bytes) } else { output.bytes(&bytes) }
        })
    }
}
