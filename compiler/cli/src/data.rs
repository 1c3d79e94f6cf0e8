//! The flags of every subcommand that reads or writes data.

use std::path::PathBuf;

use clap::Args;
use specc_compiler::Inputs;
use specc_reflect::{Codec, Error, ErrorKind, Framing, Limits, Schema};

use crate::failure::{Failure, Result};
use crate::limits::DataLimits;
use crate::schemas::{Roots, load_for_reflection, reflection_builder};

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
    /// Durable elements of TYPE lie end to end, with no id and no count
    #[arg(long, conflicts_with_all = ["versioned", "untagged"], requires = "type_name")]
    bare: bool,
    /// Many values: each in a frame as bytes, and on a line as text
    #[arg(long)]
    pub frames: bool,
    #[command(flatten)]
    roots: Roots,
    #[command(flatten)]
    limits: DataLimits,
}

/// What the flags come to, once the schemas are loaded.
pub struct Typed<'d> {
    pub flags: &'d Data,
    pub schema: Schema,
    pub codec: Codec,
    pub limits: Limits,
}

impl Data {
    pub fn run(&self, work: impl FnOnce(Typed<'_>) -> Result + Send) -> Result {
        self.limits.run(|limits| {
            let schema = load_for_reflection(&self.inputs())?;
            match self.codec(&schema, self.framing(), limits) {
                Ok(codec) => work(Typed { flags: self, schema, codec, limits }),
                Err(error) => Err(self.no_codec(&error)),
            }
        })
    }

    fn inputs(&self) -> Inputs {
        self.roots.with(&self.schemas)
    }

    pub fn framing(&self) -> Framing {
        match (self.versioned, self.untagged, self.bare) {
            (true, ..) => Framing::Versioned,
            (_, true, _) => Framing::Untagged,
            (.., true) => Framing::Bare,
            _ => Framing::Usual,
        }
    }

    pub fn codec(
        &self,
        schema: &Schema,
        framing: Framing,
        limits: Limits,
    ) -> specc_reflect::Result<Codec> {
        Ok(Codec::new(schema, self.type_name.as_deref(), framing)?.with_limits(limits))
    }

    /// The same schemas, as `--wire` with another name would load them.
    pub fn schema_on(&self, wire: &str) -> specc_reflect::Result<Schema> {
        let mut inputs = self.inputs();
        inputs.wires = vec![wire.to_owned()];
        reflection_builder(&inputs).load()
    }

    fn no_codec(&self, error: &Error) -> Failure {
        let usual = match (error.kind(), self.framing(), &self.type_name) {
            (ErrorKind::Framing, Framing::Untagged, Some(_)) => "leave out `--untagged`",
            (ErrorKind::Framing, Framing::Bare, _) => "name such a type, or leave out `--bare`",
            (ErrorKind::Framing, Framing::Versioned, Some(_)) => "leave out `--versioned`",
            (ErrorKind::Framing, Framing::Usual | Framing::Untagged, None) => {
                "name it with `-t TYPE`, or pass `--versioned` if a fingerprint comes first"
            }
            _ => "name its schema with `-s`",
        };
        Failure::with_help(error.message(), Some(error.help().unwrap_or(usual).to_owned()))
    }
}
