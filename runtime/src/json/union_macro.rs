//! The serde form of a generated union.

/// The cases that have a payload come first, and after the `,` those that are `nil`.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_union {
    (
        $union:ident, $other:ident;
        $($case:ident $name:literal $tag:literal: $ty:ty;)*
        , $($nil:ident $nil_name:literal $nil_tag:literal;)*
    ) => {
        impl<__K: $crate::__private::json::Known> $crate::__private::json::Cases<__K> for $union {
            const CASES: &'static [(&'static str, u16)] = &[$(($name, $tag)),*];
            const NIL_CASES: &'static [(&'static str, u16)] = &[$(($nil_name, $nil_tag)),*];

            fn held(&self) -> $crate::__private::json::Held<'_, Self> {
                match self {
                    $(Self::$case(_) => $crate::__private::json::Held::Known($name, $tag),)*
                    $(Self::$nil => $crate::__private::json::Held::Known($nil_name, $nil_tag),)*
                    Self::$other(__case) => $crate::__private::json::Held::Unknown(__case),
                }
            }

            fn payload<__S: $crate::__private::json::Serializer>(
                &self,
            ) -> $crate::__private::Option<$crate::__private::json::FieldOut<'_, __S>> {
                match self {
                    $(Self::$case(__payload) => $crate::__private::json::FieldOut::of::<$ty, __K>(__payload),)*
                    _ => $crate::__private::None,
                }
            }

            fn select<'de, __D: $crate::__private::json::Deserializer<'de>>(
                &mut self,
                __tag: u16,
            ) -> $crate::__private::Option<$crate::__private::json::FieldIn<'_, 'de, __D>> {
                match __tag {
                    $($tag => $crate::__private::json::FieldIn::of::<$ty, __K>(
                        $crate::__private::spec::Variant::select($crate::__variant!($union::$case), self),
                    ),)*
                    _ => $crate::__private::None,
                }
            }
        }

        $crate::__json_impl! {
            $union<__K>,
            |__value, __to, __level| $crate::__private::json::write_union::<Self, __K, __S>(__value, __to, __level),
            |__place, __from, __reading| $crate::__private::json::read_union::<Self, __K, __D>(__place, __from, __reading)
        }
    };
}
