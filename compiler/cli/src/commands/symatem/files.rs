//! Reading and writing the files of diffs and graphs.

use std::path::Path;

use clap::Args;
use specc_reflect::Limit;
use specc_symatem::{Diff, ErrorKind, Graph, JsonStyle, Limits, Options, Unpacking};

use crate::failure::{Failure, Result};
use crate::io::{Input, Output};
use crate::limits::how_to_raise;

#[derive(Args)]
pub struct Reader {
    /// How many bytes compressed data, or the insertions of one diff, may come to
    #[arg(long, global = true, value_name = "BYTES", default_value_t = Limits::default().expanded_bytes)]
    max_expanded: usize,
}

impl Reader {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.expanded_bytes = self.max_expanded;
        limits
    }

    pub fn unpacking(&self) -> Unpacking<'static> {
        let mut unpacking = Unpacking::default();
        unpacking.limits = self.limits();
        unpacking
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.limits = self.limits();
        options
    }

    /// Reads JSON, or a packed diff that needs no key.
    pub fn diff(&self, input: &Input) -> Result<Diff> {
        let bytes = input.bytes()?;
        if Diff::is_packed(&bytes) {
            Diff::unpack(&bytes, self.unpacking())
        } else {
            Diff::from_json(&input.decode(bytes)?)
        }
        .map_err(refusal(&input.name()))
    }

    pub fn graph(&self, path: &Path) -> Result<Graph> {
        let (input, mut graph) = (Input::at(path), Graph::new());
        let name = format!("{} is not a whole graph", input.name());
        graph.apply_with(&self.diff(&input)?, self.options()).map_err(refusal(&name))?;
        Ok(graph)
    }
}

#[derive(Args)]
pub struct Json {
    #[command(flatten)]
    output: Output,
    /// Write one symbol a line, for version control
    #[arg(long)]
    lines: bool,
}

impl Json {
    pub fn write(&self, diff: &Diff) -> Result {
        let style = if self.lines { JsonStyle::Lines } else { JsonStyle::Compact };
        let end = if !self.lines && self.output.is_terminal() { "\n" } else { "" };
        self.output.text(format_args!("{}{end}", diff.json(style)))
    }
}

pub fn refusal(name: &str) -> impl Fn(specc_symatem::Error) -> Failure {
    move |error| {
        let help = (error.kind() == ErrorKind::Limit)
            .then_some(Limit::ExpandedBytes)
            .and_then(how_to_raise);
        Failure::with_help(format_args!("{name}: {error}"), help)
    }
}
