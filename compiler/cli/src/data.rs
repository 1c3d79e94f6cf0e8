//! The flags of every subcommand that reads or writes data.

use std::path::PathBuf;

use clap::Args;
use specc_compiler::data::{Codec, DataError, Framing, Selection};
use specc_compiler::{Inputs, Schema};
use specc_udxf::Limits;

use crate::failure::{Failure, Result};
use crate::io::{Input, Output};
use crate::limits::{DataLimits, how_to_raise};
use crate::message_format::MessageFormat;
use crate::schemas::Roots;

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
    limits: DataLimits,
}

impl Data {
    pub fn run(&self, work: impl FnOnce(&Codec<'_>, Limits) -> Result + Send) -> Result {
        self.limits.run(|limits| {
            let inputs = self.roots.with(&self.schemas);
            let schema = MessageFormat::Human.load(&inputs)?;
            work(&Codec::new(&schema, &self.selection(&inputs), limits)?, limits)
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
        limits: Limits,
        input: &Input,
        output: &Output,
    ) -> Failure {
        let DataError::Input(message) = error else { return failure(error, input, output) };
        let decodes = |wire: Option<&str>, framing: Option<Framing>| {
            let mut inputs = self.roots.with(&self.schemas);
            inputs.wires = wire.map_or(inputs.wires, |wire| vec![wire.to_owned()]);
            let mut selection = self.selection(&inputs);
            selection.framing = framing.unwrap_or(selection.framing);
            Schema::load(&inputs).is_ok_and(|schema| {
                Codec::new(&schema, &selection, limits)
                    .is_ok_and(|codec| codec.verify(bytes).is_ok())
            })
        };
        let help = match specc_compiler::wire_names().find(|&wire| decodes(Some(wire), None)) {
            Some(wire) => Some(format!("they decode with `--wire {wire}`")),
            None if decodes(None, Some(Framing::Versioned)) => {
                Some("they decode with `--versioned`".to_owned())
            }
            None => message.ends_with(" wire").then(|| {
                "choose the wire with `--wire`, or with `options ( wire = … )` if the schema has that".to_owned()
            }),
        };
        Failure::with_help(format_args!("{}: {message}", input.name()), help)
    }
}

pub fn failure(error: DataError, input: &Input, output: &Output) -> Failure {
    match error {
        DataError::Input(message) => Failure::new(format_args!("{}: {message}", input.name())),
        DataError::Limit(limit, message) => Failure::with_help(
            format_args!("{}: {message}", input.name()),
            Some(how_to_raise(limit)),
        ),
        DataError::Output(error) => output.failure(error),
    }
}
