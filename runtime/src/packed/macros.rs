//! The codecs of generated records and newtypes.

#[doc(hidden)]
#[macro_export]
macro_rules! __packed_record {
    (
        $record:ident $name:literal, $($reader:ident)?, $format:ty, $padding:literal;
        $($slot:literal $field:ident $field_name:literal: $ty:ty;)*
    ) => {
        $crate::__record_type!($record; $($field: $ty;)*);
        $($crate::__reader!($reader, $record, RecordReader);)?

        impl $crate::__private::packed::Record for $record {
            type Format = $format;
            const NAME: &'static str = $name;
            const FIELDS: &'static [$crate::__private::packed::Field] = &$crate::__private::packed::Field::anchored([
                $($crate::__private::packed::Field::of::<$ty, $format>($field_name)),*
            ]);
            const PADDING: usize = $padding;

            #[inline]
            fn read_fields(&mut self, __fields: &mut $crate::__private::packed::FieldReader<'_, '_>) {
                $(__fields.field::<Self, $ty>($slot, &mut self.$field);)*
            }

            #[inline]
            fn write_fields(&self, __buffer: &mut $crate::WriteBuffer, mut __at: usize) -> usize {
                $(__at = $crate::__private::packed::write_field::<Self, $ty>($slot, &self.$field, __buffer, __at);)*
                __at
            }
        }

        impl $crate::packed::Codec<$format> for $record {
            type Arg<'a> = &'a Self;
            const SIZE: $crate::__private::packed::Size =
                $crate::__private::packed::record_size(&[$(<$ty as $crate::packed::Codec<$format>>::SIZE),*], $padding);

            $crate::__packed_record!(@view $format $(, $reader)?);

            #[inline]
            fn read(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<Self> {
                $crate::__private::packed::read_record(__cursor, __budget)
            }

            #[inline]
            fn read_into(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::Result<()> {
                $crate::__private::packed::read_record_into(__cursor, __budget, __value)
            }

            #[inline]
            fn check(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<()> {
                $crate::__private::packed::check_record::<Self>(__cursor, __budget)
            }

            #[inline]
            fn skip(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<()> {
                $crate::__private::packed::skip_record::<Self>(__cursor, __budget)
            }

            #[inline(always)]
            fn arg(__value: &Self) -> &Self {
                __value
            }

            #[inline]
            fn write(__value: &Self, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                $crate::__private::packed::write_record(__value, __buffer, __at)
            }

            #[inline]
            fn load(mut __bytes: &[u8]) -> Self {
                Self { $($field: $crate::__private::packed::load_field::<$ty, $format>(&mut __bytes),)* }
            }

            #[inline]
            fn store(__value: &Self, mut __out: &mut [u8]) {
                $($crate::__private::packed::store_field::<$ty, $format>(&__value.$field, &mut __out);)*
                __out.fill(0);
            }
        }
    };
    (@view $format:ty) => {
        type View<'a> = Self;

        #[inline]
        fn absent<'a>() -> <Self as $crate::packed::Codec<$format>>::View<'a> {
            ::core::default::Default::default()
        }

        #[inline]
        fn view(__cursor: $crate::__private::packed::Cursor<'_>) -> $crate::Result<Self> {
            $crate::__private::packed::view_copy::<Self, $format>(__cursor)
        }
    };
    (@view $format:ty, $reader:ident) => {
        type View<'a> = $reader<'a>;

        #[inline]
        fn absent<'a>() -> Self::View<'a> {
            $reader($crate::__private::RecordReader::new($crate::__private::packed::Handle::absent()))
        }

        #[inline]
        fn view(__cursor: $crate::__private::packed::Cursor<'_>) -> $crate::Result<$reader<'_>> {
            let __handle = $crate::__private::packed::Handle::part(__cursor);
            $crate::__private::Ok($reader($crate::__private::RecordReader::new(__handle)))
        }
    };
}

/// A newtype has the bytes, view and argument of `$inner`.
#[doc(hidden)]
#[macro_export]
macro_rules! __packed_newtype {
    ($newtype:ident, $format:ty, $inner:ty) => {
        $crate::__record_type!($newtype; 0: $inner;);

        impl $crate::packed::Codec<$format> for $newtype {
            type View<'a> = <$inner as $crate::packed::Codec<$format>>::View<'a>;
            type Arg<'a> = <$inner as $crate::packed::Codec<$format>>::Arg<'a>;
            const SIZE: $crate::__private::packed::Size = <$inner as $crate::packed::Codec<$format>>::SIZE;

            #[inline]
            fn absent<'a>() -> Self::View<'a> {
                <$inner as $crate::packed::Codec<$format>>::absent()
            }

            #[inline]
            fn view(__cursor: $crate::__private::packed::Cursor<'_>) -> $crate::Result<Self::View<'_>> {
                <$inner as $crate::packed::Codec<$format>>::view(__cursor)
            }

            #[inline]
            fn read(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<Self> {
                <$inner as $crate::packed::Codec<$format>>::read(__cursor, __budget).map(Self)
            }

            #[inline]
            fn read_into(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
                __value: &mut Self,
            ) -> $crate::Result<()> {
                <$inner as $crate::packed::Codec<$format>>::read_into(__cursor, __budget, &mut __value.0)
            }

            #[inline]
            fn check(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<()> {
                <$inner as $crate::packed::Codec<$format>>::check(__cursor, __budget)
            }

            #[inline]
            fn skip(
                __cursor: &mut $crate::__private::packed::Cursor<'_>,
                __budget: &mut $crate::__private::Budget,
            ) -> $crate::Result<()> {
                <$inner as $crate::packed::Codec<$format>>::skip(__cursor, __budget)
            }

            #[inline]
            fn arg(__value: &Self) -> Self::Arg<'_> {
                <$inner as $crate::packed::Codec<$format>>::arg(&__value.0)
            }

            #[inline]
            fn write(__value: Self::Arg<'_>, __buffer: &mut $crate::WriteBuffer, __at: usize) -> usize {
                <$inner as $crate::packed::Codec<$format>>::write(__value, __buffer, __at)
            }

            #[inline]
            fn load(__bytes: &[u8]) -> Self {
                Self(<$inner as $crate::packed::Codec<$format>>::load(__bytes))
            }

            #[inline]
            fn store(__value: &Self, __out: &mut [u8]) {
                <$inner as $crate::packed::Codec<$format>>::store(&__value.0, __out);
            }
        }
    };
}

/// The reader of a framed record.
#[doc(hidden)]
#[macro_export]
macro_rules! __framed_reader {
    ($reader:ident) => {
        type Reader<'a> = $reader<'a>;

        #[inline]
        fn reader(__handle: $crate::__private::packed::Handle<'_>) -> $crate::Result<$reader<'_>> {
            $crate::__private::Ok($reader($crate::__private::RecordReader::new(__handle)))
        }

        #[inline]
        fn absent_reader<'a>() -> Self::Reader<'a> {
            <Self as $crate::packed::Codec<Self::Frame>>::absent()
        }
    };
}
