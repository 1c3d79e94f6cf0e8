//! The four ways between a base and a user's own type. All go by the standard library's traits, so a
//! type of another crate needs no wrapper.

#![allow(missing_docs)]

use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::{Debug, Display};
use core::marker::PhantomData;

use crate::Type;
use crate::error::{Error, Result, error};
use crate::limits::{Budget, Limits};
use crate::spec::codec::Codec;
use crate::spec::input::{Input, Read};
use crate::spec::wire::Wire;

pub trait Ownable: Clone + Debug + Default + PartialEq + 'static {}

impl<U: Clone + Debug + Default + PartialEq + 'static> Ownable for U {}

pub(super) type BaseValue<C> = <<C as Conversion>::Base as Type>::Owned;
pub(super) type BaseArg<'a, C> =
    <<C as Conversion>::Base as Codec<<C as Conversion>::Wire>>::Arg<'a>;

pub trait Conversion: Sized + 'static {
    type Wire: Wire;
    type Base: Codec<Self::Wire>;
    type Own: Ownable;
    type View<'a>;
    type Arg<'a>;
    const MAY_REFUSE: bool;

    fn from_base(base: BaseValue<Self>) -> Result<Self::Own>;
    fn to_base(own: &Self::Own) -> BaseValue<Self>;
    fn absent<'a>() -> Self::View<'a>;
    fn view_absent<'a>() -> Result<Self::View<'a>>;
    fn view(input: Input<'_>) -> Result<Self::View<'_>>;
    fn arg(own: &Self::Own) -> Self::Arg<'_>;
    fn with_base_arg<R>(arg: &Self::Arg<'_>, work: impl FnOnce(BaseArg<'_, Self>) -> R) -> R;

    #[inline]
    fn is_zero(own: &Self::Own) -> bool {
        Self::Base::is_zero(&Self::to_base(own))
    }

    #[inline]
    fn read(input: Input<'_>, budget: &mut Budget) -> Read<Self::Own> {
        let (base, start) = Self::Base::read(input, budget)?;
        Ok((Self::from_base(base).map_err(|error| error.moved_to(input.offset()))?, start))
    }
}

/// Whether there is any error of the type `E`, as there is none of `Infallible`.
const fn is_inhabited<E>() -> bool {
    size_of::<core::result::Result<(), E>>() != 0
}

#[inline]
fn convert<U: TryFrom<B, Error: Display>, B>(base: B) -> Result<U> {
    U::try_from(base).map_err(|reason| refusal(type_name::<U>(), &reason))
}

#[cold]
fn refusal(name: &str, reason: &dyn Display) -> Error {
    error!(Invalid, 0, "`{name}` refuses the value: {reason}")
        .or_when_redacted(format_args!("`{name}` refuses the value"))
}

/// For a base that is `Copy`. Getters and setters use the user's type.
pub struct Copied<U, B, W>(PhantomData<(U, B, W)>);

impl<U, B: Codec<W>, W: Wire> Conversion for Copied<U, B, W>
where
    U: Ownable + Copy + TryFrom<B::Owned, Error: Display> + Into<B::Owned>,
{
    type Wire = W;
    type Base = B;
    type Own = U;
    type View<'a> = U;
    type Arg<'a> = U;
    const MAY_REFUSE: bool = is_inhabited::<U::Error>();

    #[inline]
    fn from_base(base: B::Owned) -> Result<U> {
        convert(base)
    }

    #[inline]
    fn to_base(own: &U) -> B::Owned {
        (*own).into()
    }

    fn absent<'a>() -> Self::View<'a> {
        Self::view_absent().unwrap_or_default()
    }

    #[inline]
    fn view_absent<'a>() -> Result<Self::View<'a>> {
        B::check_absent().and_then(|()| convert(B::initial()))
    }

    #[inline]
    fn view(input: Input<'_>) -> Result<U> {
        Self::read(input, &mut Budget::new(Limits::DEFAULT)).map(|(own, _)| own)
    }

    #[inline]
    fn arg(own: &U) -> U {
        *own
    }

    #[inline]
    fn with_base_arg<R>(own: &U, work: impl FnOnce(B::Arg<'_>) -> R) -> R {
        work(B::arg(&Self::to_base(own)))
    }
}

/// Getters give what they give for the base `B`, and convert nothing.
macro_rules! views_of_base {
    () => {
        type View<'a> = B::View<'a>;

        #[inline]
        fn absent<'a>() -> Self::View<'a> {
            B::absent()
        }

        #[inline]
        fn view_absent<'a>() -> Result<Self::View<'a>> {
            B::view_absent()
        }

        #[inline]
        fn view(input: Input<'_>) -> Result<Self::View<'_>> {
            B::view(input)
        }
    };
}

/// For `string`. The user's type is made from the borrowed text, so a short one need not allocate.
pub struct Text<U, B, W>(PhantomData<(U, B, W)>);

impl<U, B, W: Wire> Conversion for Text<U, B, W>
where
    B: for<'a> Codec<W, Owned = String, View<'a> = &'a str, Arg<'a> = &'a str>,
    U: Ownable + AsRef<str> + for<'a> TryFrom<&'a str, Error: Display>,
{
    type Wire = W;
    type Base = B;
    type Own = U;
    type Arg<'a> = &'a str;
    const MAY_REFUSE: bool = is_inhabited::<<U as TryFrom<&'static str>>::Error>();

    views_of_base!();

    #[inline]
    fn from_base(base: String) -> Result<U> {
        convert(base.as_str())
    }

    fn to_base(own: &U) -> String {
        own.as_ref().into()
    }

    #[inline]
    fn arg(own: &U) -> &str {
        own.as_ref()
    }

    #[inline]
    fn with_base_arg<R>(text: &&str, work: impl FnOnce(B::Arg<'_>) -> R) -> R {
        work(text)
    }

    #[inline]
    fn is_zero(own: &U) -> bool {
        own.as_ref().is_empty() && B::is_zero(&String::new())
    }

    #[inline]
    fn read(input: Input<'_>, budget: &mut Budget) -> Read<U> {
        let text = B::view(input)?;
        budget.spend_copy(text.as_bytes(), input.offset())?;
        let own = convert(text).map_err(|error| error.moved_to(input.offset()))?;
        Ok((own, input.start(W::ID)?))
    }
}

/// For `bytes`.
pub struct Binary<U, B, W>(PhantomData<(U, B, W)>);

impl<U, B, W: Wire> Conversion for Binary<U, B, W>
where
    B: for<'a> Codec<W, Owned = Vec<u8>, Arg<'a> = &'a [u8]>,
    U: Ownable + AsRef<[u8]> + TryFrom<Vec<u8>, Error: Display>,
{
    type Wire = W;
    type Base = B;
    type Own = U;
    type Arg<'a> = &'a [u8];
    const MAY_REFUSE: bool = is_inhabited::<U::Error>();

    views_of_base!();

    #[inline]
    fn from_base(base: Vec<u8>) -> Result<U> {
        convert(base)
    }

    fn to_base(own: &U) -> Vec<u8> {
        own.as_ref().into()
    }

    #[inline]
    fn arg(own: &U) -> &[u8] {
        own.as_ref()
    }

    #[inline]
    fn with_base_arg<R>(bytes: &&[u8], work: impl FnOnce(B::Arg<'_>) -> R) -> R {
        work(bytes)
    }

    #[inline]
    fn is_zero(own: &U) -> bool {
        own.as_ref().is_empty() && B::is_zero(&Vec::new())
    }
}

/// For any other base. Writing converts a clone.
pub struct Cloned<U, B, W>(PhantomData<(U, B, W)>);

impl<U, B: Codec<W>, W: Wire> Conversion for Cloned<U, B, W>
where
    U: Ownable + TryFrom<B::Owned, Error: Display> + Into<B::Owned>,
{
    type Wire = W;
    type Base = B;
    type Own = U;
    type Arg<'a> = &'a U;
    const MAY_REFUSE: bool = is_inhabited::<U::Error>();

    views_of_base!();

    fn from_base(base: B::Owned) -> Result<U> {
        convert(base)
    }

    fn to_base(own: &U) -> B::Owned {
        own.clone().into()
    }

    #[inline]
    fn arg(own: &U) -> &U {
        own
    }

    fn with_base_arg<R>(own: &&U, work: impl FnOnce(B::Arg<'_>) -> R) -> R {
        work(B::arg(&Self::to_base(own)))
    }
}
