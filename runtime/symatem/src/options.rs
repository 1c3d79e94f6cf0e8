//! The options of applying and reverting.

use specc_runtime::Limits;

/// How to apply or revert a diff.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether the bits that go away must be those that the diff has on record. Symatem's own
    /// implementation does not compare them.
    pub strict: bool,
    /// `expanded_bytes` bounds the insertions of one diff.
    pub limits: Limits,
}
