use std::io::Write;

use specc_reflect::{Format, JsonStyle};
use specc_udxf::Encoding;

use crate::data::{Data, Typed};
use crate::failure::{Failure, Result};
use crate::form::{self, Form};
use crate::io::{Input, Output};
use crate::origin::Origin;
use crate::protobuf::{self, Protos};
use crate::{progress, values};

/// Turn bytes into JSON, UDXF or Protocol Buffers
#[derive(clap::Args)]
#[command(after_help = "Example:
  specc decode -s schemas -t shop.Order order.bin
  specc decode -s schemas -t shop.Order --frames --select 'lines[*].price' orders.log
  specc decode -I schemas -s shop/v1 -t Order --to protobuf --proto protos order.bin -o back.pb")]
pub struct Decode {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    /// The form to write
    #[arg(long, value_name = "FORM", value_enum, default_value_t)]
    to: Form,
    /// Print only the part at PATH, such as lines[2].price or lines[*].price
    #[arg(long, value_name = "PATH")]
    select: Option<String>,
    /// Indent the output, as on a terminal
    #[arg(long)]
    pretty: bool,
    /// With `--to protobuf`, pass over fields that the .proto files lack, instead of refusing them
    #[arg(long)]
    ignore_unknown: bool,
    #[command(flatten)]
    protos: Protos,
    #[command(flatten)]
    data: Data,
}

impl Decode {
    pub fn run(self) -> Result {
        if self.select.is_some() && self.to != Form::Json {
            return Err(Failure::Usage("`--select` prints only JSON".to_owned()));
        }
        if self.ignore_unknown && self.to != Form::Protobuf {
            let message = "`--ignore-unknown` is only for `--to protobuf`";
            return Err(Failure::Usage(message.to_owned()));
        }
        self.protos.check_usage(self.to, "--to")?;
        let lossy = [
            ("--select", self.select.is_some()),
            ("--ignore-unknown", self.ignore_unknown),
            ("--frames", self.data.frames),
        ];
        self.output.spare_input(&self.input, &lossy)?;
        if matches!(self.to, Form::UdxfBinary | Form::Protobuf) {
            self.output.refuse_terminal()?;
        }
        let whole = Origin::whole(&self.input, &self.output);
        self.data.run(|typed| {
            if let Some(path) = &self.select {
                typed.codec.check_path(path).map_err(|error| wrong_path(&error))?;
            }
            let target = match self.to {
                Form::Json => Target::Json,
                Form::UdxfText => Target::Udxf(Encoding::Text),
                Form::UdxfJson => Target::Udxf(Encoding::Json),
                Form::UdxfBinary => Target::Udxf(Encoding::Binary),
                Form::Protobuf => {
                    let converter = self.protos.converter(&typed, self.ignore_unknown)?;
                    return protobuf::decode(converter, &typed, whole);
                }
            };
            let decoder = Decoder { flags: &self, target, style: self.style(), typed };
            if self.data.frames {
                return self.output.stream(|out| {
                    values::each_frame(
                        whole,
                        decoder.typed.limits,
                        out,
                        &mut |bytes, origin, out| decoder.write(bytes, origin, out, &|_| {}),
                    )
                });
            }
            let bytes = self.input.bytes()?;
            self.output.stream(|out| decoder.write_whole(&bytes, whole, out))
        })
    }

    fn style(&self) -> JsonStyle {
        match (self.pretty, self.output.is_terminal(), self.data.frames) {
            (true, ..) | (false, true, false) => JsonStyle::Pretty,
            (false, true, true) => JsonStyle::TerminalLine,
            (false, false, _) => JsonStyle::Compact,
        }
    }
}

fn wrong_path(error: &specc_reflect::Error) -> Failure {
    Failure::with_help(error.message(), error.help().map(str::to_owned))
}

/// The forms that need nothing but the schema.
#[derive(Clone, Copy)]
enum Target {
    Json,
    Udxf(Encoding),
}

struct Decoder<'d> {
    flags: &'d Decode,
    target: Target,
    style: JsonStyle,
    typed: Typed<'d>,
}

impl Decoder<'_> {
    fn write_whole(&self, bytes: &[u8], origin: Origin<'_>, out: &mut dyn Write) -> Result {
        // Text that scrolls past is progress enough, and a bar would garble it.
        if origin.output.is_terminal() {
            return self.write(bytes, origin, out, &|_| {});
        }
        let tells_progress = self.flags.to == Form::Json && self.flags.select.is_none();
        let total = tells_progress.then_some(bytes.len());
        progress::showing(total, |done| self.write(bytes, origin, out, done))
    }

    /// Writes one value in the form that was asked for.
    fn write(
        &self,
        packed: &[u8],
        origin: Origin<'_>,
        out: &mut dyn Write,
        done: &dyn Fn(usize),
    ) -> Result {
        let bytes =
            self.typed.codec.unpacked(packed).map_err(|error| origin.refusal(error, None))?;
        match self.target {
            Target::Json => self.json(&bytes, origin, out, done),
            Target::Udxf(encoding) => self.udxf(encoding, &bytes, origin, out),
        }
    }

    fn json(
        &self,
        bytes: &[u8],
        origin: Origin<'_>,
        out: &mut dyn Write,
        done: &dyn Fn(usize),
    ) -> Result {
        let codec = &self.typed.codec;
        let written = match &self.flags.select {
            Some(path) => self.selected(path, bytes, out),
            None => codec.write_json(bytes, out, self.style, done),
        };
        written.map_err(|error| self.typed.undecodable(error, bytes, origin))?;
        out.write_all(b"\n").map_err(|error| origin.output.failure(error))
    }

    fn selected(&self, path: &str, bytes: &[u8], out: &mut dyn Write) -> specc_reflect::Result<()> {
        let codec = &self.typed.codec;
        // Only Spec has tables. Elsewhere bytes of another type would give a part that looks right.
        if codec.format() != Format::Spec {
            codec.verify(bytes)?;
        }
        codec.read(bytes)?.select(path)?.write_json(out, self.style)
    }

    fn udxf(
        &self,
        encoding: Encoding,
        bytes: &[u8],
        origin: Origin<'_>,
        out: &mut dyn Write,
    ) -> Result {
        let Typed { codec, limits, flags, .. } = &self.typed;
        let value =
            codec.to_udxf(bytes).map_err(|error| self.typed.undecodable(error, bytes, origin))?;
        let is_pretty = self.style == JsonStyle::Pretty;
        let udxf = form::udxf_bytes(&value, encoding, is_pretty, *limits, origin)?;
        if encoding == Encoding::Binary && flags.frames {
            return values::write_frame(&udxf, *limits, origin, out);
        }
        out.write_all(&udxf).map_err(|error| origin.output.failure(error))
    }
}
