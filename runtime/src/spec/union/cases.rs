//! What a generated union tells the runtime, and finding the one case in its bytes.

#![allow(missing_docs)]

use super::unknown::UnknownCase;
use crate::Type;
use crate::error::{Error, Result};
use crate::in_place::apart;
use crate::spec::codec::Codec;
use crate::spec::input::Input;
use crate::spec::refusals::several_cases;
use crate::spec::table::Table;
use crate::spec::wire::{OnWire, Wire};

pub trait Union: OnWire + Type<Owned = Self> + Codec<Self::Wire> + Default {
    const NAME: &'static str;
    /// The tags of the cases whose errors may not show a value.
    const REDACTED: &'static [u16];

    fn case_name(tag: u16) -> Option<&'static str>;
    fn from_unknown(case: UnknownCase<Self>) -> Self;
    fn as_unknown(&mut self) -> Option<&mut UnknownCase<Self>>;
    /// Shows `visitor` the case that has `tag`.
    fn visit_case<V: CaseVisitor<Self>>(tag: u16, visitor: V) -> V::Output;
}

pub trait CaseVisitor<U: Union> {
    type Output;

    fn case<T: Codec<U::Wire>>(self, variant: impl Variant<U, T::Owned>) -> Self::Output;
    /// A case that is `nil`, which is written as an empty message.
    fn nil(self, make: fn() -> U) -> Self::Output;
    fn unknown(self) -> Self::Output;
}

/// A variant of `U` that holds a `P`: its constructor, and a function that finds its payload.
pub trait Variant<U, P> {
    /// Makes `union` this variant unless it is, and gives its payload.
    fn select(self, union: &mut U) -> &mut P;
}

impl<U, P: Default, Make, Find> Variant<U, P> for (Make, Find)
where
    Make: FnOnce(P) -> U,
    Find: Fn(&mut U) -> Option<&mut P>,
{
    #[inline(always)]
    fn select(self, union: &mut U) -> &mut P {
        let (make, find) = self;
        if find(union).is_none() {
            apart::<U, _>(|| *union = make(P::default()));
        }
        find(union).expect("the union has just been made this variant")
    }
}

/// Helps rustc to see that `find` returns a borrow of its argument.
#[inline(always)]
pub fn variant<U, P: Default>(
    make: impl FnOnce(P) -> U,
    find: impl Fn(&mut U) -> Option<&mut P>,
) -> impl Variant<U, P> {
    (make, find)
}

#[cold]
#[inline(never)]
pub fn in_case<U: Union>(error: Error, tag: u16) -> Error {
    match U::case_name(tag) {
        Some(name) if U::REDACTED.contains(&tag) => error.redacted().in_field(U::NAME, name),
        Some(name) => error.in_field(U::NAME, name),
        None => error.in_entry(format_args!("#{tag}")),
    }
}

/// The tag and the payload of the one field in `table`, if it has any.
#[inline(always)]
pub(super) fn only_case<'a, U: Union>(table: &Table<'a>) -> Result<Option<(u16, Input<'a>)>> {
    let Some((tag, end)) = table.only_field() else {
        return match table.field_count() {
            0 => Ok(None),
            count => Err(several_cases(count, table.offset())),
        };
    };
    match table.child(end) {
        Ok(payload) => Ok(Some((tag, payload))),
        Err(error) => Err(in_case::<U>(error, tag)),
    }
}

/// A nil counts as absent, unless it is a value of the case's type.
#[inline(always)]
pub(super) fn is_absent<T: Type, U: Union>(payload: Input<'_>) -> bool {
    !T::ZERO_IS_NIL && payload.is_nil(U::Wire::ID)
}
