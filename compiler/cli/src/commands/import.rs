use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use specc_compiler::{Diagnostic, Style, printable};
use specc_import::{Overwrite, Request, Warning, WarningKind};

use super::lock::DEFAULT_FILE;
use crate::failure::{Failure, Result};
use crate::message_format::{MessageFormat, json_line};

/// Further warnings of a kind take one line each.
const SNIPPETS_OF_A_KIND: usize = 10;

/// Turn .proto files, and all that they import, into .spec modules
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc import -I protos protos/shop/v1/order.proto -o schemas")]
pub struct Import {
    /// .proto files, or directories of them [default: everything under -I]
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// A directory from which the imports of the .proto files are written
    #[arg(short = 'I', long = "include", value_name = "DIR")]
    roots: Vec<PathBuf>,
    /// The directory to write the modules to
    #[arg(short = 'o', long, value_name = "DIR")]
    output: PathBuf,
    /// Replace files that are there already, even if that breaks what is locked
    #[arg(long)]
    force: bool,
    /// The lock file that takes reserved numbers [default: the nearest specc.lock, else a new one]
    #[arg(long, value_name = "FILE")]
    lock: Option<PathBuf>,
    /// Only count the warnings of this kind
    #[arg(long, value_name = "KIND", value_parser = PossibleValuesParser::new(WarningKind::ALL.map(WarningKind::name)))]
    allow: Vec<String>,
    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: MessageFormat,
}

impl Import {
    pub fn run(self) -> Result {
        if self.inputs.is_empty() && self.roots.is_empty() {
            return Err(Failure::Usage(
                "no .proto files are named: give a file or a directory, or `-I DIR`".to_owned(),
            ));
        }
        let request = Request {
            roots: self.roots.clone(),
            inputs: self.inputs.clone(),
            output: self.output.clone(),
            lock: self.lock.clone().unwrap_or_else(|| lock_file_for(&self.output)),
            overwrite: if self.force { Overwrite::Forced } else { Overwrite::Never },
        };
        let written = specc_import::Import::prepare(&request)
            .and_then(|import| import.write().map(|()| import));
        match written {
            Ok(import) => self.report(&import),
            Err(errors) => self.message_format.show(&errors),
        }
    }

    fn report(&self, import: &specc_import::Import) -> Result {
        let is_allowed = |kind: WarningKind| self.allow.iter().any(|name| name == kind.name());
        let shown = import.warnings().iter().filter(|warning| !is_allowed(warning.kind));
        let mut text = String::new();
        match self.message_format {
            MessageFormat::Human => text = rendered(&shown.collect::<Vec<_>>()),
            MessageFormat::Json => {
                crate::io::print(shown.map(|one| json_line(&one.diagnostic)).collect::<String>())?;
            }
        }
        text += &summary(import, &self.output);
        // With no stderr there is nowhere left to complain.
        let _ = anstream::stderr().lock().write_all(text.as_bytes());
        Ok(())
    }
}

/// Where `specc fmt` will look for it: the nearest above the output, else where `specc lock` puts one.
fn lock_file_for(output: &Path) -> PathBuf {
    let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let (here, there) = (absolute(Path::new(".")), absolute(output));
    let is_below = there.starts_with(&here) && !there.iter().any(|segment| segment == "..");
    let mut above = there.ancestors().take_while(|above| above.file_name().is_some());
    match above.find(|above| above.join(DEFAULT_FILE).is_file()) {
        Some(above) => above.strip_prefix(&here).unwrap_or(above).join(DEFAULT_FILE),
        None if is_below => DEFAULT_FILE.into(),
        None => output.join(DEFAULT_FILE),
    }
}

fn rendered(warnings: &[&Warning]) -> String {
    let mut text = String::new();
    for run in warnings.chunk_by(|a, b| a.kind == b.kind) {
        let (drawn, listed) = run.split_at(run.len().min(SNIPPETS_OF_A_KIND));
        for warning in drawn {
            _ = writeln!(text, "{}\n", warning.diagnostic.render(Style::Colored));
        }
        for Warning { kind, diagnostic: Diagnostic { message, location, .. }, .. } in listed {
            if let Some(at) = location {
                _ = write!(text, "{}:{}:{}: ", printable(&at.file), at.line, at.column);
            }
            _ = writeln!(text, "warning[{}]: {message}", kind.name());
        }
        if !listed.is_empty() {
            text.push('\n');
        }
    }
    text
}

fn summary(import: &specc_import::Import, output: &Path) -> String {
    let shown = |path: &Path| printable(&path.to_string_lossy()).into_owned();
    let modules: BTreeSet<_> = import.schema_files().map(Path::parent).collect();
    let files = counted(import.schema_files().count(), "file");
    let mut text =
        format!("wrote {files} in {} to {}\n", counted(modules.len(), "module"), shown(output));
    if let Some(lock) = import.lock_file() {
        _ = writeln!(text, "recorded the reserved numbers in {}", shown(lock));
    }
    let mut counts = BTreeMap::<_, usize>::new();
    for warning in import.warnings() {
        *counts.entry(warning.kind).or_default() += warning.count;
    }
    if !counts.is_empty() {
        let kinds: Vec<_> = counts.iter().map(|(kind, n)| format!("{n} {}", kind.name())).collect();
        _ = writeln!(text, "{}: {}", counted(counts.values().sum(), "warning"), kinds.join(", "));
    }
    text
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
