//! What the editor asks for, each from the analysis of one project.

pub mod actions;
mod breaks;
pub mod completion;
pub mod diagnostics;
pub mod formatting;
pub mod highlight;
pub mod hover;
mod imports;
mod markup;
pub mod navigation;
pub mod outline;
pub mod rename;
mod symbol;
mod visible;
mod vocabulary;
