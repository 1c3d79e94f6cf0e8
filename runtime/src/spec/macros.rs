//! The trait impls of generated messages and values, expanded from a table of their fields.

#[doc(hidden)]
#[macro_export]
macro_rules! __spec_message {
    (
        $message:ident $name:literal, $reader:ident, $writer:ident, $unknown:ident, $wire:ty, $count:literal;
        $($slot:literal $field:ident $field_name:literal $tag:literal: $ty:ty;)*
    ) => {
        impl $crate::__private::spec::Shape for $message {
            type Wire = $wire;
            type Ends = [u32; $count];
            const NO_ENDS: [u32; $count] = [0; $count];
            type HeldEnds = [u32; $crate::__private::spec::held_ends($count)];
            const NO_HELD_ENDS: Self::HeldEnds = [0; $crate::__private::spec::held_ends($count)];
            const NAME: &'static str = $name;
            const TAGS: &'static [u16] = &[$($tag),*];
            const NAMES: &'static [&'static str] = &[$($field_name),*];

            #[inline(always)]
            fn unknown_fields(&self) -> &$crate::spec::UnknownFields<$wire> {
                &self.$unknown
            }

            #[inline(always)]
            fn unknown_fields_mut(&mut self) -> &mut $crate::spec::UnknownFields<$wire> {
                &mut self.$unknown
            }

            #[inline(always)]
            fn visit<__V: $crate::__private::spec::Visitor<Self>>(&self, __visitor: &mut __V) {
                $(__V::field::<$ty>(__visitor, $slot, &self.$field);)*
            }
        }

        impl $crate::__private::spec::DecodeFields for $message {
            #[inline(always)]
            fn visit_mut<__V: $crate::__private::spec::VisitorMut<$wire>>(&mut self, __visitor: &mut __V) -> bool {
                $(__V::field::<$ty>(__visitor, $slot, &mut self.$field) &&)* true
            }

            #[inline(always)]
            fn visit_types<__V: $crate::__private::spec::TypeVisitor<$wire>>(__visitor: &mut __V) -> bool {
                $(__V::field::<$ty>(__visitor, $slot) &&)* true
            }
        }

        impl $crate::__private::spec::Message for $message {
            type Reader<'a> = $reader<'a>;
            type Writer<'b> = $writer<'b, $crate::spec::Nested>;

            #[inline(always)]
            fn reader(__inner: $crate::__private::MessageReader<'_, Self>) -> $reader<'_> {
                $reader(__inner)
            }

            #[inline(always)]
            fn writer(__inner: $crate::__private::MessageWriter<'_, Self, $crate::spec::Nested>) -> Self::Writer<'_> {
                $writer(__inner)
            }
        }

        $crate::__reader!($reader, $message, MessageReader);

        impl<'b> $writer<'b, $crate::spec::Root> {
            /// Starts a message, replacing what `buffer` held.
            #[inline]
            pub fn new(buffer: &'b mut $crate::WriteBuffer) -> Self {
                Self($crate::__private::MessageWriter::root(buffer))
            }

            /// Ends the message. Returns its bytes, or the first error on the way.
            #[inline]
            pub fn end(self) -> $crate::Result<&'b [u8]> {
                self.0.end()
            }
        }

        impl $writer<'_, $crate::spec::Nested> {
            /// Ends the message, as dropping the writer does.
            #[inline]
            pub fn end(self) {
                self.0.end();
            }
        }

        impl $crate::spec::Fill for $writer<'_, $crate::spec::Nested> {
            type Value = $message;

            #[inline]
            fn fill(self, __value: &$message) {
                self.0.fill(__value);
            }
        }

        impl<__P: $crate::spec::Place> $crate::__private::spec::Sealed for $writer<'_, __P> {}

        impl<__P: $crate::spec::Place> $crate::Merge for $writer<'_, __P> {
            type Reader<'a> = $reader<'a>;

            #[inline]
            fn merge_except(&mut self, __old: $reader<'_>, __tags: &[u16]) -> &mut Self {
                self.0.merge(__old.0, __tags);
                self
            }
        }

        impl $crate::spec::Cancel for $writer<'_, $crate::spec::Nested> {
            #[inline]
            fn cancel(self) {
                self.0.cancel();
            }
        }

        impl<__P: $crate::spec::Place> ::core::fmt::Debug for $writer<'_, __P> {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.write_str(::core::stringify!($writer))
            }
        }
    };
}

/// `Encode` and `Decode` for a type that is not a message.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_root {
    ($ty:ident $name:literal, $wire:ty) => {
        impl $crate::Encode for $ty {
            $crate::__to_vec!();

            #[inline]
            fn encode_after(
                &self,
                __buffer: &mut $crate::WriteBuffer,
                __start: usize,
            ) -> $crate::Result<usize> {
                $crate::__private::spec::encode_after::<Self, $wire>(self, __buffer, __start)
            }

            #[inline]
            fn encode<'b>(
                &self,
                __buffer: &'b mut $crate::WriteBuffer,
            ) -> $crate::Result<&'b [u8]> {
                let __value = <Self as $crate::spec::Codec<$wire>>::arg(self);
                $crate::__private::spec::encode_root::<Self, $wire>(__value, __buffer)
            }
        }

        impl $crate::Decode for $ty {
            #[inline]
            fn decode_with(__bytes: &[u8], __limits: $crate::Limits) -> $crate::Result<Self> {
                $crate::__private::spec::decode_root::<Self, $wire>(__bytes, __limits, $name)
            }

            #[inline]
            fn decode_into_with(
                &mut self,
                __bytes: &[u8],
                __limits: $crate::Limits,
            ) -> $crate::Result<()> {
                $crate::__private::spec::refill_root::<Self, $wire>(self, __bytes, __limits, $name)
            }
        }
    };
}

/// The fields come twice: in order for writing, then backwards for reading.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_value {
    (
        $value:ident $name:literal, $($reader:ident)?, $wire:ty, $count:literal;
        $($field:ident $field_name:literal: $ty:ty;)*
        , $($slot:literal $last:ident: $last_ty:ty;)*
    ) => {
        $crate::__record_type!($value; $($field: $ty;)*);
        $crate::__spec_root!($value $name, $wire);
        $($crate::__reader!($reader, $value, ValueReader);)?

        impl $crate::__private::spec::Value for $value {
            type Wire = $wire;
            type Ends = [u32; $count];
            const NO_ENDS: [u32; $count] = [0; $count];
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
                $(let __at = $crate::__private::spec::write_member::<$ty, $wire>(&self.$field, __buffer, __at);)*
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
        }
    };
    (@view) => {
        type View<'a> = Self;

        #[inline]
        fn absent<'a>() -> Self::View<'a> {
            ::core::default::Default::default()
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
