use std::io::{BufWriter, Write};

use specc_compiler::data::{DataError, Extent};

use crate::data::{self, Data};
use crate::failure::Result;
use crate::io::{Input, Output};

/// Show offsets and hex beside the tree of what the bytes mean
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc inspect -s schemas -t shop.Order order.bin")]
pub struct Inspect {
    #[command(flatten)]
    input: Input,
    /// Show every element, character and byte of long values
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    data: Data,
}

impl Inspect {
    pub fn run(self) -> Result {
        let (Self { input, all, data }, output) = (&self, &Output::default());
        data.run(|codec, limits| {
            let file = input.bytes()?;
            let bytes =
                codec.unpacked(&file).map_err(|error| data::failure(error, input, output))?;
            let mut out = BufWriter::new(anstream::stdout().lock());
            let inspected =
                codec.inspect(&bytes, if *all { Extent::Full } else { Extent::Short }, &mut out);
            inspected
                .and(out.flush().map_err(DataError::Output))
                .map_err(|error| data.undecodable(error, &bytes, limits, input, output))
        })
    }
}
