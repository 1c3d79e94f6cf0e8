use std::fs;
use std::path::{Path, PathBuf};

use specc_compiler::write_if_changed;
use specc_front::{Disk, Files, analyze};

use crate::failure::{Failure, Result};
use crate::io::cannot;
use crate::message_format::MessageFormat;
use crate::schemas::Schemas;

/// Write pages about the schemas, which open from disk in a browser
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc doc schemas -o target/schemas")]
pub struct Doc {
    #[command(flatten)]
    schemas: Schemas,
    /// The directory of the pages. Open its index.html
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Doc {
    pub fn run(self) -> Result {
        let analysis = analyze(&self.schemas.inputs()?, &Disk);
        MessageFormat::Human.show(&analysis.diagnostics)?;
        let files = specc_doc::generate(&analysis.ir);
        let paths: Vec<_> = files.iter().map(|file| self.output.join(&file.name)).collect();
        if let Some(foreign) = paths.iter().find(|path| path.exists() && !is_ours(path)) {
            let message = format!("{} was not written by `specc doc`", foreign.display());
            let help = "nothing was written: remove that file, or choose another directory";
            return Err(Failure::with_help(message, Some(help.to_owned())));
        }
        for (path, file) in paths.iter().zip(&files) {
            write_if_changed(path, file.content.as_bytes())
                .map_err(|error| cannot("write", path, &error))?;
        }
        // The page of a module that is gone would otherwise be published for ever.
        for path in
            Disk.entries(&self.output).map_err(|error| cannot("read", &self.output, &error))?
        {
            let is_page = path.extension().is_some_and(|extension| extension == "html");
            if is_page && !paths.contains(&path) && is_ours(&path) {
                fs::remove_file(&path).map_err(|error| cannot("remove", &path, &error))?;
            }
        }
        Ok(())
    }
}

fn is_ours(path: &Path) -> bool {
    const HEAD: usize = 160;
    path.is_file()
        && Disk
            .read(path, HEAD)
            .is_ok_and(|head| String::from_utf8_lossy(&head).contains(specc_doc::MARK))
}
