//! Tests of diffs and of their two forms.

mod costs;
mod diffs;
mod packing;
mod refusals;
