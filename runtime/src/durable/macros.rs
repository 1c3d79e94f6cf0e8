//! The traits of a generated Durable definition.

/// The ids are those in front of the content, in the tagged form. The reader is given where the
/// definition is a structure that has one.
#[doc(hidden)]
#[macro_export]
macro_rules! __durable {
    (
        $role:ident $definition:ident $name:literal, $($reader:ident)?, $content:ty, $registry:path;
        $id:literal $($inner:literal)*;
    ) => {
        impl $definition {
            /// The id, which never changes its meaning.
            pub const ID: $crate::Uuid = $crate::Uuid::from_u128($id);
            /// The name in the definitions file.
            pub const NAME: &'static str = $name;
        }

        impl $crate::durable::Definition for $definition {
            type Content = $content;
            const IDS: &'static [$crate::Uuid] = &[$definition::ID $(, $crate::Uuid::from_u128($inner))*];
        }

        $crate::__durable!(@meaning $role $definition);
        $crate::__durable!(@message $definition $($reader)?);

        impl $crate::__private::packed::Framed for $definition {
            type Frame = $crate::durable::Durable;
            const TYPE_NAME: &'static str = $name;
            const FRAMES_BY_DEFAULT: bool = true;

            fn registry() -> &'static $crate::__private::durable::Registry {
                &$registry
            }

            $crate::__durable!(@header $role $definition);
            $crate::__durable!(@reader $($reader)?);
        }

        impl $crate::Encode for $definition {
            $crate::__to_vec!();

            #[inline]
            fn encode_after(&self, __buffer: &mut $crate::WriteBuffer, __start: usize) -> $crate::Result<usize> {
                $crate::__private::packed::encode_framed_after(self, __buffer, __start)
            }

            #[inline]
            fn encode<'b>(&self, __buffer: &'b mut $crate::WriteBuffer) -> $crate::Result<&'b [u8]> {
                $crate::__private::packed::encode_framed(self, __buffer)
            }
        }

        impl $crate::Decode for $definition {
            #[inline]
            fn decode_with(__bytes: &[u8], __limits: $crate::Limits) -> $crate::Result<Self> {
                $crate::__private::packed::decode_framed(__bytes, __limits)
            }

            #[inline]
            fn decode_into_with(&mut self, __bytes: &[u8], __limits: $crate::Limits) -> $crate::Result<()> {
                $crate::__private::packed::refill_framed(self, __bytes, __limits)
            }
        }
    };
    (@meaning literal $definition:ident) => {};
    (@meaning semantic $definition:ident) => {
        impl $crate::__private::durable::Meaning for $definition {
            const MEANING: ($crate::Uuid, &'static str) = ($definition::ID, $definition::NAME);
        }
    };
    (@message $definition:ident $reader:ident) => {};
    (@message $definition:ident) => {
        impl $crate::Message for $definition {
            type Reader<'a> = $crate::durable::FileReader<'a, Self>;

            #[inline]
            fn reader(__bytes: &[u8]) -> $crate::Result<$crate::durable::FileReader<'_, Self>> {
                $crate::durable::FileReader::new(__bytes)
            }
        }
    };
    (@header semantic $definition:ident) => {};
    (@header literal $definition:ident) => {
        #[inline]
        fn read_header(__cursor: &mut $crate::__private::packed::Cursor<'_>) -> $crate::Result<()> {
            $crate::__private::durable::expect_id(__cursor, $definition::ID, $definition::NAME)
        }

        #[inline]
        fn write_header(__buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
            $crate::__private::durable::write_id($definition::ID, __buffer, __at)
        }
    };
    (@reader) => {
        type Reader<'a> = $crate::durable::FileReader<'a, Self>;

        #[inline]
        fn reader(__handle: $crate::__private::packed::Handle<'_>) -> $crate::Result<Self::Reader<'_>> {
            $crate::durable::FileReader::open(__handle)
        }

        #[inline]
        fn absent_reader<'a>() -> Self::Reader<'a> {
            $crate::durable::FileReader::absent()
        }
    };
    (@reader $reader:ident) => {
        $crate::__framed_reader!($reader);
    };
}
