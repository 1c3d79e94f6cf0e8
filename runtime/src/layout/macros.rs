//! The traits of generated Layout types.

/// `Encode` and `Decode`, in the form that has no fingerprint.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout_root {
    ($ty:ident $name:literal, $wire:ty) => {
        impl $crate::Encode for $ty {
            $crate::__to_vec!();

            #[inline]
            fn encode_after(
                &self,
                __buffer: &mut $crate::WriteBuffer,
                __start: usize,
            ) -> $crate::Result<usize> {
                $crate::__private::packed::encode_after::<Self, $wire>(self, __buffer, __start)
            }

            #[inline]
            fn encode<'b>(
                &self,
                __buffer: &'b mut $crate::WriteBuffer,
            ) -> $crate::Result<&'b [u8]> {
                $crate::__private::packed::encode_root::<Self, $wire>(self, __buffer)
            }
        }

        impl $crate::Decode for $ty {
            #[inline]
            fn decode_with(__bytes: &[u8], __limits: $crate::Limits) -> $crate::Result<Self> {
                let __cursor = $crate::__private::packed::Cursor::new(__bytes, 0);
                $crate::__private::packed::decode_root::<Self, $wire>(__cursor, __limits, $name)
            }

            #[inline]
            fn decode_into_with(
                &mut self,
                __bytes: &[u8],
                __limits: $crate::Limits,
            ) -> $crate::Result<()> {
                let __cursor = $crate::__private::packed::Cursor::new(__bytes, 0);
                $crate::__private::packed::refill_root::<Self, $wire>(
                    self, __cursor, __limits, $name,
                )
            }
        }
    };
}

/// The two methods of `Versioned` that users call most, so that they need no import.
#[doc(hidden)]
#[macro_export]
macro_rules! __versioned_methods {
    () => {
        /// Encodes the fingerprint and the value into `buffer`, replacing what it held.
        #[inline]
        pub fn encode_versioned<'b>(
            &self,
            buffer: &'b mut $crate::WriteBuffer,
        ) -> $crate::Result<&'b [u8]> {
            $crate::layout::Versioned::encode_versioned(self, buffer)
        }

        /// Decodes a fingerprint and the value that it names.
        #[inline]
        pub fn decode_versioned(bytes: &[u8]) -> $crate::Result<Self> {
            $crate::layout::Versioned::decode_versioned(bytes)
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __layout_entity {
    ($entity:ident $name:literal, $reader:ident, $wire:ty; $hashed_name:literal; $fingerprint:literal;) => {
        $crate::__layout_root!($entity $name, $wire);

        impl $entity {
            /// The SHA-1 of its name and structure.
            pub const FINGERPRINT: [u8; 20] = *$fingerprint;
            /// The name that is hashed, which all versions of one event share.
            pub const NAME: &'static str = $hashed_name;

            $crate::__versioned_methods!();
        }

        impl $crate::layout::Entity for $entity {
            const FINGERPRINT: [u8; 20] = $entity::FINGERPRINT;
            const NAME: &'static str = $entity::NAME;
        }

        impl $crate::layout::Versioned for $entity {
            $crate::__to_vec!(encode_versioned_to_vec, $crate::layout::Versioned::encode_versioned);

            #[inline]
            fn encode_versioned<'b>(&self, __buffer: &'b mut $crate::WriteBuffer) -> $crate::Result<&'b [u8]> {
                $crate::__private::packed::encode_framed(self, __buffer)
            }

            #[inline]
            fn decode_versioned_with(__bytes: &[u8], __limits: $crate::Limits) -> $crate::Result<Self> {
                $crate::__private::packed::decode_framed(__bytes, __limits)
            }
        }

        impl $crate::__private::packed::Framed for $entity {
            type Frame = $wire;
            const TYPE_NAME: &'static str = $name;
            const FRAMES_BY_DEFAULT: bool = false;

            #[inline]
            fn read_header(__cursor: &mut $crate::__private::packed::Cursor<'_>) -> $crate::Result<()> {
                $crate::__private::layout::expect_fingerprint(__cursor, &$entity::FINGERPRINT)
            }

            #[inline]
            fn write_header(__buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                __buffer.put(__at, &$entity::FINGERPRINT)
            }

            $crate::__framed_reader!($reader);
        }
    };
}

/// A module's enum of all its entities. Each variant has its entity's name.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout_entities {
    ($entities:ident; $($entity:ident;)+) => {
        impl $entities {
            $crate::__versioned_methods!();

            /// The fingerprint of the entity inside.
            pub fn fingerprint(&self) -> [u8; 20] {
                match self {
                    $(Self::$entity(_) => $entity::FINGERPRINT,)+
                }
            }
        }

        impl $crate::layout::Versioned for $entities {
            $crate::__to_vec!(encode_versioned_to_vec, $crate::layout::Versioned::encode_versioned);

            fn encode_versioned<'b>(&self, __buffer: &'b mut $crate::WriteBuffer) -> $crate::Result<&'b [u8]> {
                match self {
                    $(Self::$entity(__entity) => __entity.encode_versioned(__buffer),)+
                }
            }

            fn decode_versioned_with(__bytes: &[u8], __limits: $crate::Limits) -> $crate::Result<Self> {
                match *$crate::__try!($crate::__private::packed::Cursor::new(__bytes, 0).array()) {
                    $($entity::FINGERPRINT => $crate::__private::packed::decode_framed(__bytes, __limits).map(Self::$entity),)+
                    __other => $crate::__private::Err($crate::__private::layout::unknown_fingerprint(&__other, 0)),
                }
            }
        }

        $(impl ::core::convert::From<$entity> for $entities {
            fn from(__entity: $entity) -> Self {
                Self::$entity(__entity)
            }
        })+
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __layout_enum {
    ($enum:ident $name:literal, $wire:ty; $($member:ident $($spelling:literal)? = $ordinal:literal;)+) => {
        $crate::__enum_names!($enum $name; $($member $($spelling)?;)*);
        $crate::__layout_root!($enum $name, $wire);

        impl $enum {
            /// The member's ordinal.
            #[inline]
            pub const fn value(&self) -> i32 {
                match self {
                    $(Self::$member => $ordinal,)+
                }
            }
        }

        impl $crate::Type for $enum {
            type Owned = Self;

            #[inline]
            fn is_zero(__value: &Self) -> bool {
                *__value == <Self as ::core::default::Default>::default()
            }
        }

        impl $crate::packed::Codec<$wire> for $enum {
            type Arg<'a> = Self;
            const SIZE: $crate::__private::packed::Size = $crate::__private::packed::Size::checked(4);

            $crate::__packed_record!(@view $wire);

            #[inline]
            fn read(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<Self> {
                match $crate::__try!(<i32 as $crate::packed::Codec<$wire>>::read(__cursor, __budget)) {
                    $($ordinal => $crate::__private::Ok(Self::$member),)+
                    __other => {
                        $crate::__private::Err($crate::__private::layout::unknown_ordinal(__other, __cursor.offset() - 4))
                    }
                }
            }

            #[inline]
            fn check(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<()> {
                <Self as $crate::packed::Codec<$wire>>::read(__cursor, __budget).map(|_| ())
            }

            #[inline]
            fn arg(__value: &Self) -> Self {
                *__value
            }

            #[inline]
            fn write(__value: Self, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                <i32 as $crate::packed::Codec<$wire>>::write(__value.value(), __buffer, __at)
            }
        }
    };
}
