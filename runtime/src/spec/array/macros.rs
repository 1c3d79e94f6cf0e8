//! Generated types as elements of arrays.

/// For an integer enum, which has the bytes of its base.
#[doc(hidden)]
#[macro_export]
macro_rules! __enum_element {
    ($enum:ident, $base:ty) => {
        impl<__W> $crate::__private::spec::Element<__W> for $enum {
            const SIZE: usize = <$base as $crate::__private::spec::Element<__W>>::SIZE;

            #[inline(always)]
            fn unpack(__bytes: &[u8]) -> Self {
                ::core::convert::From::from(
                    <$base as $crate::__private::spec::Element<__W>>::unpack(__bytes),
                )
            }

            #[inline(always)]
            fn pack(__value: &Self, __out: &mut [u8]) {
                <$base as $crate::__private::spec::Element<__W>>::pack(&__value.value(), __out);
            }
        }
    };
}

/// For a `value`. One that has a reader holds something of no fixed size.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_element {
    ($value:ident $name:literal, $reader:ident; $($rows:tt)*) => {};
    ($value:ident $name:literal, ; $($field:ident $field_name:literal: $ty:ty;)*) => {
        impl<__W> $crate::__private::spec::Element<__W> for $value
        where
            $($ty: $crate::__private::spec::Element<__W>,)*
        {
            const SIZE: usize = 0 $(+ <$ty as $crate::__private::spec::Element<__W>>::SIZE)*;
            const IS_PLAIN: bool = true $(& <$ty as $crate::__private::spec::Element<__W>>::IS_PLAIN)*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn unpack(mut __bytes: &[u8]) -> Self {
                Self {
                    $($field: <$ty as $crate::__private::spec::Element<__W>>::unpack(
                        $crate::__private::spec::next_packed::<$ty, __W>(&mut __bytes),
                    ),)*
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn pack(__value: &Self, mut __out: &mut [u8]) {
                $($crate::__private::spec::pack_member::<$ty, __W>(&__value.$field, &mut __out);)*
            }

            #[inline]
            fn check_packed(mut __bytes: &[u8]) -> $crate::Result<()> {
                $($crate::__try!($crate::__private::spec::check_packed_member::<$ty, __W>(&mut __bytes, $name, $field_name));)*
                $crate::__private::Ok(())
            }
        }
    };
}
