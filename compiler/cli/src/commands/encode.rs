use std::io::Write;

use flate2::write::GzEncoder;

use crate::data::{self, Data};
use crate::failure::{Failure, Result};
use crate::form::{self, Form};
use crate::io::{Input, Output};
use crate::progress;

/// Turn JSON or UDXF into bytes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc encode -s schemas -t shop.Order order.json -o order.bin")]
pub struct Encode {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    /// The form to read
    #[arg(long, value_name = "FORM", value_enum, default_value_t)]
    from: Form,
    /// Compress a Durable file as a whole
    #[arg(long)]
    gzip: bool,
    #[command(flatten)]
    data: Data,
}

impl Encode {
    pub fn run(self) -> Result {
        let Self { input, output, from, gzip, data } = &self;
        output.refuse_terminal()?;
        data.run(|codec, limits| {
            if *gzip && !codec.is_durable_file() {
                return Err(Failure::Usage("`--gzip` is only for Durable files".to_owned()));
            }
            let encoded = match from.udxf() {
                Some(encoding) => form::read_udxf(encoding, limits, input, output)
                    .map(|udxf| progress::showing(None, |_| codec.encode_udxf(&udxf))),
                None => {
                    input.text().map(|json| progress::showing(None, |_| codec.encode_json(&json)))
                }
            };
            let bytes = encoded?.map_err(|error| data::failure(error, input, output))?;
            if !gzip {
                return output.binary(&bytes);
            }
            output.stream(|out| {
                let mut packer = GzEncoder::new(out, flate2::Compression::default());
                packer
                    .write_all(&bytes)
                    .and_then(|()| packer.try_finish())
                    .map_err(|error| output.failure(error))
            })
        })
    }
}
