//! Macros that the generated code of every format expands.
//!
//! Trait impls come from macros rather than from the compiler, so that checked-in code stays short
//! and gains from every later runtime. Locals begin with `__`, which no generated constant does.

/// The fixed methods and traits of a generated reader, in any format.
#[doc(hidden)]
#[macro_export]
macro_rules! __reader {
    ($reader:ident, $owned:ty, $inner:ident) => {
        $crate::__reader!(@methods $reader, |__bytes| $crate::__private::$inner::root(__bytes).map(Self));
        $crate::__reader!(@traits $reader, $owned);

        impl $crate::Reader for $reader<'_> {
            type Owned = $owned;

            #[inline]
            fn verify_with(&self, __limits: $crate::Limits) -> $crate::Result<()> {
                self.0.verify(__limits)
            }

            #[inline]
            fn decode_with(&self, __limits: $crate::Limits) -> $crate::Result<$owned> {
                self.0.decode(__limits)
            }
        }
    };
    (@methods $reader:ident, |$bytes:ident| $open:expr) => {
        impl<'a> $reader<'a> {
            /// Opens encoded bytes. Fields are checked only as they are read.
            #[inline]
            pub fn new(bytes: &'a [u8]) -> $crate::Result<Self> {
                let $bytes = bytes;
                $open
            }

            /// Checks the whole value, without building it.
            #[inline]
            pub fn verify(&self) -> $crate::Result<()> {
                self.0.verify($crate::__private::DEFAULT_LIMITS)
            }

            /// The encoded value, which is empty if it was an absent field.
            #[inline]
            pub fn as_bytes(&self) -> &'a [u8] {
                self.0.as_bytes()
            }
        }
    };
    (@traits $reader:ident, $owned:ty) => {
        impl $crate::Message for $owned {
            type Reader<'a> = $reader<'a>;

            #[inline(always)]
            fn reader(__bytes: &[u8]) -> $crate::Result<$reader<'_>> {
                $reader::new(__bytes)
            }
        }

        $crate::__reader!(@debug $reader);
    };
    (@debug $reader:ident) => {
        impl ::core::fmt::Debug for $reader<'_> {
            #[inline]
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::debug_reader(self, __f)
            }
        }
    };
}

/// `?` without the conversion, which costs rustc far less to check.
#[doc(hidden)]
#[macro_export]
macro_rules! __try {
    ($result:expr) => {
        match $result {
            $crate::__private::Ok(__value) => __value,
            $crate::__private::Err(__error) => return $crate::__private::Err(__error),
        }
    };
}

/// [`Type`](crate::Type) for a struct, which is zero when each field is.
#[doc(hidden)]
#[macro_export]
macro_rules! __record_type {
    ($record:ident; $($field:tt: $ty:ty;)*) => {
        impl $crate::Type for $record {
            type Owned = Self;

            #[inline]
            fn is_zero(__value: &Self) -> bool {
                $(if !<$ty as $crate::Type>::is_zero(&__value.$field) {
                    return false;
                })*
                true
            }
        }
    };
}

/// The method `$to_vec`, for a type whose `$encode` gives the front of its buffer.
#[doc(hidden)]
#[macro_export]
macro_rules! __to_vec {
    () => {
        $crate::__to_vec!(encode_to_vec, $crate::Encode::encode);
    };
    ($to_vec:ident, $encode:path) => {
        #[inline]
        fn $to_vec(&self) -> $crate::Result<$crate::__private::Vec<u8>> {
            $crate::__private::front_to_vec(|__buffer| $encode(self, __buffer))
        }
    };
}
