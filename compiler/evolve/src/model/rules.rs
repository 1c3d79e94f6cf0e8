//! The rules that annotations put on stored values.

use std::cmp::Ordering;

use super::ty::Ty;

/// A place for a value: a field, a case, or the base of a named type.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub ty: Ty,
    pub rules: Rules,
}

impl Slot {
    pub fn plain(ty: Ty) -> Self {
        Self { ty, rules: Rules::default() }
    }

    /// Whether it has no value when it is absent, so that no rule applies.
    pub fn may_be_none(&self) -> bool {
        (self.ty.is_optional() || self.rules.is_recursive) && !self.rules.is_required
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    pub is_required: bool,
    pub default: Option<Literal>,
    pub limits: Limits,
    /// Whether it is a field that leads back to its own message.
    pub is_recursive: bool,
}

impl Rules {
    /// What an absent field reads as, if that is not zero.
    pub fn nonzero_default(&self) -> Option<&Literal> {
        self.default.as_ref().filter(|default| !default.is_zero())
    }

    /// Whether any annotation gave one.
    pub fn are_stated(&self) -> bool {
        self.is_required || self.default.is_some() || self.limits != Limits::default()
    }
}

/// `@range` and `@len`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Limits {
    pub range: Bounds,
    pub len: Bounds,
}

impl Limits {
    /// What passes both.
    pub fn and(self, other: Self) -> Self {
        Self { range: self.range.and(other.range), len: self.len.and(other.len) }
    }

    pub fn allow_zero(self) -> bool {
        let zero = Bounds::between(0, 0);
        self.range.contains(zero) && self.len.contains(zero)
    }
}

/// Both ends are included.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: Option<Number>,
    pub max: Option<Number>,
}

impl Bounds {
    pub fn between(min: i128, max: i128) -> Self {
        Self { min: Some(Number::Integer(min)), max: Some(Number::Integer(max)) }
    }

    pub fn is_open(self) -> bool {
        self.min.is_none() && self.max.is_none()
    }

    /// What lies within both.
    pub fn and(self, other: Self) -> Self {
        Self {
            min: further(self.min, other.min, Ordering::Greater),
            max: further(self.max, other.max, Ordering::Less),
        }
    }

    pub fn contains(self, inner: Self) -> bool {
        self.and(inner) == inner
    }
}

/// Whichever end lies further in `direction`.
fn further(a: Option<Number>, b: Option<Number>, direction: Ordering) -> Option<Number> {
    match (a, b) {
        (Some(a), Some(b)) if a.partial_cmp(&b) == Some(direction) => Some(a),
        (a, b) => b.or(a),
    }
}

/// A float has been rounded to the width of its type.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Integer(i128),
    Float(f64),
}

impl Number {
    pub fn as_f64(self) -> f64 {
        match self {
            Self::Integer(number) => number as f64,
            Self::Float(number) => number,
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.partial_cmp(b),
            (a, b) => a.as_f64().partial_cmp(&b.as_f64()),
        }
    }
}

/// A default. That of an enum is its member's value.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Bool(bool),
    Number(Number),
    String(String),
}

impl Literal {
    fn is_zero(&self) -> bool {
        match self {
            Self::Bool(value) => !value,
            Self::Number(number) => number.as_f64().to_bits() == 0,
            Self::String(text) => text.is_empty(),
        }
    }
}
