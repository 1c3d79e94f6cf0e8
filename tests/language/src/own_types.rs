//! Types that a user might put in the place of named ones.

use std::collections::BTreeSet;

/// Text that has an `@` in it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub String);

impl TryFrom<&str> for Address {
    type Error = String;

    fn try_from(text: &str) -> Result<Self, String> {
        if text.contains('@') { Ok(Self(text.into())) } else { Err(format!("{text} has no @")) }
    }
}

impl AsRef<str> for Address {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

/// Two strings can give the same one.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lowercase(pub String);

impl From<&str> for Lowercase {
    fn from(text: &str) -> Self {
        Self(text.to_lowercase())
    }
}

impl AsRef<str> for Lowercase {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

/// It sorts against its base, and its `Default` is not that of its base.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Descending(u32);

impl From<u32> for Descending {
    fn from(number: u32) -> Self {
        Self(!number)
    }
}

impl From<Descending> for u32 {
    fn from(rank: Descending) -> Self {
        !rank.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Even(pub u32);

/// Not zero, which an absent field must read as all the same.
impl Default for Even {
    fn default() -> Self {
        Self(42)
    }
}

impl TryFrom<u32> for Even {
    type Error = &'static str;

    fn try_from(number: u32) -> Result<Self, Self::Error> {
        if number.is_multiple_of(2) { Ok(Self(number)) } else { Err("it is odd") }
    }
}

impl From<Even> for u32 {
    fn from(even: Even) -> Self {
        even.0
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(pub BTreeSet<u32>);

impl From<Vec<u32>> for Set {
    fn from(numbers: Vec<u32>) -> Self {
        Self(numbers.into_iter().collect())
    }
}

impl From<Set> for Vec<u32> {
    fn from(set: Set) -> Self {
        set.0.into_iter().collect()
    }
}
