use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use specc_diagnostics::Sink;
use specc_evolve::{Lock, Run};
use specc_front::{Analysis, Disk, Inputs, Module, analyze};
use specc_ir::ModuleId;
use specc_lint::{Finding, Linter};

use super::lock::DEFAULT_FILE;
use crate::failure::{Failure, Result};
use crate::message_format::MessageFormat;
use crate::schemas::Schemas;

/// Give the warnings that a reviewer would, and fail if there are any
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc lint schemas --allow name_case")]
pub struct Lint {
    #[command(flatten)]
    schemas: Schemas,
    /// Silence a lint everywhere, as `@allow(NAME)` does in one place
    #[arg(long = "allow", value_name = "NAME", value_delimiter = ',', value_parser = lint_names())]
    allowed: Vec<specc_lint::Lint>,
    /// The lock file whose fields can no longer change [default: the nearest specc.lock above each module]
    #[arg(long, value_name = "FILE")]
    lock: Option<PathBuf>,
    /// How to print diagnostics
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: MessageFormat,
}

fn lint_names() -> impl TypedValueParser<Value = specc_lint::Lint> {
    let names =
        specc_lint::Lint::ALL.map(|lint| PossibleValue::new(lint.name()).help(lint.summary()));
    PossibleValuesParser::new(names).try_map(|name| specc_lint::Lint::named(&name).ok_or("no lint"))
}

impl Lint {
    pub fn run(self) -> Result {
        let inputs = self.schemas.inputs()?;
        let analysis = analyze(&inputs, &Disk);
        self.message_format.show(&analysis.diagnostics)?;
        let findings = self.findings(&inputs, &analysis)?;
        if findings.is_empty() {
            return Ok(());
        }
        let (mut sink, mut explained) = (Sink::default(), Vec::new());
        for finding in &findings {
            let (report, name) = (finding.report(&mut sink), finding.lint.name());
            if !explained.contains(&name) {
                report.note(format!(
                    "`@allow({name})` silences this here, and `--allow {name}` everywhere"
                ));
                explained.push(name);
            }
        }
        // A reader that has stopped reading does not make the schemas clean.
        let _ = self.message_format.show(&sink.finish(&analysis.sources));
        if matches!(self.message_format, MessageFormat::Human) {
            let _ = writeln!(std::io::stderr());
            let count = findings.len();
            let what = if count == 1 { "warning is" } else { "warnings are" };
            return Err(Failure::new(format!("{count} {what} left")));
        }
        Err(Failure::Reported)
    }

    fn findings(&self, inputs: &Inputs, analysis: &Analysis) -> Result<Vec<Finding>> {
        let linter = Linter::new(analysis, &self.allowed);
        let named: Vec<_> = inputs.paths.iter().flat_map(std::path::absolute).collect();
        let run = Run { inputs, files: &Disk, schema: &analysis.ir, sources: &analysis.sources };
        let (mut locks, mut findings) = (HashMap::new(), Vec::new());
        for (index, module) in analysis.program.modules.iter().enumerate() {
            let lock = match self.lock_file(module).map(|path| locks.entry(path)) {
                Some(Entry::Vacant(vacant)) => {
                    let mut lock = Lock::read(vacant.key())?;
                    // An input below the import root has shorter paths than the lock file does.
                    lock.limit_to(run);
                    Some(&*vacant.insert(lock))
                }
                Some(Entry::Occupied(known)) => Some(&*known.into_mut()),
                None => None,
            };
            // What is only imported is someone else's to review.
            let is_named =
                named.is_empty() || inputs.paths.iter().any(|path| path == Path::new(&module.path));
            for finding in linter.findings(ModuleId(index), lock) {
                if is_named || is_under(Path::new(analysis.sources.path(finding.span.file)), &named)
                {
                    findings.push(finding);
                }
            }
        }
        Ok(findings)
    }

    fn lock_file(&self, module: &Module) -> Option<PathBuf> {
        if self.lock.is_some() {
            return self.lock.clone();
        }
        let directory = std::path::absolute(&module.directory).ok()?;
        directory.ancestors().map(|above| above.join(DEFAULT_FILE)).find(|lock| lock.is_file())
    }
}

fn is_under(file: &Path, tops: &[PathBuf]) -> bool {
    let (written, real) = (std::path::absolute(file), file.canonicalize());
    tops.iter().any(|top| {
        written.as_ref().is_ok_and(|file| file.starts_with(top))
            || matches!((&real, top.canonicalize()), (Ok(file), Ok(top)) if file.starts_with(&top))
    })
}
