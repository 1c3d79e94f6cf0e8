//! The methods and traits of a generated Spec enum.

/// Enums compare, order and hash by value, so `Unrecognized(1)` is the member whose value is 1.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_enum {
    ($enum:ident $name:literal, $other:ident, $wire:ty, str; $($member:ident $($spelling:literal)? = $value:literal;)*) => {
        $crate::__enum_names!($enum $name; $($member $($spelling)?;)*);

        impl $enum {
            /// The member's string.
            #[inline]
            pub fn value(&self) -> &str {
                match self {
                    $(Self::$member => $value,)*
                    Self::$other(__value) => __value,
                }
            }
        }

        impl ::core::convert::From<&str> for $enum {
            fn from(__value: &str) -> Self {
                match __value {
                    $($value => Self::$member,)*
                    _ => Self::$other(::core::convert::From::from(__value)),
                }
            }
        }

        $crate::__spec_enum!(@common $enum $name, $wire, $crate::__private::String, "", [&'a] |__value| __value,
            |__key| $crate::__private::spec::Order::Bytes(__key.value().as_bytes()), {}, refill_string_enum::<Self, $wire>);
    };
    ($enum:ident $name:literal, $other:ident, $wire:ty, $base:ident; $($member:ident $($spelling:literal)? = $value:literal;)*) => {
        $crate::__enum_names!($enum $name; $($member $($spelling)?;)*);

        impl $enum {
            /// The member's number.
            #[inline]
            pub const fn value(&self) -> $base {
                // Two matches become a table and a select. One would become a branch for each member.
                let __known = match *self {
                    $(Self::$member => $value,)*
                    Self::$other(_) => 0,
                };
                __known | if let Self::$other(__value) = *self { __value } else { 0 }
            }
        }

        impl ::core::convert::From<$base> for $enum {
            #[inline]
            #[allow(unreachable_patterns)]
            fn from(__value: $base) -> Self {
                match __value {
                    $($value => Self::$member,)*
                    _ => Self::$other(__value),
                }
            }
        }

        $crate::__enum_element!($enum, $base);
        $crate::__spec_enum!(@common $enum $name, $wire, $base, 0, [] |__value| *__value,
            |__key| $crate::__private::spec::Order::Number(::core::convert::From::from(__key.value())),
            {
                const SHORT_ROOM: $crate::__private::Option<usize> = <$base as $crate::spec::Codec<$wire>>::SHORT_ROOM;

                #[inline(always)]
                fn put_short(__value: &Self, __out: &mut [u8]) -> usize {
                    <$base as $crate::spec::Codec<$wire>>::put_short(&__value.value(), __out)
                }
            },
            refill_number_enum::<$base, Self, $wire>);
    };
    (
        @common $enum:ident $name:literal, $wire:ty, $base:ty, $zero:literal,
        [$($borrow:tt)*] |$owned:ident| $arg:expr, |$key:ident| $order:expr, { $($short:item)* }, $($refill:tt)+
    ) => {
        $crate::__spec_root!($enum $name, $wire);

        impl $crate::__private::spec::OnWire for $enum {
            type Wire = $wire;
        }

        impl ::core::default::Default for $enum {
            #[inline]
            fn default() -> Self {
                <Self as ::core::convert::From<<$base as $crate::spec::Codec<$wire>>::View<'_>>>::from($zero)
            }
        }

        impl ::core::cmp::PartialEq for $enum {
            #[inline]
            fn eq(&self, __other: &Self) -> bool {
                self.value() == __other.value()
            }
        }

        impl ::core::cmp::Eq for $enum {}

        impl ::core::cmp::PartialOrd for $enum {
            #[inline]
            fn partial_cmp(&self, __other: &Self) -> $crate::__private::Option<::core::cmp::Ordering> {
                $crate::__private::Some(::core::cmp::Ord::cmp(self, __other))
            }
        }

        impl ::core::cmp::Ord for $enum {
            #[inline]
            fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {
                ::core::cmp::Ord::cmp(&self.value(), &__other.value())
            }
        }

        impl ::core::hash::Hash for $enum {
            fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) {
                ::core::hash::Hash::hash(&self.value(), __state);
            }
        }

        impl $crate::Type for $enum {
            type Owned = Self;

            #[inline]
            fn is_zero(__value: &Self) -> bool {
                __value.value() == $zero
            }
        }

        impl $crate::spec::Codec<$wire> for $enum {
            type View<'a> = Self;
            type Arg<'a> = $($borrow)* Self;
            const IS_FLAT: bool = true;
            $($short)*

            #[inline]
            fn absent<'a>() -> <Self as $crate::spec::Codec<$wire>>::View<'a> {
                ::core::default::Default::default()
            }

            #[inline(always)]
            fn view(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<Self> {
                <$base as $crate::spec::Codec<$wire>>::view(__input).map(::core::convert::From::from)
            }

            #[inline]
            fn read(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::spec::Read<Self> {
                let (__value, __start) = $crate::__try!(<$base as $crate::spec::Codec<$wire>>::read(__input, __budget));
                let __value = <$base as $crate::spec::Codec<$wire>>::arg(&__value);
                $crate::__private::Ok((::core::convert::From::from(__value), __start))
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
                $crate::__private::spec::$($refill)+(__input, __budget, __value)
            }

            #[inline(always)]
            fn arg($owned: &Self) -> <Self as $crate::spec::Codec<$wire>>::Arg<'_> {
                $arg
            }

            #[inline(always)]
            fn write(__value: <Self as $crate::spec::Codec<$wire>>::Arg<'_>, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                <$base as $crate::spec::Codec<$wire>>::write(__value.value(), __buffer, __at)
            }
        }

        impl $crate::__private::spec::Key<$wire> for $enum {
            #[inline]
            fn stored_order(
                __input: $crate::__private::spec::Input<'_>,
            ) -> $crate::Result<$crate::__private::spec::Order<'_>> {
                <$base as $crate::__private::spec::Key<$wire>>::stored_order(__input)
            }

            #[inline]
            fn order<'k>($key: &'k <Self as $crate::spec::Codec<$wire>>::Arg<'_>) -> $crate::__private::spec::Order<'k> {
                $order
            }
        }
    };
}
