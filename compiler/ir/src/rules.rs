//! What annotations ask of a value.

use std::fmt;

use crate::value::Value;

/// The rules that one field, case or named type states itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// `@range`: integers for an integer type, and floats of its width for a float type.
    pub range: Option<Bounds<Value>>,
    /// `@len`: bytes for strings and `bytes`, and else elements.
    pub len: Option<Bounds<u64>>,
    /// `@redact`
    pub is_redacted: bool,
}

/// Both ends are included, and at least one is given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds<T> {
    pub min: Option<T>,
    pub max: Option<T>,
}

/// What it means that a message's field is absent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Presence {
    /// It reads as zero or `None`, and so zero is not written.
    #[default]
    Implicit,
    /// It is an error. The field is always written.
    Required,
    /// It reads as this, which for an enum is a member's value. The field is always written.
    Default(Value),
}

impl Rules {
    /// Whether some value breaks them.
    pub fn has_bounds(&self) -> bool {
        self.range.is_some() || self.len.is_some()
    }

    /// The rules of a value that must obey `other` as well.
    pub fn and(&self, other: &Self) -> Self {
        Self {
            range: both(&self.range, &other.range),
            len: both(&self.len, &other.len),
            is_redacted: self.is_redacted || other.is_redacted,
        }
    }
}

fn both<T: Clone + Ord>(a: &Option<Bounds<T>>, b: &Option<Bounds<T>>) -> Option<Bounds<T>> {
    let (Some(a), Some(b)) = (a, b) else { return a.clone().or(b.clone()) };
    let min = a.min.iter().chain(&b.min).max().cloned();
    let max = a.max.iter().chain(&b.max).min().cloned();
    Some(Bounds { min, max })
}

impl<T: Ord> Bounds<T> {
    pub fn contains(&self, value: &T) -> bool {
        self.min.as_ref().is_none_or(|min| min <= value)
            && self.max.as_ref().is_none_or(|max| value <= max)
    }

    pub fn is_empty(&self) -> bool {
        self.min.as_ref().is_some_and(|min| !self.contains(min))
    }
}

/// As a schema would write it.
impl<T: fmt::Display> fmt::Display for Bounds<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(min) = &self.min {
            min.fmt(f)?;
        }
        match &self.max {
            Some(max) => write!(f, "..={max}"),
            None => f.write_str(".."),
        }
    }
}
