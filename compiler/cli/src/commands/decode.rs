use specc_compiler::data::JsonStyle;

use crate::data::{self, Data};
use crate::failure::Result;
use crate::form::{self, Form};
use crate::io::{Input, Output};
use crate::progress;

/// Turn bytes into JSON or UDXF
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc decode -s schemas -t shop.Order order.bin")]
pub struct Decode {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    /// The form to write
    #[arg(long, value_name = "FORM", value_enum, default_value_t)]
    to: Form,
    /// Indent the output, as on a terminal
    #[arg(long)]
    pretty: bool,
    #[command(flatten)]
    data: Data,
}

impl Decode {
    pub fn run(self) -> Result {
        let Self { input, output, to, pretty, data } = &self;
        let is_pretty = *pretty || output.is_terminal();
        data.run(|codec, limits| {
            let file = input.bytes()?;
            let bytes =
                codec.unpacked(&file).map_err(|error| data::failure(error, input, output))?;
            let failed = |error| data.undecodable(error, &bytes, limits, input, output);
            if let Some(encoding) = to.udxf() {
                let value = progress::showing(None, |_| codec.to_udxf(&bytes)).map_err(failed)?;
                return form::write_udxf(&value, encoding, is_pretty, limits, input, output);
            }
            let style = if is_pretty { JsonStyle::Pretty } else { JsonStyle::Compact };
            output.stream(|out| {
                let mut write = |done: &dyn Fn(usize)| codec.to_json(&bytes, style, out, done);
                // JSON that scrolls past is progress enough, and a bar would garble it.
                if output.is_terminal() {
                    write(&|_| {})
                } else {
                    progress::showing(Some(bytes.len()), write)
                }
                .map_err(failed)
            })
        })
    }
}
