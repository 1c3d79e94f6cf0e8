//! Finding the files of the inputs and of all that they import.

mod directories;
mod draft;
mod inputs;
mod load;
mod reuse;

pub use directories::{directories_under, schema_files};
pub use inputs::{Include, Inputs, candidates, wire_names};
pub use load::load;
pub use reuse::Earlier;
