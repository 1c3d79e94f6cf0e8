//! The annotations of a generated type, expanded from a table with a row for each slot that has any.

#[doc(hidden)]
#[macro_export]
macro_rules! __spec_rules {
    ($owner:ident, $wire:ty; $($slot:literal $($rule:ident $arguments:tt),+: $base:ty;)+) => {$(
        impl $crate::__private::spec::Annotations<$slot> for $owner {
            type Wire = $wire;
            type Base = $base;

            $($crate::__spec_rule!($rule $arguments, $base, $wire);)+
        }
    )+};
}

/// The items of `Annotations` that stand for one annotation.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_rule {
    (required (), $base:ty, $wire:ty) => {
        const PRESENCE: $crate::__private::spec::Presence = $crate::__private::spec::Presence::Required;
    };
    (default ($encoded:literal), $base:ty, $wire:ty) => {
        const PRESENCE: $crate::__private::spec::Presence = $crate::__private::spec::Presence::Default($encoded);
    };
    (redact (), $base:ty, $wire:ty) => {
        const IS_REDACTED: bool = true;
    };
    (range $ends:tt, $base:ty, $wire:ty) => {
        $crate::__spec_rule!(@bounds check_range $ends, $base, $wire);
    };
    (len $ends:tt, $base:ty, $wire:ty) => {
        $crate::__spec_rule!(@bounds check_len $ends, $base, $wire);

        fn check_len(__len: usize) -> $crate::Result<()> {
            $crate::__spec_rule!(@check check_len $ends, __len)
        }
    };
    (@bounds $check:ident $ends:tt, $base:ty, $wire:ty) => {
        #[inline(always)]
        fn check_input(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<()> {
            let __measure = $crate::__try!(<$base as $crate::__private::spec::Measured<$wire>>::of_input(__input));
            $crate::__spec_rule!(@check $check $ends, __measure)
        }

        #[inline(always)]
        fn check_arg(__value: &<$base as $crate::spec::Codec<$wire>>::Arg<'_>) -> $crate::Result<()> {
            $crate::__spec_rule!(@check $check $ends, <$base as $crate::__private::spec::Measured<$wire>>::of_arg(__value))
        }

        #[inline(always)]
        fn check_zero() -> $crate::Result<()> {
            let __zero: <$base as $crate::__private::spec::Measured<$wire>>::Measure = ::core::default::Default::default();
            $crate::__spec_rule!(@check $check $ends, __zero)
        }
    };
    (@check $check:ident ($($min:literal)?, $($max:literal)?), $measure:expr) => {
        $crate::__private::spec::$check($measure, $crate::__spec_rule!(@end $($min)?), $crate::__spec_rule!(@end $($max)?), 0)
    };
    (@end) => {
        $crate::__private::None
    };
    (@end $end:literal) => {
        $crate::__private::Some($end)
    };
}
