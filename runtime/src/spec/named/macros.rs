//! The trait impls of a generated newtype, which all forward to its base.

/// After the `;` come the things that it can be besides, as its base can.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_newtype {
    ($newtype:ident $name:literal, $wire:ty, $access:ident, $base:ty; $($role:ident $arguments:tt;)*) => {
        $crate::__spec_root!($newtype $name, $wire, in_type);
        $($crate::__newtype_role!($role $arguments, $newtype, $wire, $access, $base);)*

        impl $crate::__private::spec::OnWire for $newtype {
            type Wire = $wire;
        }

        impl $crate::__private::spec::Wrapper for $newtype {
            type Base = $base;

            #[inline(always)]
            fn wrap(__base: <$base as $crate::Type>::Owned) -> $crate::Result<Self> {
                $crate::__private::Ok(Self(__base))
            }
        }

        impl $crate::Type for $newtype {
            type Owned = Self;
            const IS_RULED: bool = <$base as $crate::Type>::IS_RULED;
            const HAS_DEFAULTS: bool = <$base as $crate::Type>::HAS_DEFAULTS;

            #[inline(always)]
            fn is_zero(__value: &Self) -> bool {
                <$base as $crate::Type>::is_zero(&__value.0)
            }

            #[inline]
            fn check_absent() -> $crate::Result<()> {
                <$base as $crate::Type>::check_absent()
            }

            #[inline]
            fn initial_bytes() -> usize {
                <$base as $crate::Type>::initial_bytes()
            }
        }

        impl $crate::spec::Codec<$wire> for $newtype {
            const WIDTH: $crate::__private::Option<usize> = <$base as $crate::spec::Codec<$wire>>::WIDTH;
            const IS_FLAT: bool = <$base as $crate::spec::Codec<$wire>>::IS_FLAT;
            const IS_DEEP_LIST: bool = <$base as $crate::spec::Codec<$wire>>::IS_DEEP_LIST;
            const SHORT_ROOM: $crate::__private::Option<usize> = <$base as $crate::spec::Codec<$wire>>::SHORT_ROOM;
            const FIELD_ROOM: $crate::__private::Option<usize> = <$base as $crate::spec::Codec<$wire>>::FIELD_ROOM;

            $crate::__newtype_access!($access, $wire, $base);

            #[inline(always)]
            fn read(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::spec::Read<Self> {
                let (__value, __start) = $crate::__try!(<$base as $crate::spec::Codec<$wire>>::read(__input, __budget));
                $crate::__private::Ok((Self(__value), __start))
            }

            #[inline]
            fn read_into(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::Result<usize> {
                <$base as $crate::spec::Codec<$wire>>::read_into(__input, __budget, &mut __value.0)
            }

            #[inline]
            fn check(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<usize> {
                <$base as $crate::spec::Codec<$wire>>::check(__input, __budget)
            }

            #[inline(always)]
            fn accept(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::Option<usize> {
                <$base as $crate::spec::Codec<$wire>>::accept(__input, __budget)
            }

            #[inline(always)]
            fn refill(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::__private::Option<usize> {
                <$base as $crate::spec::Codec<$wire>>::refill(__input, __budget, &mut __value.0)
            }

            #[inline(always)]
            fn clear(__value: &mut Self) {
                <$base as $crate::spec::Codec<$wire>>::clear(&mut __value.0);
            }

            #[inline(always)]
            fn is_short(__value: &Self) -> bool {
                <$base as $crate::spec::Codec<$wire>>::is_short(&__value.0)
            }

            #[inline(always)]
            fn put_short(__value: &Self, __out: &mut [u8]) -> usize {
                <$base as $crate::spec::Codec<$wire>>::put_short(&__value.0, __out)
            }

            fn write_defaults(__buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                <$base as $crate::spec::Codec<$wire>>::write_defaults(__buffer, __at)
            }

            fn write_encoded(__bytes: &[u8], __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                <$base as $crate::spec::Codec<$wire>>::write_encoded(__bytes, __buffer, __at)
            }

            #[inline(always)]
            fn load(__bytes: &[u8]) -> $crate::__private::Option<Self> {
                <$base as $crate::spec::Codec<$wire>>::load(__bytes).map(Self)
            }

            #[inline(always)]
            fn store(__value: &Self, __out: &mut [u8]) {
                <$base as $crate::spec::Codec<$wire>>::store(&__value.0, __out);
            }
        }
    };
}

/// Getters and setters use the newtype itself if it is `copied`, and else what they use for its base.
#[doc(hidden)]
#[macro_export]
macro_rules! __newtype_access {
    (copied, $wire:ty, $base:ty) => {
        type View<'a> = Self;
        type Arg<'a> = Self;

        #[inline]
        fn absent<'a>() -> Self::View<'a> {
            ::core::default::Default::default()
        }

        #[inline]
        fn view_absent<'a>() -> $crate::Result<Self::View<'a>> {
            $crate::__private::spec::view_absent_copy::<Self>()
        }

        #[inline(always)]
        fn view(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<Self> {
            $crate::__private::spec::view_copy::<Self, $wire>(__input)
        }

        #[inline(always)]
        fn arg(__value: &Self) -> Self {
            *__value
        }

        #[inline(always)]
        fn write(__value: Self, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
            $crate::__private::spec::write_member::<$base, $wire>(&__value.0, __buffer, __at)
        }
    };
    (borrowed, $wire:ty, $base:ty) => {
        type View<'a> = <$base as $crate::spec::Codec<$wire>>::View<'a>;
        type Arg<'a> = <$base as $crate::spec::Codec<$wire>>::Arg<'a>;

        #[inline]
        fn absent<'a>() -> Self::View<'a> {
            <$base as $crate::spec::Codec<$wire>>::absent()
        }

        #[inline]
        fn view_absent<'a>() -> $crate::Result<Self::View<'a>> {
            <$base as $crate::spec::Codec<$wire>>::view_absent()
        }

        #[inline(always)]
        fn view(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<Self::View<'_>> {
            <$base as $crate::spec::Codec<$wire>>::view(__input)
        }

        #[inline(always)]
        fn arg(__value: &Self) -> Self::Arg<'_> {
            <$base as $crate::spec::Codec<$wire>>::arg(&__value.0)
        }

        #[inline(always)]
        fn write(__value: Self::Arg<'_>, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
            <$base as $crate::spec::Codec<$wire>>::write(__value, __buffer, __at)
        }
    };
    // The argument of the base, in that of the newtype. A `Copy` number or key is its own argument.
    (copied of $arg:ident) => {
        &$arg.0
    };
    (borrowed of $arg:ident) => {
        $arg
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __newtype_role {
    (key (), $newtype:ident, $wire:ty, $access:ident, $base:ty) => {
        impl $crate::__private::spec::Key<$wire> for $newtype {
            const HAS_OWN_ORDER: bool = <$base as $crate::__private::spec::Key<$wire>>::HAS_OWN_ORDER;

            #[inline]
            fn stored_order(
                __input: $crate::__private::spec::Input<'_>,
            ) -> $crate::Result<$crate::__private::spec::Order<'_>> {
                <$base as $crate::__private::spec::Key<$wire>>::stored_order(__input)
            }

            #[inline]
            fn order<'k>(__key: &'k Self::Arg<'_>) -> $crate::__private::spec::Order<'k> {
                <$base as $crate::__private::spec::Key<$wire>>::order($crate::__newtype_access!($access of __key))
            }
        }
    };
    (measured (), $newtype:ident, $wire:ty, $access:ident, $base:ty) => {
        impl $crate::__private::spec::Measured<$wire> for $newtype {
            type Measure = <$base as $crate::__private::spec::Measured<$wire>>::Measure;

            #[inline(always)]
            fn of_input(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<Self::Measure> {
                <$base as $crate::__private::spec::Measured<$wire>>::of_input(__input)
            }

            #[inline(always)]
            fn of_arg(__value: &Self::Arg<'_>) -> Self::Measure {
                <$base as $crate::__private::spec::Measured<$wire>>::of_arg($crate::__newtype_access!($access of __value))
            }
        }
    };
    (element (), $newtype:ident, $wire:ty, $access:ident, $base:ty) => {
        impl $crate::__private::spec::Element<$wire> for $newtype {
            const SIZE: usize = <$base as $crate::__private::spec::Element<$wire>>::SIZE;
            const IS_PLAIN: bool = <$base as $crate::__private::spec::Element<$wire>>::IS_PLAIN;
            const IS_BOOL: bool = <$base as $crate::__private::spec::Element<$wire>>::IS_BOOL;

            #[inline(always)]
            fn unpack(__bytes: &[u8]) -> Self {
                Self(<$base as $crate::__private::spec::Element<$wire>>::unpack(__bytes))
            }

            #[inline(always)]
            fn pack(__value: &Self, __out: &mut [u8]) {
                <$base as $crate::__private::spec::Element<$wire>>::pack(&__value.0, __out);
            }

            #[inline(always)]
            fn check_packed(__bytes: &[u8]) -> $crate::Result<()> {
                <$base as $crate::__private::spec::Element<$wire>>::check_packed(__bytes)
            }
        }
    };
    (stream ($opened:ty), $newtype:ident, $wire:ty, $access:ident, $base:ty) => {
        impl $crate::__private::spec::Stream<$wire> for $newtype {
            type Writer<'b> = <$opened as $crate::__private::spec::Stream<$wire>>::Writer<'b>;

            #[inline(always)]
            fn open(__slot: $crate::__private::spec::Slot<'_>) -> Self::Writer<'_> {
                <$opened as $crate::__private::spec::Stream<$wire>>::open(__slot)
            }
        }
    };
}
