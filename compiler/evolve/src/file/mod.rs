//! The lock file's text. Each fact is one line that stands alone, so that git can merge them.

mod line;
mod merge;
mod parse;
mod print;

pub use parse::parse;
pub use print::print;
