use std::io::{BufWriter, Write};

use specc_reflect::Extent;

use crate::data::{Data, Typed};
use crate::failure::Result;
use crate::io::{Input, Output};
use crate::origin::{Origin, Part};
use crate::values;

/// Show offsets and hex beside the tree of what the bytes mean
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc inspect -s schemas -t shop.Order order.bin")]
pub struct Inspect {
    #[command(flatten)]
    input: Input,
    /// Show every element, character and byte of long values, and redacted ones
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    data: Data,
}

impl Inspect {
    pub fn run(self) -> Result {
        let output = &Output::default();
        let whole = Origin::whole(&self.input, output);
        self.data.run(|typed| {
            let out = &mut BufWriter::new(anstream::stdout().lock());
            let inspected = if self.data.frames {
                values::each_frame(whole, typed.limits, out, &mut |bytes, origin, out| {
                    self.inspect(&typed, bytes, origin, out)
                })
            } else {
                self.inspect(&typed, &self.input.bytes()?, whole, out)
            };
            inspected.and(out.flush().map_err(|error| output.failure(error)))
        })
    }

    fn inspect(
        &self,
        typed: &Typed<'_>,
        packed: &[u8],
        origin: Origin<'_>,
        out: &mut dyn Write,
    ) -> Result {
        if let Part::Frame { number, offset } = origin.part {
            let (gap, len) = (if number == 1 { "" } else { "\n" }, packed.len());
            writeln!(
                out,
                "{gap}frame {number} starts at byte {offset}, and its value has {len} bytes"
            )
            .map_err(|error| origin.output.failure(error))?;
        }
        let bytes = typed.codec.unpacked(packed).map_err(|error| origin.refusal(error, None))?;
        let extent = if self.all { Extent::Full } else { Extent::Short };
        let inspected = typed.codec.inspect(&bytes, out, extent);
        inspected.map_err(|error| typed.undecodable(error, &bytes, origin))
    }
}
