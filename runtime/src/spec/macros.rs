//! The trait impls of generated messages, expanded from a table of their fields.

/// A message that drops unknown fields has no name for them. After a `,` come the slots that rules
/// bear on.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_message {
    (
        $message:ident $name:literal, $reader:ident, $writer:ident, $($unknown:ident)?, $wire:ty, $count:literal;
        $($slot:literal $field:ident $field_name:literal $tag:literal: $ty:ty;)*
        $(, $($ruled_slot:literal $($flag:ident)*: $ruled_ty:ty;)+)?
    ) => {
        impl $crate::__private::spec::Shape for $message {
            type Wire = $wire;
            type Ends = [u32; $count];
            type HeldEnds = [u32; $crate::__private::spec::held_ends($count)];
            const NAME: &'static str = $name;
            const TAGS: &'static [u16] = &[$($tag),*];
            const NAMES: &'static [&'static str] = &[$($field_name),*];
            $(const RULED: &'static [$crate::__private::spec::RuledField] = &[
                $($crate::__private::spec::RuledField::of::<$ruled_ty, $wire>($ruled_slot)$(.$flag())*),+
            ];)?

            $crate::__unknown_fields!($wire, $($unknown)?);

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
        $crate::__spec_writer!($writer, $message, MessageWriter);

        impl<__P: $crate::spec::Place> $crate::Merge for $writer<'_, __P> {
            type Reader<'a> = $reader<'a>;

            #[inline]
            fn merge_except(&mut self, __old: $reader<'_>, __tags: &[u16]) -> &mut Self {
                self.0.merge(__old.0, __tags);
                self
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __unknown_fields {
    ($wire:ty, $unknown:ident) => {
        #[inline(always)]
        fn unknown_fields(&self) -> &$crate::spec::UnknownFields<$wire> {
            &self.$unknown
        }

        #[inline(always)]
        fn unknown_fields_mut(
            &mut self,
        ) -> $crate::__private::Option<&mut $crate::spec::UnknownFields<$wire>> {
            $crate::__private::Some(&mut self.$unknown)
        }
    };
    ($wire:ty,) => {
        #[inline(always)]
        fn unknown_fields(&self) -> &$crate::spec::UnknownFields<$wire> {
            const { &$crate::spec::UnknownFields::new() }
        }

        #[inline(always)]
        fn unknown_fields_mut(
            &mut self,
        ) -> $crate::__private::Option<&mut $crate::spec::UnknownFields<$wire>> {
            $crate::__private::None
        }
    };
}

/// The fixed methods and traits of the writer of a message or a union.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_writer {
    ($writer:ident, $owned:ident, $inner:ident) => {
        impl<'b> $writer<'b, $crate::spec::Root> {
            /// Starts the value, replacing what `buffer` held.
            #[inline]
            pub fn new(buffer: &'b mut $crate::WriteBuffer) -> Self {
                Self($crate::__private::$inner::root(buffer))
            }

            /// Ends the value. Returns its bytes, or the first error on the way.
            #[inline]
            pub fn end(self) -> $crate::Result<&'b [u8]> {
                self.0.end()
            }
        }

        impl $writer<'_, $crate::spec::Nested> {
            /// Ends the value, as dropping the writer does.
            #[inline]
            pub fn end(self) {
                self.0.end();
            }
        }

        impl $crate::spec::Fill for $writer<'_, $crate::spec::Nested> {
            type Value = $owned;

            #[inline]
            fn fill(self, __value: &$owned) {
                self.0.fill(__value);
            }
        }

        impl<__P: $crate::spec::Place> $crate::__private::spec::Sealed for $writer<'_, __P> {}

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

/// `Encode` and `Decode` for a type that is not a message. With `in_type`, errors in encoding name it.
#[doc(hidden)]
#[macro_export]
macro_rules! __spec_root {
    ($ty:ident $name:literal, $wire:ty $(, $in_type:ident)?) => {
        impl $crate::Encode for $ty {
            $crate::__to_vec!();

            #[inline]
            fn encode_after(
                &self,
                __buffer: &mut $crate::WriteBuffer,
                __start: usize,
            ) -> $crate::Result<usize> {
                $crate::__private::spec::encode_after::<Self, $wire>(self, __buffer, __start)
                    $(.map_err(|__error| __error.$in_type($name)))?
            }

            #[inline]
            fn encode<'b>(
                &self,
                __buffer: &'b mut $crate::WriteBuffer,
            ) -> $crate::Result<&'b [u8]> {
                let __value = <Self as $crate::spec::Codec<$wire>>::arg(self);
                $crate::__private::spec::encode_root::<Self, $wire>(__value, __buffer)
                    $(.map_err(|__error| __error.$in_type($name)))?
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
