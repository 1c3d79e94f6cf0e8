//! `any`: a value whose type only its bytes tell.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::codec::{Codec, nothing_before};
use super::input::{Input, Read};
use super::members::Members;
use super::passes::{decode_root, encode_after, encode_root, refill_root};
use super::wire::{Kind, Wire};
use super::{output, raw};
use crate::limits::{Budget, Limits};
use crate::{Decode, Encode, Message, Reader, Result, Type, WriteBuffer};

/// An owned value of any type, kept as its checked bytes.
///
/// The default is nil, which only the `spec` wire can write in a list or a `value`.
///
/// ```
/// use specc_runtime::spec::{Any, Go, Kind};
///
/// let any = Any::<Go>::new::<String>("hi")?;
/// assert_eq!(any.as_bytes(), [0x68, 0x69, 0x00, 0x02, 0x3c]);
/// assert_eq!(any.reader().kind(), Kind::String);
/// assert_eq!(any.reader().get::<String>()?, "hi");
/// # Ok::<(), specc_runtime::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Any<W> {
    /// Empty for nil.
    bytes: Box<[u8]>,
    wire: PhantomData<W>,
}

impl<W: Wire> Any<W> {
    /// Encodes `value` as the schema type `T`.
    pub fn new<T: Codec<W>>(value: T::Arg<'_>) -> Result<Self> {
        encode_root::<T, W>(value, &mut WriteBuffer::new()).map(Self::from_checked)
    }

    pub(crate) fn from_checked(bytes: &[u8]) -> Self {
        let bytes = if Input::new(bytes).is_nil(W::ID) { &[] } else { bytes };
        Self { bytes: bytes.into(), wire: PhantomData }
    }

    /// Takes `bytes` as [`from_checked`](Self::from_checked) does, in place if they are as long.
    pub(super) fn overwrite(&mut self, bytes: &[u8]) {
        if self.bytes.len() == bytes.len() && !Input::new(bytes).is_nil(W::ID) {
            self.bytes.copy_from_slice(bytes);
        } else {
            *self = Self::from_checked(bytes);
        }
    }

    /// A lazy view of the value.
    pub fn reader(&self) -> AnyReader<'_, W> {
        AnyReader::new(Input::new(self.as_bytes()))
    }

    /// The encoded value. Nil has no bytes on a wire that has no code for it.
    pub fn as_bytes(&self) -> &[u8] {
        match *self.bytes {
            [] if W::ID.has(Kind::Nil) => const { &[W::ID.code(Kind::Nil)] },
            _ => &self.bytes,
        }
    }
}

/// A lazy view of a value of any type.
#[derive(Clone, Copy)]
pub struct AnyReader<'a, W> {
    /// Its floor is the value's first byte. It is empty for an absent value.
    input: Input<'a>,
    wire: PhantomData<W>,
}

impl<'a, W: Wire> AnyReader<'a, W> {
    fn new(input: Input<'a>) -> Self {
        Self { input, wire: PhantomData }
    }

    /// What the value is. An absent one is nil.
    pub fn kind(&self) -> Kind {
        self.input.bytes.last().and_then(|&code| W::ID.kind(code)).unwrap_or(Kind::Nil)
    }

    /// Reads the value as the schema type `T`: `i64`, `String`, `Vec<Any<W>>`, a message.
    pub fn get<T: Codec<W>>(&self) -> Result<T::View<'a>> {
        if self.as_bytes().is_empty() { T::view_absent() } else { T::view(self.input) }
    }

    /// The fields of a struct, in order. The vector must fit the default memory limit.
    pub fn members(&self) -> Result<Vec<Self>> {
        let mut count = 0;
        self.each_member(|_| count += 1)?;
        let mut budget = Budget::for_input(Limits::DEFAULT, self.as_bytes().len());
        budget.spend_block::<Self>(count, self.input.offset())?;
        let mut found = Vec::with_capacity(count);
        self.each_member(|member| found.push(member))?;
        found.reverse();
        Ok(found)
    }

    /// Goes through the fields of a struct, from the last to the first.
    fn each_member(&self, mut found: impl FnMut(Self)) -> Result<()> {
        if self.kind() != Kind::Nil
            && let Some(mut members) = Members::open(self.input, W::ID)?
        {
            while !members.is_empty() {
                found(Self::new(members.skip(W::ID)?));
            }
        }
        Ok(())
    }

    /// The encoded value, which is empty if the field was absent.
    pub fn as_bytes(&self) -> &'a [u8] {
        &self.input.bytes[self.input.floor..]
    }
}

impl<W: Wire> Type for Any<W> {
    type Owned = Self;
    const ZERO_IS_NIL: bool = true;

    fn is_zero(value: &Self) -> bool {
        value.bytes.is_empty()
    }
}

impl<W: Wire> Codec<W> for Any<W> {
    type View<'a> = AnyReader<'a, W>;
    type Arg<'a> = &'a Self;

    fn absent<'a>() -> Self::View<'a> {
        AnyReader::new(Input::new(&[]))
    }

    fn view(input: Input<'_>) -> Result<Self::View<'_>> {
        Ok(AnyReader::new(Input { floor: input.start(W::ID)?, ..input }))
    }

    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self> {
        let start = raw::check::<W>(input, budget)?;
        budget.spend_copy(input.tail(start), input.offset())?;
        Ok((Self::from_checked(input.tail(start)), start))
    }

    fn check(input: Input<'_>, budget: &mut Budget) -> Result<usize> {
        raw::check::<W>(input, budget)
    }

    fn refill(input: Input<'_>, budget: &mut Budget, value: &mut Self) -> Option<usize> {
        let start = Self::accept(input, budget)?;
        budget.try_spend_copy(input.tail(start))?;
        value.overwrite(input.tail(start));
        Some(start)
    }

    fn arg(value: &Self) -> &Self {
        value
    }

    fn is_nil(value: &&Self) -> bool {
        Self::is_zero(value)
    }

    /// Checks the bytes again, since how deep they may be depends on where they go.
    fn write(value: &Self, buffer: &mut WriteBuffer, at: usize) -> usize {
        match *value.bytes {
            [] => output::nil(W::ID, buffer, at),
            _ => Self::write_encoded(&value.bytes, buffer, at),
        }
    }
}

impl<W: Wire> Encode for Any<W> {
    crate::__to_vec!();

    fn encode_after(&self, buffer: &mut WriteBuffer, start: usize) -> Result<usize> {
        encode_after::<Self, W>(self, buffer, start)
    }

    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        encode_root::<Self, W>(self, buffer)
    }
}

impl<W: Wire> Decode for Any<W> {
    fn decode_with(bytes: &[u8], limits: Limits) -> Result<Self> {
        decode_root::<Self, W>(bytes, limits, "")
    }

    #[inline]
    fn decode_into_with(&mut self, bytes: &[u8], limits: Limits) -> Result<()> {
        refill_root::<Self, W>(self, bytes, limits, "")
    }
}

impl<W: Wire> Message for Any<W> {
    type Reader<'a> = AnyReader<'a, W>;

    fn reader(bytes: &[u8]) -> Result<AnyReader<'_, W>> {
        let reader = Self::view(Input::new(bytes))?;
        nothing_before(reader.input.floor)?;
        Ok(reader)
    }
}

impl<W: Wire> Reader for AnyReader<'_, W> {
    type Owned = Any<W>;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        match self.kind() {
            Kind::Nil => Ok(()),
            _ => raw::check::<W>(self.input, &mut Budget::new(limits)).map(drop),
        }
    }

    fn decode_with(&self, limits: Limits) -> Result<Any<W>> {
        self.verify_with(limits).map(|()| Any::from_checked(self.as_bytes()))
    }
}
