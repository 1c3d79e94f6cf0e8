//! How the fields of `.proto` messages go with those of Spec messages.

use protox::prost_reflect::MessageDescriptor;
use specc_ir::Scalar;
use specc_runtime::{Error, ErrorKind, Result};

use super::leaf::Leaf;
use super::proto_leaf::Encoding;
use super::wire::WireType;
use crate::proto::full_field_name;

/// An index into the records of a converter.
#[derive(Clone, Copy)]
pub struct RecordId(pub usize);

/// A message of each side.
pub struct Record {
    pub spec_name: String,
    pub proto: MessageDescriptor,
    /// The fields that both sides have, by number.
    pub fields: Vec<Field>,
    /// The tag and any case of each of `fields`, sorted, and its index.
    pub by_tag: Vec<((u16, Option<u16>), usize)>,
    /// The tags of the Spec fields that hold the union of a `oneof`, sorted, and their names.
    pub unions: Vec<(u16, String)>,
    /// The names of the Spec fields and cases that the other side lacks.
    pub unpaired: Vec<((u16, Option<u16>), String)>,
    /// The indices of the fields whose absence from Protocol Buffers data is not the end of it.
    pub watched_in_proto: Vec<usize>,
    /// The same, for Spec data.
    pub watched_in_spec: Vec<usize>,
}

pub struct Field {
    pub number: u32,
    /// Its own, or that of the field which holds its union.
    pub tag: u16,
    /// Its tag in that union.
    pub case: Option<u16>,
    /// As Spec has it, after the name of any union's field.
    pub name: String,
    pub form: Form,
    pub link: Link,
    pub is_redacted: bool,
    pub in_spec: Side,
    pub in_proto: Side,
}

/// What one side asks when the field is written to it.
pub struct Side {
    /// Whether zero and an empty list are written too.
    pub keeps_zero: bool,
    pub when_absent: Absent,
}

/// What is written when the other side's data does not have the field.
#[derive(PartialEq)]
pub enum Absent {
    Nothing,
    Error,
    /// Zero, or an empty list or message.
    Zero,
    Default(Leaf<'static>),
}

#[derive(Clone, Copy)]
pub enum Form {
    Single,
    List {
        is_packed: bool,
    },
    Array {
        is_packed: bool,
        element: Scalars,
    },
    Map {
        key: Scalars,
    },
    /// A `map<bool, V>`, which in Spec is a list of its entries.
    Entries,
}

/// The types of one value on each side: a field's own, an element, or a map's value.
#[derive(Clone, Copy)]
pub enum Link {
    Scalar(Scalars),
    Wrapper(Scalars),
    Timestamp,
    Message(RecordId),
    Group(RecordId),
}

#[derive(Clone, Copy)]
pub struct Scalars {
    pub proto: Encoding,
    pub spec: Scalar,
}

impl Link {
    pub fn wire_type(self) -> WireType {
        match self {
            Self::Scalar(scalars) => scalars.proto.wire_type,
            Self::Wrapper(_) | Self::Timestamp | Self::Message(_) => WireType::Delimited,
            Self::Group(_) => WireType::Group,
        }
    }
}

impl Record {
    pub fn numbered(&self, number: u32) -> Option<usize> {
        self.fields.binary_search_by_key(&number, |field| field.number).ok()
    }

    pub fn tagged(&self, tag: u16, case: Option<u16>) -> Option<usize> {
        let found = self.by_tag.binary_search_by_key(&(tag, case), |row| row.0).ok()?;
        Some(self.by_tag[found].1)
    }

    pub fn union_name(&self, tag: u16) -> Option<&str> {
        let found = self.unions.binary_search_by_key(&tag, |row| row.0).ok()?;
        Some(&self.unions[found].1)
    }

    /// Puts the name of `field` into the path of `error`.
    pub fn blame(&self, field: &Field, mut error: Error) -> Error {
        if field.is_redacted && error.limit().is_none() {
            // The rest of the path may have the keys of a map.
            let message = error.message();
            error = Error::new(error.kind(), error.offset(), format_args!("{message}"));
            if error.kind() == ErrorKind::OutOfRange {
                error = error.redacted();
            }
        }
        error.in_field(&self.spec_name, &field.name)
    }

    /// The error for Protocol Buffers data under a number that is none of `fields`.
    pub fn unknown_number(&self, number: u32, offset: usize) -> Error {
        let (spec, proto) = (&self.spec_name, self.proto.full_name());
        let is_extension = self.proto.extension_ranges().any(|range| range.contains(&number));
        let message = match self.proto.get_field(number) {
            Some(field) => {
                format!("`{spec}` has no field for `{}` ({number})", full_field_name(&field))
            }
            None if is_extension => format!("the field {number} is an extension of `{proto}`"),
            None => format!("`{proto}` has no field {number}"),
        };
        unknown(offset, &message).in_type(spec)
    }

    /// The error for Spec data under a tag that is none of `fields`.
    pub fn unknown_tag(&self, tag: u16, case: Option<u16>, offset: usize) -> Error {
        let (spec, proto) = (&self.spec_name, self.proto.full_name());
        let own = case.unwrap_or(tag);
        let message = match self.unpaired.iter().find(|row| row.0 == (tag, case)) {
            Some((_, name)) => format!("`{proto}` has no field for `{name}` ({own})"),
            None => format!("the data has the tag {own}, which the schema lacks"),
        };
        unknown(offset, &message).in_type(spec)
    }
}

/// What becomes of data in an extension, or in a field that the other side does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    /// It is an error, of the kind `UnknownType`.
    Refuse,
    Ignore,
}

impl Unknown {
    pub(super) fn refuse(self, error: impl FnOnce() -> Error) -> Result<()> {
        if self == Self::Refuse { Err(error()) } else { Ok(()) }
    }
}

/// Data that has no place on the other side. Nothing else has this kind.
pub fn unknown(offset: usize, message: &str) -> Error {
    Error::new(ErrorKind::UnknownType, offset, format_args!("{message}"))
}
