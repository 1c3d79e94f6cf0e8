//! What a comparison of two types can come to.

use std::collections::BTreeSet;

/// How values are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Packing {
    /// Each has its type code, so that numbers can widen.
    Coded,
    /// They lie back to back in an array.
    Packed,
}

/// An old type, and a new one that must read its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pair<'s> {
    pub old: &'s str,
    pub new: &'s str,
    pub packing: Packing,
}

impl<'s> Pair<'s> {
    pub fn coded(old: &'s str, new: &'s str) -> Self {
        Self { old, new, packing: Packing::Coded }
    }
}

/// Why stored data would be refused or misread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Harm {
    OtherType,
    /// A stored integer may not fit.
    Narrowed,
    /// A `float64` would be read as a `float32`.
    Rounded,
    /// An array's element has another width.
    Repacked,
    Tighter,
    NowRequired,
    OtherDefault,
    /// What was absent would be checked as zero, and refused.
    InvalidZero,
    /// A union's case became a field that cannot tell whether it was set.
    CaseNotOptional,
}

/// What changes for code or for old readers, though all stored data reads as before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    Widened,
    /// A `float32` became a `float64`.
    MorePrecise,
    NowOptional,
    NowPlain,
    /// `bin128` and `uuid`, an enum and its base, and the like.
    OtherJson,
    /// It is now `any` or `message`.
    Untyped,
    /// It was `nil`.
    Filled,
    Looser,
    NotRequired,
}

/// How one field, case or base changed.
#[derive(Debug, Default)]
pub struct Change<'s> {
    pub harm: Option<Harm>,
    pub effects: BTreeSet<Effect>,
    /// It is harmless only if all of these are.
    pub pairs: Vec<Pair<'s>>,
    /// The work that it took to find out.
    pub steps: usize,
}

impl Change<'_> {
    pub fn harm(&mut self, harm: Harm) {
        self.harm.get_or_insert(harm);
    }

    pub fn effect(&mut self, effect: Effect) {
        self.effects.insert(effect);
    }
}
