//! The JSON forms of generated types.

/// Implements `Json` from the bodies of its two functions.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_impl {
    ($ty:ident<$known:ident>, |$value:ident, $to:ident| $serialize:expr, |$from:ident| $deserialize:expr $(, $more:item)*) => {
        impl<$known: $crate::__private::json::Known> $crate::__private::json::Json<$known> for $ty {
            fn serialize<__S: $crate::__private::json::Serializer>(
                $value: &Self,
                $to: __S,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                $serialize
            }

            fn deserialize<'de, __D: $crate::__private::json::Deserializer<'de>>(
                $from: __D,
            ) -> $crate::__private::json::Outcome<Self, __D::Error> {
                $deserialize
            }

            $($more)*
        }
    };
}

/// `Serialize` and `Deserialize`. A Durable definition, which names its registry, is tagged.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($ty:ident) => {
        $crate::__serde!(@with $ty, <Self as $crate::__private::json::Json>::serialize, <Self as $crate::__private::json::Json>::deserialize);
    };
    ($ty:ident, $known:ty) => {
        $crate::__serde!(
            @with $ty,
            $crate::__private::json::serialize_file::<Self, $known, __S>,
            $crate::__private::json::deserialize_file::<Self, $known, __D>
        );
    };
    (@with $ty:ident, $serialize:expr, $deserialize:expr) => {
        impl $crate::__private::json::Serialize for $ty {
            fn serialize<__S: $crate::__private::json::Serializer>(
                &self,
                __to: __S,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                $serialize(self, __to)
            }
        }

        impl<'de> $crate::__private::json::Deserialize<'de> for $ty {
            fn deserialize<__D: $crate::__private::json::Deserializer<'de>>(
                __from: __D,
            ) -> $crate::__private::json::Outcome<Self, __D::Error> {
                $deserialize(__from)
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __json_record {
    ($kind:ident $record:ident, $wire:ty, $($unknown:ident)?; $($slot:literal $field:ident $name:literal $tag:literal: $ty:ty;)*) => {
        impl<__K: $crate::__private::json::Known> $crate::__private::json::Record<__K> for $record {
            type Wire = $wire;
            const KIND: $crate::__private::json::RecordKind = $crate::__private::json::RecordKind::$kind;
            const FIELDS: &'static [(&'static str, u16)] = &[$(($name, $tag)),*];

            $(fn unknown(&self) -> $crate::__private::Option<&$crate::spec::UnknownFields<$wire>> {
                $crate::__private::Some(&self.$unknown)
            }

            fn unknown_mut(&mut self) -> $crate::__private::Option<&mut $crate::spec::UnknownFields<$wire>> {
                $crate::__private::Some(&mut self.$unknown)
            })?

            fn write_fields<__M: $crate::__private::json::SerializeMap>(
                &self,
                __out: &mut $crate::__private::json::FieldWriter<'_, __M, Self, __K>,
            ) -> $crate::__private::json::Outcome<(), __M::Error> {
                $($crate::__try!(__out.field::<$ty>($slot, &self.$field));)*
                $crate::__private::Ok(())
            }

            fn read_field<'de, __A: $crate::__private::json::MapAccess<'de>>(
                &mut self,
                __slot: usize,
                __map: &mut __A,
            ) -> $crate::__private::json::Outcome<(), __A::Error> {
                match __slot {
                    $($slot => self.$field = $crate::__try!($crate::__private::json::read_field::<Self, $ty, __K, __A>(__map)),)*
                    _ => {}
                }
                $crate::__private::Ok(())
            }
        }

        $crate::__json_impl! {
            $record<__K>,
            |__value, __to| $crate::__private::json::serialize_record::<Self, __K, __S>(__value, __to),
            |__from| $crate::__private::json::deserialize_record::<Self, __K, __D>(__from)
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __json_newtype {
    ($newtype:ident, $inner:ty) => {
        $crate::__json_impl! {
            $newtype<__K>,
            |__value, __to| <$inner as $crate::__private::json::Json<__K>>::serialize(&__value.0, __to),
            |__from| <$inner as $crate::__private::json::Json<__K>>::deserialize(__from).map(Self),
            const IS_OPTIONAL: bool = <$inner as $crate::__private::json::Json<__K>>::IS_OPTIONAL;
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
            |__value, __to| match __value.value() {
                $($value => __to.serialize_str($name),)*
                __other => $crate::__private::json::serialize_unrecognized(__other, __to),
            },
            |__from| {
                let __members: &[&str] = &[$($name),*];
                let __seed = $crate::__private::json::ChoiceSeed {
                    members: ::core::iter::Iterator::copied(__members.iter()),
                    other: $crate::__private::Some(<$crate::__private::json::Seed<$base> as ::core::default::Default>::default()),
                };
                $crate::__private::json::DeserializeSeed::deserialize(__seed, __from).map(|__choice| match __choice {
                    $crate::__private::json::Choice::Member(__index) => {
                        let __all: &[Self] = &[$(Self::$member),*];
                        ::core::clone::Clone::clone(&__all[__index])
                    }
                    $crate::__private::json::Choice::Other(__other) => {
                        ::core::convert::From::from(<$base as $crate::spec::Codec<$wire>>::arg(&__other))
                    }
                })
            },
            fn serialize_key<__S: $crate::__private::json::Serializer>(
                __value: &Self,
                __to: __S,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                match __value.value() {
                    $($value => __to.serialize_str($name),)*
                    __other => $crate::__private::json::serialize_unrecognized_key(__other, __to),
                }
            }
        }
    };
    ($enum:ident; $($member:ident $name:literal = $value:literal;)+) => {
        $crate::__json_impl! {
            $enum<__K>,
            |__value, __to| __to.serialize_str(match __value {
                $(Self::$member => $name,)+
            }),
            |__from| $crate::__private::json::deserialize_member(&[$($name),+], __from).map(|__index| [$(Self::$member),+][__index])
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

            $crate::__serde!(@with $entities, __write, |__from: __D| __from.deserialize_map(__Visitor));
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

            fn serialize<__M: $crate::__private::json::SerializeMap>(
                __index: usize,
                __value: &$crate::durable::Tagged,
                __map: &mut __M,
            ) -> $crate::__private::json::Outcome<(), __M::Error> {
                match __index {
                    $($index => $crate::__private::json::serialize_entry::<$definition, Self, __M>(__value, __map),)+
                    _ => <() as $crate::__private::json::Known>::serialize(__index, __value, __map),
                }
            }

            fn deserialize<'de, __A: $crate::__private::json::MapAccess<'de>>(
                __index: usize,
                __map: &mut __A,
            ) -> $crate::__private::json::Outcome<$crate::durable::Tagged, __A::Error> {
                let __read: fn(&mut __A) -> _ = match __index {
                    $($index => $crate::__private::json::deserialize_entry::<$definition, Self, __A>,)+
                    _ => return <() as $crate::__private::json::Known>::deserialize(__index, __map),
                };
                __read(__map)
            }
        }
    };
}
