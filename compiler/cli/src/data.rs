//! The flags of every subcommand that reads or writes data.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use specc_compiler::data::{Codec, DataError, Framing, Selection};
use specc_compiler::{Diagnostics, Inputs, Schema};
use specc_udxf::{Encoding, Limits};

use crate::failure::{Failure, Result};
use crate::io::{Input, Output};
use crate::schemas::{MessageFormat, Roots};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Form {
    #[default]
    Json,
    UdxfText,
    UdxfJson,
    UdxfBinary,
}

impl Form {
    pub fn udxf(self) -> Option<Encoding> {
        match self {
            Self::Json => None,
            Self::UdxfText => Some(Encoding::Text),
            Self::UdxfJson => Some(Encoding::Json),
            Self::UdxfBinary => Some(Encoding::Binary),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Depth {
    /// How deeply data may nest
    #[arg(long, value_name = "LEVELS", default_value_t = Limits::default().depth)]
    max_depth: usize,
}

impl Depth {
    /// Runs `work` on a stack that is large enough for the depth.
    pub fn run(&self, work: impl FnOnce(Limits) -> Result + Send) -> Result {
        const BASE: usize = 16 << 20;
        const PER_LEVEL: usize = if cfg!(debug_assertions) { 64 << 10 } else { 8 << 10 };
        let mut limits = Limits::default();
        limits.depth = self.max_depth;
        let thread = std::thread::Builder::new()
            .stack_size(BASE + PER_LEVEL * self.max_depth.min(u32::MAX as usize));
        std::thread::scope(|scope| match thread.spawn_scoped(scope, || work(limits)) {
            Ok(running) => running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => Err(Failure::new(format_args!(
                "there is no room for a stack of {} levels: {error}",
                self.max_depth
            ))),
        })
    }
}

#[derive(Args)]
pub struct Data {
    /// A directory, file or import path of schemas [default: none, for Spec's raw form]
    #[arg(short = 's', long = "schema", value_name = "INPUT")]
    schemas: Vec<PathBuf>,
    /// The type of the data, as Name or module.Name
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    type_name: Option<String>,
    /// A Layout entity comes after its fingerprint
    #[arg(long)]
    versioned: bool,
    /// A Durable value has no id in front
    #[arg(long, conflicts_with = "versioned")]
    untagged: bool,
    #[command(flatten)]
    roots: Roots,
    #[command(flatten)]
    depth: Depth,
    /// How many bytes compressed data may unpack to
    #[arg(long, value_name = "BYTES", default_value_t = Limits::default().expanded_bytes)]
    max_expanded: usize,
    /// How large one BigDecimal or BigInteger may be
    #[arg(long, value_name = "BYTES", default_value_t = Limits::default().number_bytes)]
    max_number: usize,
    /// How many elements that take no bytes there may be
    #[arg(long, value_name = "COUNT", default_value_t = Limits::default().empty_elements)]
    max_empty: usize,
}

impl Data {
    pub fn run(&self, work: impl FnOnce(&Codec<'_>, Limits) -> Result + Send) -> Result {
        self.depth.run(|mut limits| {
            (limits.expanded_bytes, limits.number_bytes, limits.empty_elements) =
                (self.max_expanded, self.max_number, self.max_empty);
            let inputs = self.roots.with(&self.schemas);
            work(
                &Codec::new(
                    &MessageFormat::Human.load(&inputs)?,
                    &self.selection(&inputs),
                    limits,
                )?,
                limits,
            )
        })
    }

    fn selection(&self, inputs: &Inputs) -> Selection {
        let framing = match (self.versioned, self.untagged) {
            (true, _) => Framing::Versioned,
            (_, true) => Framing::Untagged,
            _ => Framing::Usual,
        };
        Selection { type_name: self.type_name.clone(), framing, wires: inputs.wires.clone() }
    }

    /// The failure for bytes that did not decode, with a flag under which they would.
    pub fn undecodable(
        &self,
        error: DataError,
        bytes: &[u8],
        input: &Input,
        output: &Output,
    ) -> Failure {
        let DataError::Input(message) = error else { return failure(error, input, output) };
        let decodes = |wire: Option<&str>, framing: Option<Framing>| {
            let mut inputs = self.roots.with(&self.schemas);
            inputs.wires = wire.map_or(inputs.wires, |wire| vec![wire.to_owned()]);
            let (Ok(schema), mut selection) = (Schema::load(&inputs), self.selection(&inputs))
            else {
                return false;
            };
            selection.framing = framing.unwrap_or(selection.framing);
            Codec::new(&schema, &selection, Limits::default())
                .is_ok_and(|codec| codec.verify(bytes).is_ok())
        };
        let other_flag = || {
            let wire = Roots::WIRES
                .into_iter()
                .find(|&wire| decodes(Some(wire), None))
                .map(|wire| format!("--wire {wire}"));
            wire.or_else(|| {
                decodes(None, Some(Framing::Versioned)).then(|| "--versioned".to_owned())
            })
        };
        let help = (!message.contains(" limit of "))
            .then(other_flag)
            .flatten()
            .map(|flag| format!("they decode with `{flag}`"));
        let named_by_runtime = || {
            message.ends_with(" wire").then(|| "choose the wire with `--wire`, or with `options ( wire = … )` if the schema has that".to_owned())
        };
        explained(&message, input, help.or_else(named_by_runtime))
    }
}

fn explained(message: &str, input: &Input, help: Option<String>) -> Failure {
    let flags = [
        ("depth limit", "depth"),
        ("unpacks to more", "expanded"),
        ("number is larger", "number"),
        ("element limit", "empty"),
    ];
    let raise = flags
        .iter()
        .find(|flag| message.contains(flag.0))
        .map(|flag| format!("raise the limit with `--max-{}`", flag.1));
    Failure::Input(Diagnostics::error_with_help(
        format_args!("{}: {message}", input.name()),
        help.or(raise),
    ))
}

pub fn failure(error: DataError, input: &Input, output: &Output) -> Failure {
    match error {
        DataError::Input(message) => explained(&message, input, None),
        DataError::Output(error) => output.failure(error),
    }
}

pub fn read_udxf(input: &Input, encoding: Encoding, limits: Limits) -> Result<specc_udxf::Value> {
    let bytes =
        if encoding == Encoding::Binary { input.bytes()? } else { input.text()?.into_bytes() };
    specc_udxf::Value::decode_with(&bytes, encoding, limits)
        .map_err(|error| explained(&error.to_string(), input, None))
}

/// Text is indented where `is_pretty`.
pub fn write_udxf(
    value: &specc_udxf::Value,
    encoding: Encoding,
    is_pretty: bool,
    limits: Limits,
    output: &Output,
) -> Result {
    let encoding =
        if encoding == Encoding::Text && is_pretty { Encoding::IndentedText } else { encoding };
    let bytes = value.encode_with(encoding, limits).map_err(Failure::new)?;
    if encoding == Encoding::Binary {
        output.binary(&bytes)
    } else {
        output.text(&(String::from_utf8_lossy(&bytes) + "\n"))
    }
}
