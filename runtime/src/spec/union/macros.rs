//! The trait impls of a generated union, expanded from a table of its cases.

/// The cases that have a payload come first, and after the `,` those that are `nil`.
///
/// A row says how the reader holds the payload: `copied`, `lazy`, or `viewed` and then wrapped in
/// named types, innermost first.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_union {
    (
        $union:ident $name:literal, $reader:ident, $writer:ident, $other:ident, $wire:ty, [$($redacted:literal)*];
        $($case:ident $case_name:literal $tag:literal $held:ident $wrappers:tt: $ty:ty;)*
        , $($nil:ident $nil_name:literal $nil_tag:literal;)*
    ) => {
        $crate::__spec_root!($union $name, $wire);
        $crate::__spec_writer!($writer, $union, UnionWriter);
        $crate::__union_reader! {
            $union, $reader, $other;
            $($case $tag $held $wrappers: $ty;)*, $($nil $nil_tag;)*
        }

        impl ::core::default::Default for $union {
            #[inline]
            fn default() -> Self {
                Self::$other(::core::default::Default::default())
            }
        }

        impl $crate::Type for $union {
            type Owned = Self;

            #[inline]
            fn is_zero(__value: &Self) -> bool {
                ::core::matches!(__value, Self::$other(__case) if __case.tag().is_none())
            }
        }

        impl $crate::__private::spec::OnWire for $union {
            type Wire = $wire;
        }

        impl $crate::__private::spec::Union for $union {
            const NAME: &'static str = $name;
            const REDACTED: &'static [u16] = &[$($redacted),*];

            fn case_name(__tag: u16) -> $crate::__private::Option<&'static str> {
                match __tag {
                    $($tag => $crate::__private::Some($case_name),)*
                    $($nil_tag => $crate::__private::Some($nil_name),)*
                    _ => $crate::__private::None,
                }
            }

            #[inline]
            fn from_unknown(__case: $crate::spec::UnknownCase<Self>) -> Self {
                Self::$other(__case)
            }

            #[inline]
            #[allow(irrefutable_let_patterns)]
            fn as_unknown(&mut self) -> $crate::__private::Option<&mut $crate::spec::UnknownCase<Self>> {
                if let Self::$other(__case) = self { $crate::__private::Some(__case) } else { $crate::__private::None }
            }

            #[inline(always)]
            fn visit_case<__V: $crate::__private::spec::CaseVisitor<Self>>(__tag: u16, __visitor: __V) -> __V::Output {
                match __tag {
                    $($tag => __visitor.case::<$ty>($crate::__variant!($union::$case)),)*
                    $($nil_tag => __visitor.nil(|| Self::$nil),)*
                    _ => __visitor.unknown(),
                }
            }
        }

        impl $crate::spec::Codec<$wire> for $union {
            type View<'a> = $reader<'a>;
            type Arg<'a> = &'a Self;

            #[inline(always)]
            fn absent<'a>() -> <Self as $crate::spec::Codec<$wire>>::View<'a> {
                $crate::__private::spec::UnionReader::absent()
            }

            #[inline(always)]
            fn view(__input: $crate::__private::spec::Input<'_>) -> $crate::Result<$reader<'_>> {
                $crate::__private::spec::view_union(__input)
            }

            fn read(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::spec::Read<Self> {
                $crate::__private::spec::read_in_place::<Self, $wire>(__input, __budget)
            }

            fn read_into(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::Result<usize> {
                $crate::__private::spec::read_union(__input, __budget, $crate::__private::Some(__value))
            }

            fn check(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<usize> {
                $crate::__private::spec::read_union::<Self>(__input, __budget, $crate::__private::None)
            }

            #[inline(always)]
            fn accept(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::__private::Option<usize> {
                $crate::__private::spec::accept_union::<Self>(__input, __budget)
            }

            #[inline(always)]
            fn refill(
                __input: $crate::__private::spec::Input<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::__private::Option<usize> {
                $crate::__private::spec::refill_union(__input, __budget, __value)
            }

            #[inline(always)]
            fn arg(__value: &Self) -> &Self {
                __value
            }

            #[inline]
            fn write(__value: &Self, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                match __value {
                    $(Self::$case(__payload) => $crate::__private::spec::write_case::<Self, $ty>($tag, __payload, __buffer, __at),)*
                    $(Self::$nil => $crate::__private::spec::write_nil_case::<Self>($nil_tag, __buffer, __at),)*
                    Self::$other(__case) => $crate::__private::spec::write_unknown_case(__case, __buffer, __at),
                }
            }
        }

        impl $crate::__private::spec::Stream<$wire> for $union {
            type Writer<'b> = $writer<'b, $crate::spec::Nested>;

            #[inline(always)]
            fn open(__slot: $crate::__private::spec::Slot<'_>) -> $writer<'_, $crate::spec::Nested> {
                $writer($crate::__private::UnionWriter::nested(__slot))
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __variant {
    ($union:ident::$case:ident) => {
        $crate::__private::spec::variant($union::$case, |__union| match __union {
            $union::$case(__payload) => $crate::__private::Some(__payload),
            _ => $crate::__private::None,
        })
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __union_reader {
    (
        $union:ident, $reader:ident, $other:ident;
        $($case:ident $tag:literal $held:ident $wrappers:tt: $ty:ty;)*, $($nil:ident $nil_tag:literal;)*
    ) => {
        $crate::__reader!(@traits $reader, $union);

        impl<'a> $reader<'a> {
            /// Opens encoded bytes. What lies inside the payload is checked only as it is read.
            #[inline]
            pub fn new(bytes: &'a [u8]) -> $crate::Result<Self> {
                $crate::__private::spec::view_root_union(bytes)
            }

            /// Checks the whole payload, without building it.
            #[inline]
            pub fn verify(&self) -> $crate::Result<()> {
                $crate::Reader::verify_with(self, $crate::__private::DEFAULT_LIMITS)
            }
        }

        impl<'a> $crate::__private::spec::UnionReader<'a> for $reader<'a> {
            type Union = $union;

            #[inline(always)]
            fn from_unknown(__case: $crate::spec::UnknownCaseReader<'a, $union>) -> Self {
                Self::$other(__case)
            }

            #[inline(always)]
            fn from_case(__case: $crate::__private::spec::Case<'a>) -> $crate::Result<Self> {
                match __case.tag {
                    $($tag => $crate::__union_reader!(@hold $held, __case, $ty, Self::$case),)*
                    $($nil_tag => __case.nil(Self::$nil),)*
                    _ => __case.unknown(),
                }
            }
        }

        impl $crate::Reader for $reader<'_> {
            type Owned = $union;

            fn verify_with(&self, __limits: $crate::Limits) -> $crate::Result<()> {
                match *self {
                    $(Self::$case(__held) => $crate::__private::spec::in_payload::<$union, _>($tag, __limits, |__limits| {
                        $crate::__union_reader!(@verify $held $wrappers, __held, __limits)
                    }),)*
                    $(Self::$nil => $crate::__private::spec::verify_nil_case::<$union>($nil_tag, __limits),)*
                    Self::$other(__case) => $crate::__private::spec::verify_unknown_case(__case, __limits),
                }
            }

            fn decode_with(&self, __limits: $crate::Limits) -> $crate::Result<$union> {
                match *self {
                    $(Self::$case(__held) => $crate::__private::spec::in_payload::<$union, _>($tag, __limits, |__limits| {
                        let __payload = $crate::__union_reader!(@decode $held $wrappers, __held, __limits);
                        // This boxes a payload that leads back to its union.
                        $crate::__private::Ok($union::$case(::core::convert::From::from(__payload)))
                    }),)*
                    $(Self::$nil => $crate::__private::spec::verify_nil_case::<$union>($nil_tag, __limits).map(|()| $union::$nil),)*
                    Self::$other(__case) => $crate::__private::spec::decode_unknown_case(__case, __limits),
                }
            }
        }
    };
    (@hold lazy, $case:ident, $ty:ty, $variant:path) => {
        $case.lazy($variant)
    };
    (@hold $held:ident, $case:ident, $ty:ty, $variant:path) => {
        $case.view::<$ty, _>($variant)
    };
    (@verify copied (), $held:ident, $limits:ident) => {
        $crate::__private::Ok(())
    };
    (@verify $viewed:ident ($($wrapper:ty),*), $held:ident, $limits:ident) => {
        // Only a decoded value can be put to a user's own type.
        if false $(|| <$wrapper as $crate::__private::spec::Wrapper>::MAY_REFUSE)* {
            $crate::__union_reader!(@decode $viewed ($($wrapper),*), $held, $limits);
            $crate::__private::Ok(())
        } else {
            $crate::__private::spec::Payload::verify_payload(&$held, $limits)
        }
    };
    (@decode copied (), $held:ident, $limits:ident) => {
        $held
    };
    (@decode $viewed:ident ($($wrapper:ty),*), $held:ident, $limits:ident) => {{
        let __value = $crate::__try!($crate::__private::spec::Payload::decode_payload(&$held, $limits));
        $(let __value = $crate::__try!(<$wrapper as $crate::__private::spec::Wrapper>::wrap(__value));)*
        __value
    }};
}
