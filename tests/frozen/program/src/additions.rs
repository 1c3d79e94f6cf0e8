use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// A method or constant that a later release put on one of these types would collide with these.
macro_rules! own_items {
    ([$($ty:ty),*] $names:tt) => { $(own_items!(@one $ty $names);)* };
    (@one $ty:ty [$($name:ident)*]) => {
        #[allow(dead_code, clippy::new_ret_no_self)]
        #[allow(clippy::should_implement_trait, clippy::wrong_self_convention)]
        impl $ty {
            pub const MEMBERS: u8 = 1;
            pub const ALL: u8 = 2;
            pub const DEFAULT: u8 = 4;
            $(pub fn $name(&self) -> &'static str { stringify!($name) })*
        }
    };
}

own_items!(
    [
        every::Level, every::Colour, every::Point, every::Label, every::Every, events::Status,
        events::Colour, events::Opened, events::Entity, parts::Count, parts::Plate, parts::Tray
    ]
    [
        as_str as_str_name builder clear decode_into encode_append encode_to_writer encoded_len
        from_json from_name from_str inner into_inner is_empty is_valid merge name new parse reader
        to_json validate verify
    ]
);
own_items!(
    [every::EveryReader<'_>, every::LabelReader<'_>, events::PointReader<'_>, parts::PlateReader<'_>]
    [decode_into encoded get is_empty reader tags to_json to_owned to_vec unknown_fields validate]
);
own_items!(
    [every::EveryWriter<'_>, every::OlderWriter<'_, specc_runtime::spec::Nested>]
    [build cancel clear finish merge merge_except strict]
);

/// So would an impl of any of these traits.
macro_rules! own_impls {
    ($($ty:ty),*) => {$(
        impl fmt::Display for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("mine")
            }
        }

        impl std::error::Error for $ty {}

        impl FromStr for $ty {
            type Err = u8;

            fn from_str(_: &str) -> std::result::Result<Self, u8> {
                Err(7)
            }
        }

        impl TryFrom<&[u8]> for $ty {
            type Error = u8;

            fn try_from(_: &[u8]) -> std::result::Result<Self, u8> {
                Err(7)
            }
        }

        impl AsRef<str> for $ty {
            fn as_ref(&self) -> &str {
                "mine"
            }
        }

        impl From<$ty> for Vec<u8> {
            fn from(_: $ty) -> Self {
                vec![7]
            }
        }
    )*};
}

own_impls!(
    every::Level,
    every::Colour,
    every::Point,
    every::Every,
    events::Status,
    events::Colour,
    events::Opened,
    parts::Count,
    parts::Plate
);

macro_rules! own_order {
    ($($ty:ty),*) => {$(
        impl Ord for $ty {
            fn cmp(&self, other: &Self) -> Ordering {
                format!("{self:?}").cmp(&format!("{other:?}"))
            }
        }

        impl PartialOrd for $ty {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
    )*};
}

own_order!(every::Older, events::Status, events::Point, events::Colour, parts::Count);

impl From<i32> for parts::Count {
    fn from(count: i32) -> Self {
        Self(count)
    }
}

impl From<parts::Count> for i32 {
    fn from(count: parts::Count) -> Self {
        count.0
    }
}

impl std::ops::Deref for parts::Count {
    type Target = i32;

    fn deref(&self) -> &i32 {
        &self.0
    }
}

impl TryFrom<every::OlderReader<'_>> for every::Older {
    type Error = specc_runtime::Error;

    fn try_from(reader: every::OlderReader<'_>) -> specc_runtime::Result<Self> {
        specc_runtime::Reader::decode(&reader)
    }
}

impl serde::Serialize for every::OlderReader<'_> {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str("mine")
    }
}

impl PartialEq for every::OlderReader<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl AsRef<[u8]> for every::OlderReader<'_> {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}
