//! The serde forms of generated types.

/// Implements `Json` from the bodies of its two functions.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_impl {
    (
        $ty:ident<$known:ident>,
        |$value:ident, $to:ident, $level:ident| $write:expr,
        |$place:ident, $from:ident, $reading:ident| $read:expr
        $(, $more:item)*
    ) => {
        impl<$known: $crate::__private::json::Known> $crate::__private::json::Json<$known> for $ty {
            fn write<__S: $crate::__private::json::Serializer>(
                $value: &Self,
                $to: __S,
                $level: $crate::__private::json::Level,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                $write
            }

            fn read<'de, __D: $crate::__private::json::Deserializer<'de>>(
                $place: &mut Self,
                $from: __D,
                $reading: $crate::__private::json::Reading<'_>,
            ) -> $crate::__private::json::Outcome<(), __D::Error> {
                $read
            }

            $($more)*
        }
    };
}

/// `Serialize` and `Deserialize`. A Durable definition, which names its registry, is tagged.
///
/// After a `;` come the options, which are `compact` and `ignore_unknown`. `@ruled` comes before a
/// type that has rules.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    (@ruled $ty:ident $(; $($option:ident)*)?) => {
        $crate::__serde!(
            @root serialize_ruled $ty [$($($option)*)?],
            <Self as $crate::__private::json::Json>::write,
            <Self as $crate::__private::json::Json>::read
        );
    };
    ($ty:ident $(; $($option:ident)*)?) => {
        $crate::__serde!(
            @root serialize_root $ty [$($($option)*)?],
            <Self as $crate::__private::json::Json>::write,
            <Self as $crate::__private::json::Json>::read
        );
    };
    ($ty:ident, $known:ty $(; $($option:ident)*)?) => {
        $crate::__serde!(
            @root serialize_root $ty [$($($option)*)?],
            $crate::__private::json::write_file::<Self, $known, __S>,
            $crate::__private::json::read_file::<Self, $known, __D>
        );
    };
    (@root $serialize:ident $ty:ident [$($option:ident)*], $write:expr, $read:expr) => {
        impl $crate::__private::json::Root for $ty {
            fn write_root<__S: $crate::__private::json::Serializer>(
                &self,
                __to: __S,
                __level: $crate::__private::json::Level,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                $write(self, __to, __level)
            }

            fn read_root<'de, __D: $crate::__private::json::Deserializer<'de>>(
                &mut self,
                __from: __D,
                __reading: $crate::__private::json::Reading<'_>,
            ) -> $crate::__private::json::Outcome<(), __D::Error> {
                $read(self, __from, __reading)
            }
        }

        $crate::__serde!(
            @with $ty,
            |__value, __to| $crate::__private::json::$serialize(__value, __to, $crate::__private::json::Options::NONE$(.$option())*),
            |__from| $crate::__private::json::deserialize_root(__from, $crate::__private::json::Options::NONE$(.$option())*)
        );
    };
    (@with $ty:ident, |$value:ident, $to:ident| $serialize:expr, |$from:ident| $deserialize:expr) => {
        impl $crate::__private::json::Serialize for $ty {
            fn serialize<__S: $crate::__private::json::Serializer>(
                &self,
                $to: __S,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                let $value = self;
                $serialize
            }
        }

        impl<'de> $crate::__private::json::Deserialize<'de> for $ty {
            fn deserialize<__D: $crate::__private::json::Deserializer<'de>>(
                $from: __D,
            ) -> $crate::__private::json::Outcome<Self, __D::Error> {
                $deserialize
            }
        }
    };
}

/// Only a message names the field that holds its unknown ones, if it has one.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_record {
    ($kind:ident $record:ident, $wire:ty, $($unknown:ident)?; $($slot:literal $field:ident $name:literal $tag:literal: $ty:ty;)*) => {
        impl<__K: $crate::__private::json::Known> $crate::__private::json::Record<__K> for $record {
            type Wire = $wire;
            const KIND: $crate::__private::json::RecordKind = $crate::__private::json::RecordKind::$kind;
            const FIELDS: &'static [(&'static str, u16)] = &[$(($name, $tag)),*];

            fn field<__S: $crate::__private::json::Serializer>(
                &self,
                __slot: usize,
            ) -> $crate::__private::Option<$crate::__private::json::FieldOut<'_, __S>> {
                match __slot {
                    $($slot => $crate::__private::json::FieldOut::of::<$ty, __K>(&self.$field),)*
                    _ => $crate::__private::None,
                }
            }

            fn field_mut<'de, __D: $crate::__private::json::Deserializer<'de>>(
                &mut self,
                __slot: usize,
            ) -> $crate::__private::Option<$crate::__private::json::FieldIn<'_, 'de, __D>> {
                match __slot {
                    $($slot => $crate::__private::json::FieldIn::of::<$ty, __K>(&mut self.$field),)*
                    _ => $crate::__private::None,
                }
            }

            $crate::__json_record!(@fields $kind $wire; $($slot $field: $ty;)*);
            $($crate::__json_record!(@unknown $wire, $unknown);)?
        }

        $crate::__json_impl! {
            $record<__K>,
            |__value, __to, __level| $crate::__private::json::write_record::<Self, __K, __S>(__value, __to, __level),
            |__place, __from, __reading| $crate::__private::json::read_record::<Self, __K, __D>(__place, __from, __reading)
        }
    };
    (@fields Message $wire:ty; $($slot:literal $field:ident: $ty:ty;)*) => {
        const RULED: &'static [$crate::__private::spec::RuledField] = <Self as $crate::__private::spec::Shape>::RULED;

        fn is_left_out(&self, __slot: usize) -> bool {
            match __slot {
                $($slot => <$ty as $crate::Type>::is_zero(&self.$field),)*
                _ => true,
            }
        }

        fn decode_field(
            &mut self,
            __slot: usize,
            __bytes: &[u8],
            __budget: &mut $crate::__private::Budget,
        ) -> $crate::Result<()> {
            match __slot {
                $($slot => $crate::__private::json::decode_field::<$ty, $wire>(&mut self.$field, __bytes, __budget),)*
                _ => $crate::__private::Ok(()),
            }
        }
    };
    (@fields $kind:ident $wire:ty; $($rows:tt)*) => {};
    (@unknown $wire:ty, $unknown:ident) => {
        fn unknown(&self) -> $crate::__private::Option<&$crate::spec::UnknownFields<$wire>> {
            $crate::__private::Some(&self.$unknown)
        }

        fn unknown_mut(&mut self) -> $crate::__private::Option<&mut $crate::spec::UnknownFields<$wire>> {
            $crate::__private::Some(&mut self.$unknown)
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __json_newtype {
    ($newtype:ident, $inner:ty) => {
        $crate::__json_impl! {
            $newtype<__K>,
            |__value, __to, __level| <$inner as $crate::__private::json::Json<__K>>::write(&__value.0, __to, __level),
            |__place, __from, __reading| <$inner as $crate::__private::json::Json<__K>>::read(&mut __place.0, __from, __reading),
            const IS_OPTIONAL: bool = <$inner as $crate::__private::json::Json<__K>>::IS_OPTIONAL;,
            fn write_key<__S: $crate::__private::json::Serializer>(
                __value: &Self,
                __to: __S,
                __level: $crate::__private::json::Level,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                <$inner as $crate::__private::json::Json<__K>>::write_key(&__value.0, __to, __level)
            }
        }
    };
}

/// A Spec enum names its wire and its base type. A Layout enum has only its members.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_enum {
    ($enum:ident, $wire:ty, $base:ty; $($member:ident $name:literal = $value:literal;)*) => {
        $crate::__json_impl! {
            $enum<__K>,
            |__value, __to, __level| match __value.value() {
                __any if __level.is_compact() => $crate::__private::json::Serialize::serialize(&__any, __to),
                $($value => __to.serialize_str($name),)*
                __other => $crate::__private::json::serialize_unrecognized(__other, __to),
            },
            |__place, __from, __reading| {
                let __choice = $crate::__private::json::read_choice::<$base, __D>(&[$($name),*], __from, __reading);
                *__place = match $crate::__try!(__choice) {
                    $crate::__private::json::Choice::Member(__index) => {
                        let __all: &[Self] = &[$(Self::$member),*];
                        ::core::clone::Clone::clone(&__all[__index])
                    }
                    $crate::__private::json::Choice::Other(__other) => {
                        ::core::convert::From::from(<$base as $crate::spec::Codec<$wire>>::arg(&__other))
                    }
                };
                $crate::__private::Ok(())
            },
            fn write_key<__S: $crate::__private::json::Serializer>(
                __value: &Self,
                __to: __S,
                __level: $crate::__private::json::Level,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                match __value.value() {
                    __any if __level.is_compact() => $crate::__private::json::Serialize::serialize(&__any, __to),
                    $($value => __to.serialize_str($name),)*
                    __other => $crate::__private::json::serialize_unrecognized_key(__other, __to),
                }
            }
        }
    };
    ($enum:ident; $($member:ident $name:literal = $value:literal;)+) => {
        $crate::__json_impl! {
            $enum<__K>,
            |__value, __to, __level| {
                let (__name, __ordinal) = match __value {
                    $(Self::$member => ($name, $value),)+
                };
                if __level.is_compact() { __to.serialize_i64(__ordinal) } else { __to.serialize_str(__name) }
            },
            |__place, __from, __reading| {
                let __index = if __reading.is_compact() {
                    $crate::__private::json::deserialize_ordinal(&[$($value),+], __from)
                } else {
                    $crate::__private::json::deserialize_member(&[$($name),+], __from)
                };
                *__place = [$(Self::$member),+][$crate::__try!(__index)];
                $crate::__private::Ok(())
            }
        }
    };
}

/// A module's enum of entities is an object whose one key names the entity.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_entities {
    ($entities:ident; $($entity:ident $name:literal;)+) => {
        const _: () = {
            fn __write<__S: $crate::__private::json::Serializer>(
                __value: &$entities,
                __to: __S,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                match __value {
                    $($entities::$entity(__entity) => __to.collect_map([($name, __entity)]),)+
                }
            }

            struct __Visitor;

            impl<'de> $crate::__private::json::Visitor<'de> for __Visitor {
                $crate::__visits!($entities, "an object whose one key names an entity");

                fn visit_map<__A: $crate::__private::json::MapAccess<'de>>(
                    self,
                    __map: __A,
                ) -> $crate::__private::json::Outcome<$entities, __A::Error> {
                    $crate::__private::json::single_entry(__map, |__key, __map| match __key {
                        $($name => __map.next_value().map($entities::$entity),)+
                        _ => $crate::__private::Err($crate::__private::json::unknown_key(__key, [$($name),+])),
                    })
                }
            }

            $crate::__serde!(@with $entities, |__value, __to| __write(__value, __to), |__from| __from.deserialize_map(__Visitor));
        };
    };
}

/// The rows are sorted by id.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_definitions {
    ($known:ident; $($index:literal $key:literal: $definition:ty;)+) => {
        pub struct $known;

        impl $crate::__private::json::Known for $known {
            const KEYS: &'static [(u128, &'static str)] = &[$((<$definition>::ID.as_u128(), $key)),+];

            fn writer<__M: $crate::__private::json::SerializeMap>(
                __index: usize,
            ) -> $crate::__private::Option<$crate::__private::json::EntryWriter<__M>> {
                $crate::__private::Some(match __index {
                    $($index => $crate::__private::json::write_content::<$definition, Self, __M>,)+
                    _ => return $crate::__private::None,
                })
            }

            fn reader<'de, __A: $crate::__private::json::MapAccess<'de>>(
                __index: usize,
            ) -> $crate::__private::Option<$crate::__private::json::EntryReader<__A, __A::Error>> {
                $crate::__private::Some(match __index {
                    $($index => $crate::__private::json::read_content::<$definition, Self, __A>,)+
                    _ => return $crate::__private::None,
                })
            }
        }
    };
}
