//! Errors and warnings: gathered in a [`Sink`] with spans, and handed out as [`Diagnostics`].

#![doc(hidden)]

mod diagnostic;
mod excerpt;
mod kind;
mod nearest;
mod printable;
mod reading;
mod render;
mod sink;
mod sources;
mod text;

pub use diagnostic::{Diagnostic, Diagnostics, Severity, Style};
pub use kind::DiagnosticKind;
pub use nearest::nearest;
pub use printable::printable;
pub use reading::{LARGEST_SCHEMA_FILE, add_schema_file};
pub use sink::{Report, Sink};
pub use sources::{Location, Sources};
pub use text::{DecodeError, Text, has_utf_16_mark, is_unusual_space};
