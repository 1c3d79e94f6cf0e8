mod binary;
mod files;
mod keys;

use std::path::PathBuf;

use clap::{Args, Subcommand};
use specc_symatem::{Diff, Graph, Options};

use crate::failure::Result;
use crate::io::{self, Input};
use files::{Json, Reader, refusal};

/// Work with Symatem diffs. A graph file is the diff from the empty graph
#[derive(Args)]
#[command(after_help = "Example:\n  specc symatem diff old.json new.json -o change.json")]
pub struct Symatem {
    #[command(subcommand)]
    action: Action,
    #[command(flatten)]
    reader: Reader,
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
    Pack(binary::Pack),
    Unpack(binary::Unpack),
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

impl Symatem {
    pub fn run(self) -> Result {
        let reader = &self.reader;
        match &self.action {
            Action::Apply(steps) => steps.run(reader, Graph::apply_with),
            Action::Revert(steps) => steps.run(reader, Graph::revert_with),
            Action::Diff { old, new, json } => {
                json.write(&Diff::between(&reader.graph(old)?, &reader.graph(new)?))
            }
            Action::Squash { diffs, json } => {
                let diffs = diffs.iter().map(|path| reader.diff(&Input::at(path)));
                let squashed =
                    Diff::squash_with(&diffs.collect::<Result<Vec<_>>>()?, reader.limits());
                json.write(&squashed.map_err(refusal("cannot squash"))?)
            }
            Action::Fmt { input, json } => json.write(&reader.diff(input)?),
            Action::Show(input) => io::print(reader.diff(input)?),
            Action::Pack(pack) => pack.run(reader),
            Action::Unpack(unpack) => unpack.run(reader),
            Action::Keygen(keygen) => keygen.run(),
        }
    }
}

impl Steps {
    fn run(
        &self,
        reader: &Reader,
        step: fn(&mut Graph, &Diff, Options) -> specc_symatem::Result<()>,
    ) -> Result {
        let (mut graph, mut options) = (reader.graph(&self.base)?, reader.options());
        options.strict = self.strict;
        for input in self.diffs.iter().map(|path| Input::at(path)) {
            step(&mut graph, &reader.diff(&input)?, options).map_err(refusal(&input.name()))?;
        }
        self.json.write(&Diff::of(&graph))
    }
}
