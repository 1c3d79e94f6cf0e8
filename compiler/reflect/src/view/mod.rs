//! Reading a part of an encoded value, and no more of it than that needs.

mod children;
mod follow;
mod lazy;
mod part;
mod scalars;
mod selection;
mod target;

pub use children::Key;
pub use lazy::{Children, View, ViewKind};
pub use selection::Selection;
