//! The names of an enum's members, and what the generator's option `common_traits` adds.

#![allow(missing_docs)]

use core::fmt::{self, Display};
use core::str::FromStr;

use crate::error::{Error, Result, error};

/// A generated enum, whose members have the names that its schema and JSON give them.
pub trait Enum: Sized + Clone + PartialEq + 'static + Names {
    /// Every member, in the order of the schema.
    const MEMBERS: &'static [Self];

    /// The name of the member, or `None` for a value that no member has.
    fn name(&self) -> Option<&'static str> {
        Some(Self::NAMES[Self::MEMBERS.iter().position(|member| member == self)?])
    }

    /// The member that has exactly this name.
    fn from_name(name: &str) -> Option<Self> {
        Some(Self::MEMBERS[Self::NAMES.iter().position(|known| *known == name)?].clone())
    }
}

/// Seals [`Enum`].
pub trait Names {
    const TYPE_NAME: &'static str;
    const NAMES: &'static [&'static str];
}

/// Shows a member as its name, and any other `value` after a `#`, as JSON's keys do.
pub fn show_member<E: Enum>(
    member: &E,
    value: &dyn Display,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match member.name() {
        Some(name) => f.pad(name),
        None => f.pad(&alloc::format!("#{value}")),
    }
}

/// The reverse of [`show_member`]. `other` reads what follows a `#`.
pub fn parse_member<E: Enum>(text: &str, other: fn(&str) -> Option<E>) -> Result<E> {
    const SHOWN: usize = 12;
    E::from_name(text).or_else(|| other(text.strip_prefix('#')?)).ok_or_else(|| {
        let members = E::NAMES[..E::NAMES.len().min(SHOWN)].join(", ");
        error!(Malformed, 0, "unknown member {text:?}; the members include: {members}")
            .or_when_redacted(format_args!("the text names no member"))
            .in_type(E::TYPE_NAME)
    })
}

/// Reads the base of a named type. Its error is `B`'s own if that is one of ours.
pub fn parse_base<B: FromStr<Err: Display + 'static>>(text: &str) -> Result<B> {
    text.parse().map_err(|reason: B::Err| {
        match (&reason as &dyn core::any::Any).downcast_ref::<Error>() {
            Some(error) => error.clone(),
            None => error!(Malformed, 0, "{reason}")
                .or_when_redacted(format_args!("the text is not a value of the type")),
        }
    })
}

/// A member comes with the schema's spelling of it, if that is not Rust's.
#[doc(hidden)]
#[macro_export]
macro_rules! __enum_names {
    (@name $member:ident) => {
        ::core::stringify!($member)
    };
    (@name $member:ident $spelling:literal) => {
        $spelling
    };
    ($enum:ident $type_name:literal; $($member:ident $($spelling:literal)?;)*) => {
        impl $crate::__private::text::Names for $enum {
            const TYPE_NAME: &'static str = $type_name;
            const NAMES: &'static [&'static str] = &[$($crate::__enum_names!(@name $member $($spelling)?)),*];
        }

        impl $crate::Enum for $enum {
            const MEMBERS: &'static [Self] = &[$(Self::$member),*];
        }
    };
}

/// Each form is the traits of one kind of type.
#[doc(hidden)]
#[macro_export]
macro_rules! __common_traits {
    (number_enum $enum:ident, $base:ty) => {
        $crate::__common_traits!(@enum $enum, |__text| __text.parse::<$base>().ok().map(::core::convert::From::from));
    };
    (string_enum $enum:ident) => {
        $crate::__common_traits!(@enum $enum, |__text| $crate::__private::Some(::core::convert::From::from(__text)));
    };
    (closed_enum $enum:ident) => {
        $crate::__common_traits!(@enum $enum, |_| $crate::__private::None);
    };
    (@enum $enum:ident, $other:expr) => {
        impl ::core::fmt::Display for $enum {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::text::show_member(self, &self.value(), __f)
            }
        }

        impl ::core::str::FromStr for $enum {
            type Err = $crate::Error;

            fn from_str(__text: &str) -> $crate::Result<Self> {
                $crate::__private::text::parse_member(__text, $other)
            }
        }
    };
    // Encoding a value checks its rules.
    (text $newtype:ident $name:literal $(, $redacted:ident)?) => {
        impl ::core::fmt::Display for $newtype {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, __f)
            }
        }

        impl ::core::str::FromStr for $newtype {
            type Err = $crate::Error;

            fn from_str(__text: &str) -> $crate::Result<Self> {
                let __base = $crate::__private::text::parse_base(__text);
                let __value = Self($crate::__try!(__base.map_err(|__error| __error$(.$redacted())?.in_type($name))));
                if <Self as $crate::Type>::IS_RULED {
                    $crate::__try!($crate::Encode::encode(&__value, &mut $crate::WriteBuffer::new()));
                }
                $crate::__private::Ok(__value)
            }
        }
    };
    (newtype $newtype:ident, $base:ty) => {
        impl ::core::convert::From<$base> for $newtype {
            #[inline]
            fn from(__base: $base) -> Self {
                Self(__base)
            }
        }

        impl ::core::convert::From<$newtype> for $base {
            #[inline]
            fn from(__value: $newtype) -> Self {
                __value.0
            }
        }
    };
    // The inner conversion boxes a payload that leads back to its union.
    (union $union:ident; $($case:ident: $payload:ty;)*) => {$(
        impl ::core::convert::From<$payload> for $union {
            #[inline]
            fn from(__payload: $payload) -> Self {
                Self::$case(::core::convert::From::from(__payload))
            }
        }
    )*};
    (reader $reader:ident) => {
        impl $crate::__private::json::Serialize for $reader<'_> {
            fn serialize<__S: $crate::__private::json::Serializer>(
                &self,
                __to: __S,
            ) -> $crate::__private::json::Outcome<__S::Ok, __S::Error> {
                $crate::__private::json::serialize_reader(self, __to)
            }
        }
    };
}
