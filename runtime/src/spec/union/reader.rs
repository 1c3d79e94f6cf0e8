//! The parts of a union's generated reader, which is an enum of what getters return.

#![allow(missing_docs)]

use alloc::string::String;
use alloc::vec::Vec;

use super::cases::{Union, in_case, is_absent, only_case};
use super::lazy::Lazy;
use super::unknown::{UnknownCase, UnknownCaseReader};
use crate::Type;
use crate::error::{Error, Limit, Result};
use crate::limits::{Budget, Limits, too_deep};
use crate::packed::array::{Array, Packing};
use crate::spec::codec::{Codec, extra_bytes};
use crate::spec::input::Input;
use crate::spec::raw;
use crate::spec::wire::{Kind, OnWire, Wire};
use crate::traits::Reader;

pub trait UnionReader<'a>: Sized {
    type Union: Union;

    fn from_unknown(case: UnknownCaseReader<'a, Self::Union>) -> Self;
    fn from_case(case: Case<'a>) -> Result<Self>;

    #[inline(always)]
    fn absent() -> Self {
        Self::from_unknown(UnknownCaseReader::new(None))
    }
}

/// The one field of a union's bytes. Each method makes a reader of it.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub tag: u16,
    payload: Input<'a>,
}

type WireOf<'a, R> = <<R as UnionReader<'a>>::Union as OnWire>::Wire;

impl<'a> Case<'a> {
    #[inline(always)]
    pub fn view<T: Codec<WireOf<'a, R>>, R: UnionReader<'a>>(
        self,
        variant: impl FnOnce(T::View<'a>) -> R,
    ) -> Result<R> {
        if is_absent::<T, R::Union>(self.payload) {
            return Ok(R::absent());
        }
        match T::view(self.payload) {
            Ok(view) => Ok(variant(view)),
            Err(error) => Err(in_case::<R::Union>(error, self.tag)),
        }
    }

    #[inline(always)]
    pub fn lazy<T: OnWire + Codec<T::Wire>, R: UnionReader<'a>>(
        self,
        variant: impl FnOnce(Lazy<'a, T>) -> R,
    ) -> Result<R> {
        if is_absent::<T, R::Union>(self.payload) {
            return Ok(R::absent());
        }
        Ok(variant(Lazy::new(self.payload)))
    }

    #[inline]
    pub fn nil<R: UnionReader<'a>>(self, variant: R) -> Result<R> {
        match self.payload.table(WireOf::<R>::ID, Kind::Message) {
            Ok(table) if table.field_count() == 0 => Ok(variant),
            Ok(_) => self.unknown(),
            Err(error) => Err(in_case::<R::Union>(error, self.tag)),
        }
    }

    #[inline(always)]
    pub fn unknown<R: UnionReader<'a>>(self) -> Result<R> {
        Ok(R::from_unknown(UnknownCaseReader::new(Some((self.tag, self.payload)))))
    }
}

/// The reader, and where the union begins.
#[inline(always)]
fn open<'a, R: UnionReader<'a>>(input: Input<'a>) -> Result<(R, usize)> {
    let table = input.table(WireOf::<R>::ID, Kind::Message)?;
    let reader = match only_case::<R::Union>(&table)? {
        Some((tag, payload)) => R::from_case(Case { tag, payload })?,
        None => R::absent(),
    };
    Ok((reader, table.start))
}

#[inline(always)]
pub fn view_union<'a, R: UnionReader<'a>>(input: Input<'a>) -> Result<R> {
    open(input).map(|(reader, _)| reader)
}

#[inline(always)]
pub fn view_root_union<'a, R: UnionReader<'a>>(bytes: &'a [u8]) -> Result<R> {
    match open(Input::new(bytes)) {
        Ok((reader, 0)) => Ok(reader),
        Ok((_, start)) => Err(extra_bytes(start).in_type(R::Union::NAME)),
        Err(error) => Err(error.in_type(R::Union::NAME)),
    }
}

/// A view of a payload that is not its own owned form.
pub trait Payload {
    type Owned;

    fn verify_payload(&self, _limits: Limits) -> Result<()> {
        Ok(())
    }

    fn decode_payload(&self, limits: Limits) -> Result<Self::Owned>;
}

impl<R: Reader> Payload for R {
    type Owned = R::Owned;

    fn verify_payload(&self, limits: Limits) -> Result<()> {
        self.verify_with(limits)
    }

    fn decode_payload(&self, limits: Limits) -> Result<R::Owned> {
        self.decode_with(limits)
    }
}

impl Payload for &str {
    type Owned = String;

    fn decode_payload(&self, _: Limits) -> Result<String> {
        Ok((*self).into())
    }
}

impl Payload for &[u8] {
    type Owned = Vec<u8>;

    fn decode_payload(&self, _: Limits) -> Result<Vec<u8>> {
        Ok(self.to_vec())
    }
}

impl<T: Type, W: Packing<T>> Payload for Array<'_, T, W> {
    type Owned = Vec<T::Owned>;

    fn decode_payload(&self, limits: Limits) -> Result<Self::Owned> {
        Budget::for_input(limits, self.as_bytes().len()).spend_block::<T::Owned>(self.len(), 0)?;
        Ok(self.to_vec())
    }
}

/// Runs `work` on the payload of the case `tag`, which lies one level below its union.
pub fn in_payload<U: Union, T>(
    tag: u16,
    limits: Limits,
    work: impl FnOnce(Limits) -> Result<T>,
) -> Result<T> {
    let Some(depth) = limits.depth.checked_sub(1) else {
        return Err(too_deep(0, limits.depth).in_type(U::NAME));
    };
    work(Limits { depth, ..limits }).map_err(|error| from_payload::<U>(error, tag, limits))
}

#[cold]
fn from_payload<U: Union>(mut error: Error, tag: u16, limits: Limits) -> Error {
    if error.limit() == Some(Limit::Depth) {
        error = error.worded_as(&too_deep(0, limits.depth));
    }
    in_case::<U>(error, tag).in_type(U::NAME)
}

/// The payload of a `nil` case is an empty message, which is a level.
pub fn verify_nil_case<U: Union>(tag: u16, limits: Limits) -> Result<()> {
    in_payload::<U, _>(tag, limits, |limits| Budget::new(limits).can_enter(0))
}

pub fn verify_unknown_case<U: Union>(case: UnknownCaseReader<'_, U>, limits: Limits) -> Result<()> {
    let Some((tag, payload)) = case.case else { return Ok(()) };
    in_payload::<U, _>(tag, limits, |limits| {
        raw::check::<U::Wire>(payload, &mut Budget::new(limits)).map(drop)
    })
}

pub fn decode_unknown_case<U: Union>(case: UnknownCaseReader<'_, U>, limits: Limits) -> Result<U> {
    let Some((tag, payload)) = case.case else { return Ok(U::default()) };
    in_payload::<U, _>(tag, limits, |limits| {
        let bytes = payload.tail(raw::check::<U::Wire>(payload, &mut Budget::new(limits))?);
        let budget = &mut Budget::for_input(limits, bytes.len());
        UnknownCase::from_checked(tag, bytes, budget, payload.offset()).map(U::from_unknown)
    })
}
