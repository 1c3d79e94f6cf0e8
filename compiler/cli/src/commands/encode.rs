use std::io::{self, Write};

use flate2::write::GzEncoder;
use specc_udxf::Encoding;

use crate::data::{Data, Typed};
use crate::failure::{Failure, Result};
use crate::form::{self, Form};
use crate::io::{Input, Output};
use crate::origin::Origin;
use crate::protobuf::{self, Protos};
use crate::{progress, values};

/// Turn JSON, UDXF or Protocol Buffers into bytes
#[derive(clap::Args)]
#[command(after_help = "Example:
  specc encode -s schemas -t shop.Order order.json -o order.bin
  specc encode -s schemas -t shop.Order --frames orders.jsonl -o orders.log
  specc encode -I schemas -s shop/v1 -t Order --from protobuf --proto protos old.pb -o order.bin")]
pub struct Encode {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    /// The form to read
    #[arg(long, value_name = "FORM", value_enum, default_value_t)]
    from: Form,
    /// Pass over keys and fields that the schema lacks, instead of refusing them
    #[arg(long)]
    ignore_unknown: bool,
    /// Compress a Durable file as a whole
    #[arg(long)]
    gzip: bool,
    #[command(flatten)]
    protos: Protos,
    #[command(flatten)]
    data: Data,
}

impl Encode {
    pub fn run(self) -> Result {
        self.protos.check_usage(self.from, "--from")?;
        self.output.refuse_terminal()?;
        let lossy = [("--ignore-unknown", self.ignore_unknown), ("--frames", self.data.frames)];
        self.output.spare_input(&self.input, &lossy)?;
        self.data.run(|mut typed| {
            if self.gzip && !typed.codec.is_durable_file() {
                return Err(Failure::Usage("`--gzip` is only for Durable files".to_owned()));
            }
            typed.codec = typed.codec.ignore_unknown(self.ignore_unknown);
            let encoder = Encoder { flags: &self, typed };
            match self.from {
                Form::Json => encoder.each_text(&|json, origin| encoder.json(json, origin)),
                Form::UdxfText => encoder.each_udxf_text(Encoding::Text),
                Form::UdxfJson => encoder.each_udxf_text(Encoding::Json),
                Form::UdxfBinary => encoder
                    .each_binary(&|udxf, origin| encoder.udxf(Encoding::Binary, udxf, origin)),
                Form::Protobuf => {
                    let converter = self.protos.converter(&encoder.typed, self.ignore_unknown)?;
                    protobuf::encode(converter, &encoder.typed, encoder.whole())
                }
            }
        })
    }
}

/// Makes the bytes of one value.
type Encoded<'e, T> = &'e dyn Fn(&T, Origin<'_>) -> Result<Vec<u8>>;

struct Encoder<'e> {
    flags: &'e Encode,
    typed: Typed<'e>,
}

impl Encoder<'_> {
    fn whole(&self) -> Origin<'_> {
        Origin::whole(&self.flags.input, &self.flags.output)
    }

    /// Encodes the input, or with `--frames` each of its lines.
    fn each_text(&self, encoded: Encoded<'_, str>) -> Result {
        let whole = self.whole();
        if !self.flags.data.frames {
            let bytes = whole.input.bytes()?;
            self.typed.refuse_encoded(&bytes, whole)?;
            return self.write_one(whole.input.decode(bytes)?.as_str(), encoded);
        }
        whole.output.stream(|out| {
            values::each_line(whole, out, &mut |line, origin, out| {
                self.write(&encoded(line, origin)?, origin, out)
            })
        })
    }

    /// Encodes the input, or with `--frames` each of its frames.
    fn each_binary(&self, encoded: Encoded<'_, [u8]>) -> Result {
        let whole = self.whole();
        if !self.flags.data.frames {
            return self.write_one(whole.input.bytes()?.as_slice(), encoded);
        }
        whole.output.stream(|out| {
            values::each_frame(whole, self.typed.limits, out, &mut |frame, origin, out| {
                self.write(&encoded(frame, origin)?, origin, out)
            })
        })
    }

    fn write_one<T: ?Sized>(&self, input: &T, encoded: Encoded<'_, T>) -> Result {
        let whole = self.whole();
        let bytes = progress::showing(None, |_| encoded(input, whole))?;
        whole.output.stream(|out| self.write(&bytes, whole, out))
    }

    fn json(&self, json: &str, origin: Origin<'_>) -> Result<Vec<u8>> {
        self.typed
            .codec
            .from_json(json)
            .map_err(|error| self.typed.unencodable(error, json, origin))
    }

    fn each_udxf_text(&self, encoding: Encoding) -> Result {
        self.each_text(&|text, origin| self.udxf(encoding, text.as_bytes(), origin))
    }

    fn udxf(&self, encoding: Encoding, udxf: &[u8], origin: Origin<'_>) -> Result<Vec<u8>> {
        let value = form::read_udxf(udxf, encoding, self.typed.limits, origin)?;
        self.typed.codec.from_udxf(&value).map_err(|error| origin.refusal(error, None))
    }

    /// Writes the bytes of one value, compressed and framed as the flags say.
    fn write(&self, bytes: &[u8], origin: Origin<'_>, out: &mut dyn Write) -> Result {
        let packed = self.flags.gzip.then(|| gzipped(bytes)).transpose();
        let packed = packed.map_err(|error| origin.output.failure(error))?;
        let bytes = packed.as_deref().unwrap_or(bytes);
        if self.flags.data.frames {
            return values::write_frame(bytes, self.typed.limits, origin, out);
        }
        out.write_all(bytes).map_err(|error| origin.output.failure(error))
    }
}

fn gzipped(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut packer = GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes)?;
    packer.finish()
}
