//! How a run ends badly, and how diagnostics are shown.

use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

use specc_compiler::{Diagnostics, Severity, Style};

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    Input(Diagnostics),
    Usage(String),
    /// A check failed, and has said so.
    Reported,
    /// Whoever read the output has stopped reading.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Input(Diagnostics::error(message, None))
    }

    pub fn with_help(message: impl Display, help: Option<String>) -> Self {
        Self::Input(Diagnostics::error(message, help))
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::Input(diagnostics) => show(&diagnostics),
            Self::Usage(message) => {
                show(&Diagnostics::error(message, None));
                return ExitCode::from(2);
            }
            Self::Reported => {}
            Self::ClosedPipe => return ExitCode::SUCCESS,
        }
        ExitCode::FAILURE
    }
}

impl From<Diagnostics> for Failure {
    fn from(diagnostics: Diagnostics) -> Self {
        Self::Input(diagnostics)
    }
}

pub fn show(diagnostics: &Diagnostics) {
    let mut stderr = anstream::stderr().lock();
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        // With no stderr there is nowhere left to complain.
        let _ = writeln!(stderr, "{gap}{}", diagnostic.render(Style::Colored));
    }
}

pub fn warn(message: impl Display, help: String) {
    show(&Diagnostics::single(Severity::Warning, message, Some(help)));
}

/// Says something that has no bearing on the exit status.
pub fn note(text: &str) {
    // With no stderr there is nowhere left to say it.
    let _ = writeln!(anstream::stderr(), "note: {}", specc_compiler::printable(text));
}
