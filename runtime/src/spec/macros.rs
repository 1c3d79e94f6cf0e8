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
            const OUTLINE: (&'static str, &'static [u16], &'static [&'static str]) = ($name, &[$($tag),*], &[$($field_name),*]);
            $(const RULED: &'static [$crate::__private::spec::RuledField] = &[
                $($crate::__private::spec::RuledField::of::<$ruled_ty, $wire>($ruled_slot)$(.$flag())*),+
            ];)?

            $crate::__unknown_fields!($wire, $($unknown)?);
            $crate::__visit_fields!($wire; $([$slot $field $ty])* _ _ _ _ _ _ _ _ _ _ _);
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

        $crate::__reader!(@methods $reader, |__bytes| <$message as $crate::Message>::reader(__bytes));
        $crate::__reader!(@debug $reader);
        $crate::__spec_writer!($writer, $message, MessageWriter);

        impl $crate::__private::spec::ReaderOf for $reader<'_> {
            type Message = $message;

            #[inline(always)]
            fn inner(&self) -> $crate::__private::MessageReader<'_, $message> {
                self.0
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

        impl<'b, __P: $crate::spec::Place> $crate::__private::spec::WriterOf for $writer<'b, __P> {
            type Inner = $crate::__private::$inner<'b, $owned, __P>;

            #[inline(always)]
            fn inner(&mut self) -> &mut Self::Inner {
                &mut self.0
            }
        }

        impl<__P: $crate::spec::Place> ::core::fmt::Debug for $writer<'_, __P> {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Formatter::write_str(__f, ::core::stringify!($writer))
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
