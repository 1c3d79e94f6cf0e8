//! Checking a value by its type bytes alone, with no schema.

use alloc::string::String;

use super::codec::Codec;
use super::input::Input;
use super::members::Members;
use super::walk::{Elements, Fields};
use super::wire::{Kind, Wire};
use crate::error::Result;
use crate::limits::Budget;

/// Checks a value and all that it holds, and returns where it begins.
pub(super) fn check<W: Wire>(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
    match input.kind(W::ID)? {
        Kind::Int16 => <i16 as Codec<W>>::check(input, budget),
        Kind::Int32 => <i32 as Codec<W>>::check(input, budget),
        Kind::Uint16 => <u16 as Codec<W>>::check(input, budget),
        Kind::Uint32 => <u32 as Codec<W>>::check(input, budget),
        Kind::String => <String as Codec<W>>::check(input, budget),
        kind @ (Kind::List | Kind::Message | Kind::Struct) => {
            budget.enter(input.offset())?;
            check_children::<W>(input, kind, budget)?;
            budget.leave();
            input.start(W::ID)
        }
        _ => input.start(W::ID),
    }
}

fn check_children<W: Wire>(input: Input<'_>, kind: Kind, budget: &mut Budget) -> Result<()> {
    if kind == Kind::List {
        let mut elements = Elements::new(input.table(W::ID, kind)?);
        while elements.read(|input| check::<W>(input, budget))?.is_some() {}
    } else if kind == Kind::Message {
        let mut fields = Fields::new(input.table(W::ID, kind)?);
        while let Some(tag) = fields.next_tag()? {
            check_field::<W>(&mut fields, tag, budget)?;
        }
    } else if let Some(mut members) = Members::open(input, W::ID)? {
        while !members.is_empty() {
            members.read(|input| Ok(((), check::<W>(input, budget)?)))?;
        }
    }
    Ok(())
}

/// Checks the next field, which has `tag`, and returns its bytes.
pub(super) fn check_field<'a, W: Wire>(
    fields: &mut Fields<'a>,
    tag: u16,
    budget: &mut Budget,
) -> Result<&'a [u8]> {
    fields
        .read(|input| check::<W>(input, budget).map(|start| (&input.bytes[start..], start)))
        .map_err(|error| error.in_entry(format_args!("#{tag}")))
}
