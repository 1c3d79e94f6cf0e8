//! Tests of diffs and of their two forms.

mod diffs;
mod packing;
mod refusals;
