mod keys;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use specc_compiler::Diagnostics;
use specc_symatem::{
    Diff, EncryptionKey, ErrorKind, Graph, JsonStyle, Limits, Options, Packing, SigningKey,
    Unpacking, VerifyingKey,
};

use crate::failure::{Failure, Result};
use crate::io::{Input, Output};

/// Work with Symatem diffs. A graph file is the diff from the empty graph
#[derive(Args)]
#[command(after_help = "Example:\n  specc symatem diff old.json new.json -o change.json")]
pub struct Symatem {
    #[command(subcommand)]
    action: Action,
    /// How many bytes compressed data, or the insertions of one diff, may come to
    #[arg(long, global = true, value_name = "BYTES", default_value_t = Limits::default().expanded_bytes)]
    max_expanded: usize,
}

#[derive(Subcommand)]
enum Action {
    /// Apply diffs to a graph, in the order given
    #[command(
        after_help = "Example:\n  specc symatem apply base.json one.json two.json -o graph.json"
    )]
    Apply(Steps),
    /// Undo diffs on a graph, in the order given: the newest first
    #[command(
        after_help = "Example:\n  specc symatem revert graph.json two.json one.json -o base.json"
    )]
    Revert(Steps),
    /// Find the diff between two graphs
    #[command(after_help = "Example:\n  specc symatem diff old.json new.json -o change.json")]
    Diff {
        /// The graph before
        old: PathBuf,
        /// The graph after
        new: PathBuf,
        #[command(flatten)]
        json: Json,
    },
    /// Make one diff of a run of them
    #[command(after_help = "Example:\n  specc symatem squash one.json two.json -o both.json")]
    Squash {
        /// The diffs, oldest first
        #[arg(value_name = "DIFF", required = true)]
        diffs: Vec<PathBuf>,
        #[command(flatten)]
        json: Json,
    },
    /// Rewrite a diff in its usual spelling
    #[command(after_help = "Example:\n  specc symatem fmt --lines change.json -o change.json")]
    Fmt {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        json: Json,
    },
    /// Print a diff for a person to read
    #[command(after_help = "Example:\n  specc symatem show change.json")]
    Show(Input),
    /// Write a diff in the binary form
    #[command(
        after_help = "Example:\n  specc symatem pack change.json --compress --sign me.key -o change.sym"
    )]
    Pack {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Output,
        /// Compress it with zstd
        #[arg(long)]
        compress: bool,
        /// Encrypt it with this encryption key
        #[arg(long, value_name = "KEYFILE")]
        encrypt: Option<PathBuf>,
        /// Sign it with this signing key
        #[arg(long, value_name = "KEYFILE")]
        sign: Option<PathBuf>,
    },
    /// Turn the binary form back into JSON
    #[command(after_help = "Example:\n  specc symatem unpack change.sym --verify me.key.pub")]
    Unpack {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        json: Json,
        /// Require that it is encrypted with this key
        #[arg(long, value_name = "KEYFILE")]
        decrypt: Option<PathBuf>,
        /// Require a signature that this public key accepts
        #[arg(long, value_name = "KEYFILE")]
        verify: Option<PathBuf>,
    },
    Keygen(keys::Keygen),
}

#[derive(Args)]
struct Steps {
    /// The graph to start from
    base: PathBuf,
    /// The diffs
    #[arg(value_name = "DIFF", required = true)]
    diffs: Vec<PathBuf>,
    /// Refuse a graph whose bits are not those that a diff has on record
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    json: Json,
}

#[derive(Args)]
struct Json {
    #[command(flatten)]
    output: Output,
    /// Write one symbol a line, for version control
    #[arg(long)]
    lines: bool,
}

impl Json {
    fn write(&self, diff: &Diff) -> Result {
        let end = if !self.lines && self.output.is_terminal() { "\n" } else { "" };
        write(
            &self.output,
            format_args!(
                "{}{end}",
                diff.json(if self.lines { JsonStyle::Lines } else { JsonStyle::Compact })
            ),
        )
    }
}

fn write(output: &Output, text: impl Display) -> Result {
    output.stream(|out| write!(out, "{text}").map_err(|error| output.failure(error)))
}

fn refusal(name: &str) -> impl Fn(specc_symatem::Error) -> Failure {
    move |error| {
        let help = (error.kind() == ErrorKind::Limit)
            .then(|| "raise the limit with `--max-expanded`".to_owned());
        Failure::Input(Diagnostics::error_with_help(format_args!("{name}: {error}"), help))
    }
}

impl Symatem {
    pub fn run(self) -> Result {
        match &self.action {
            Action::Apply(steps) => self.steps(steps, Graph::apply_with),
            Action::Revert(steps) => self.steps(steps, Graph::revert_with),
            Action::Diff { old, new, json } => {
                json.write(&Diff::between(&self.graph(old)?, &self.graph(new)?))
            }
            Action::Squash { diffs, json } => {
                let diffs = diffs
                    .iter()
                    .map(|path| self.diff(&Input::at(path)))
                    .collect::<Result<Vec<_>>>()?;
                json.write(
                    &Diff::squash_with(&diffs, self.limits()).map_err(refusal("cannot squash"))?,
                )
            }
            Action::Fmt { input, json } => json.write(&self.diff(input)?),
            Action::Show(input) => write(&Output::default(), self.diff(input)?),
            Action::Pack { input, output, compress, encrypt, sign } => {
                let (encrypt, sign) = (
                    keys::read(encrypt.as_deref(), EncryptionKey::from_text)?,
                    keys::read(sign.as_deref(), SigningKey::from_text)?,
                );
                let mut packing = Packing::default();
                (packing.compress, packing.encrypt, packing.sign, packing.limits) =
                    (*compress, encrypt.as_ref(), sign.as_ref(), self.limits());
                output.binary(&self.diff(input)?.pack(packing).map_err(refusal(&input.name()))?)
            }
            Action::Unpack { input, json, decrypt, verify } => {
                let (decrypt, verify) = (
                    keys::read(decrypt.as_deref(), EncryptionKey::from_text)?,
                    keys::read(verify.as_deref(), VerifyingKey::from_text)?,
                );
                let mut unpacking = self.unpacking();
                (unpacking.decrypt, unpacking.verify) = (decrypt.as_ref(), verify.as_ref());
                json.write(
                    &Diff::unpack(&input.bytes()?, unpacking).map_err(refusal(&input.name()))?,
                )
            }
            Action::Keygen(keygen) => keygen.run(),
        }
    }

    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.expanded_bytes = self.max_expanded;
        limits
    }

    fn unpacking(&self) -> Unpacking<'static> {
        let mut unpacking = Unpacking::default();
        unpacking.limits = self.limits();
        unpacking
    }

    fn options(&self, strict: bool) -> Options {
        let mut options = Options::default();
        (options.strict, options.limits) = (strict, self.limits());
        options
    }

    /// Reads JSON, or a packed diff that needs no key.
    fn diff(&self, input: &Input) -> Result<Diff> {
        let bytes = input.bytes()?;
        if Diff::is_packed(&bytes) {
            Diff::unpack(&bytes, self.unpacking())
        } else {
            Diff::from_json(&input.decode(bytes)?)
        }
        .map_err(refusal(&input.name()))
    }

    fn graph(&self, path: &Path) -> Result<Graph> {
        let (input, mut graph) = (Input::at(path), Graph::new());
        let name = format!("{} is not a whole graph", input.name());
        graph.apply_with(&self.diff(&input)?, self.options(false)).map_err(refusal(&name))?;
        Ok(graph)
    }

    fn steps(
        &self,
        steps: &Steps,
        step: fn(&mut Graph, &Diff, Options) -> specc_symatem::Result<()>,
    ) -> Result {
        let mut graph = self.graph(&steps.base)?;
        for input in steps.diffs.iter().map(|path| Input::at(path)) {
            step(&mut graph, &self.diff(&input)?, self.options(steps.strict))
                .map_err(refusal(&input.name()))?;
        }
        steps.json.write(&Diff::of(&graph))
    }
}
