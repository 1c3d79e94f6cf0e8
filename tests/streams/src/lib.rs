//! The generated code that the tests use.

/// As release 0.1 generated it, so all that works with it works with users' checked-in code.
#[path = "../../frozen/generated.rs"]
pub mod frozen;
