use std::path::{Path, PathBuf};

use specc_compiler::{Lock, Strictness, write_if_changed};

use crate::failure::{Failure, Result};
use crate::generator_options::GeneratorOptions;
use crate::io::{Output, cannot};
use crate::message_format::MessageFormat;
use crate::schemas::Schemas;

/// Generate Rust or TypeScript from schemas
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc compile -I schemas -o src/generated.rs")]
pub struct Compile {
    #[command(flatten)]
    schemas: Schemas,
    #[command(flatten)]
    output: Output,
    /// The language to generate
    #[arg(long, value_enum, default_value_t = Language::Rust)]
    lang: Language,
    /// Write nothing, and fail with a diff if the output file is stale
    #[arg(long, requires = "path")]
    check: bool,
    #[command(flatten)]
    generator: GeneratorOptions,
    /// Fail if the schemas break data that this lock file promises
    #[arg(long, value_name = "LOCKFILE")]
    deny_breaking: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    Rust,
    #[value(name = "typescript", alias = "ts")]
    TypeScript,
}

impl Compile {
    pub fn run(self) -> Result {
        if self.lang == Language::TypeScript && self.generator != GeneratorOptions::default() {
            let message =
                "flags such as `--serde` shape Rust, and do not go with `--lang typescript`";
            return Err(Failure::Usage(message.to_owned()));
        }
        let options = self.generator.into_options();
        let schema = self.schemas.load()?;
        if let Some(path) = &self.deny_breaking {
            let mut lock = Lock::read(path)?;
            lock.services(options.services).limit_to(&self.schemas.inputs()?, &schema);
            MessageFormat::Human.show(&lock.check(&schema, Strictness::Data))?;
        }
        let code = match self.lang {
            Language::Rust => schema.to_rust(&options)?,
            Language::TypeScript => {
                let (code, warnings) = schema.to_typescript();
                MessageFormat::Human.show(&warnings)?;
                code
            }
        };
        self.output.spare_sources()?;
        match self.output.file() {
            Some(path) if self.check => check(path, &code),
            Some(path) => write_if_changed(path, code.as_bytes())
                .map_err(|error| cannot("write", path, &error)),
            None if self.check => Err(Failure::Usage("`--check` needs `-o FILE`".to_owned())),
            None => self.output.text(code),
        }
    }
}

fn check(path: &Path, code: &str) -> Result {
    // Git may have checked the file out with CRLF.
    let old = std::fs::read_to_string(path)
        .map_err(|error| cannot("read", path, &error))?
        .replace("\r\n", "\n");
    if old == code {
        return Ok(());
    }
    crate::diff::print(&path.to_string_lossy(), &old, code)?;
    Err(Failure::new(format_args!(
        "{} is stale: run the same command without `--check`",
        path.display()
    )))
}
