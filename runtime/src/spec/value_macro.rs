//! The trait impls of a generated `value`, expanded from a table of its fields.

/// The fields come twice: in order for writing, then backwards for reading.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_value {
    (
        $value:ident $name:literal, $($reader:ident)?, $wire:ty, $count:literal;
        $($field:ident $field_name:literal: $ty:ty;)*
        , $($slot:literal $last:ident: $last_ty:ty;)*
    ) => {
        $crate::__value_element!($value $name, $($reader)?; $($field $field_name: $ty;)*);
        $crate::__spec_root!($value $name, $wire);
        $($crate::__reader!($reader, $value, ValueReader);)?

        impl $crate::Type for $value {
            type Owned = Self;
            const IS_RULED: bool = false $(| <$ty as $crate::Type>::IS_RULED)*;

            #[inline]
            fn is_zero(__value: &Self) -> bool {
                $(if !<$ty as $crate::Type>::is_zero(&__value.$field) {
                    return false;
                })*
                true
            }

            #[inline]
            fn check_absent() -> $crate::Result<()> {
                if <Self as $crate::Type>::IS_RULED {
                    $($crate::__try!($crate::__private::spec::check_absent_member::<Self, $last_ty>($slot));)*
                }
                $crate::__private::Ok(())
            }
        }

        impl $crate::__private::spec::Value for $value {
            type Wire = $wire;
            type Ends = [u32; $count];
            const NAME: &'static str = $name;
            const NAMES: &'static [&'static str] = &[$($field_name),*];

            #[inline]
            fn read_members(
                __members: &mut $crate::__private::spec::Members<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<Self> {
                $crate::__private::Ok(Self {
                    $($last: $crate::__try!(__members.field::<Self, $last_ty>($slot, __budget)),)*
                })
            }

            #[inline]
            fn check_members(
                __members: &mut $crate::__private::spec::Members<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<()> {
                $($crate::__try!(__members.check::<Self, $last_ty>($slot, __budget));)*
                $crate::__private::Ok(())
            }

            #[inline]
            fn write_members(&self, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                $(let __at = $crate::__private::spec::write_named_member::<Self, $ty>($field_name, &self.$field, __buffer, __at);)*
                __at
            }
        }

        impl $crate::__private::spec::QuickValue<$wire> for $value {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn accept_members(__members: &mut $crate::__private::spec::QuickMembers<'_, '_>) -> $crate::__private::Option<()> {
                $(__members.accept::<$last_ty, $wire>()?;)*
                $crate::__private::Some(())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn refill_members(
                __value: &mut Self,
                __members: &mut $crate::__private::spec::QuickMembers<'_, '_>,
            ) -> $crate::__private::Option<()> {
                $(__members.refill::<$last_ty, $wire>(&mut __value.$last)?;)*
                $crate::__private::Some(())
            }
        }

        impl $crate::spec::Codec<$wire> for $value {
            type Arg<'a> = &'a Self;
            const WIDTH: $crate::__private::Option<usize> =
                $crate::__private::spec::fixed_width(&[$(<$ty as $crate::spec::Codec<$wire>>::WIDTH),*]);
            const IS_FLAT: bool = $(<$ty as $crate::spec::Codec<$wire>>::IS_FLAT &&)* true;
            const SHORT_ROOM: $crate::__private::Option<usize> =
                $crate::__private::spec::fixed_width(&[$(<$ty as $crate::spec::Codec<$wire>>::SHORT_ROOM),*]);
            const TAKES_ANY_CONTENT: bool = $(<$ty as $crate::spec::Codec<$wire>>::TAKES_ANY_CONTENT &&)*
                <Self as $crate::spec::Codec<$wire>>::WIDTH.is_some() && !<Self as $crate::__private::spec::Value>::NAMES.is_empty();

            $crate::__spec_value!(@view $($reader)?);

            #[inline(always)]
            fn read(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::spec::Read<Self> {
                $crate::__private::spec::read_value(__input, __budget)
            }

            #[inline]
            fn check(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<usize> {
                $crate::__private::spec::check_value::<Self>(__input, __budget)
            }

            #[inline(always)]
            fn accept(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::Option<usize> {
                $crate::__private::spec::accept_value::<Self, $wire>(__input, __budget)
            }

            #[inline(always)]
            fn refill(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::__private::Option<usize> {
                $crate::__private::spec::refill_value::<Self, $wire>(__input, __budget, __value)
            }

            #[inline]
            fn clear(__value: &mut Self) {
                $(<$ty as $crate::spec::Codec<$wire>>::clear(&mut __value.$field);)*
            }

            #[inline(always)]
            fn arg(__value: &Self) -> &Self {
                __value
            }

            #[inline(always)]
            fn write(__value: &Self, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                $crate::__private::spec::write_value(__value, __buffer, __at)
            }

            #[inline(always)]
            fn is_short(__value: &Self) -> bool {
                $(<$ty as $crate::spec::Codec<$wire>>::is_short(&__value.$field) &&)* true
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put_short(__value: &Self, __out: &mut [u8]) -> usize {
                let __len = 0;
                $(let __len = $crate::__private::spec::put_member::<$ty, $wire>(&__value.$field, __out, __len);)*
                $crate::__private::spec::end_short_value::<$wire>(__out, __len)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn load(__bytes: &[u8]) -> $crate::__private::Option<Self> {
                let __rest = &mut $crate::__private::spec::fixed_data::<$wire>(__bytes)?;
                $crate::__private::Some(Self {
                    $($field: $crate::__private::spec::load_member::<$ty, $wire>(__rest)?,)*
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn store(__value: &Self, __out: &mut [u8]) {
                let __rest = &mut $crate::__private::spec::fixed_data_mut::<$wire>(__out);
                $($crate::__private::spec::store_member::<$ty, $wire>(&__value.$field, __rest);)*
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn load_content(mut __bytes: &[u8]) -> Self {
                Self {
                    $($field: $crate::__private::spec::load_member_content::<$ty, $wire>(&mut __bytes),)*
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn store_content(__value: &Self, mut __out: &mut [u8]) {
                $($crate::__private::spec::store_member_content::<$ty, $wire>(&__value.$field, &mut __out);)*
            }
        }
    };
    (@view) => {
        type View<'a> = Self;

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
            $crate::__private::spec::view_plain(__input)
        }
    };
    (@view $reader:ident) => {
        type View<'a> = $reader<'a>;

        #[inline]
        fn absent<'a>() -> Self::View<'a> {
            $reader($crate::__private::ValueReader::absent())
        }

        #[inline]
        fn view(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<$reader<'_>> {
            $crate::__private::ValueReader::open(__input).map($reader)
        }
    };
}
