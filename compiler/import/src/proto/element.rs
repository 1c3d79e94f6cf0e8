//! What a field holds, as an import sees it.

use protox::prost_reflect::{
    EnumDescriptor, FieldDescriptor, FileDescriptor, Kind, MessageDescriptor, OneofDescriptor,
};
use specc_ir::{Integer, Scalar};

/// One value of a field: the field's own, or an element of its list.
pub enum Element {
    Scalar(Scalar),
    /// One of Google's messages that hold a scalar so that it can be absent.
    Wrapper(Scalar),
    Timestamp,
    Enum(EnumDescriptor),
    Message(MessageDescriptor),
}

const WRAPPERS: [&str; 9] = [
    "DoubleValue",
    "FloatValue",
    "Int64Value",
    "UInt64Value",
    "Int32Value",
    "UInt32Value",
    "BoolValue",
    "StringValue",
    "BytesValue",
];

impl Element {
    pub fn of(field: &FieldDescriptor) -> Self {
        Self::Scalar(match field.kind() {
            Kind::Double => Scalar::Float64,
            Kind::Float => Scalar::Float32,
            Kind::Int32 | Kind::Sint32 | Kind::Sfixed32 => Scalar::Integer(Integer::I32),
            Kind::Int64 | Kind::Sint64 | Kind::Sfixed64 => Scalar::Integer(Integer::I64),
            Kind::Uint32 | Kind::Fixed32 => Scalar::Integer(Integer::U32),
            Kind::Uint64 | Kind::Fixed64 => Scalar::Integer(Integer::U64),
            Kind::Bool => Scalar::Bool,
            Kind::String => Scalar::String,
            Kind::Bytes => Scalar::Bytes,
            Kind::Enum(enumeration) => return Self::Enum(enumeration),
            Kind::Message(message) => {
                return Self::well_known(&message).unwrap_or(Self::Message(message));
            }
        })
    }

    /// The fields are looked at too, since a file under an import root may have Google's names.
    fn well_known(message: &MessageDescriptor) -> Option<Self> {
        let name = message.full_name().strip_prefix("google.protobuf.")?;
        if name != "Timestamp" && !WRAPPERS.contains(&name) {
            return None;
        }
        let mut fields = Vec::new();
        for field in message.fields() {
            if field.is_list() || field.kind().as_message().is_some() {
                return None;
            }
            fields.push((field.number(), field.kind()));
        }
        match (name, &fields[..], Self::of(&message.get_field(1)?)) {
            ("Timestamp", [(1, Kind::Int64), (2, Kind::Int32)], _) => Some(Self::Timestamp),
            ("Timestamp", ..) => None,
            (_, [_], Self::Scalar(scalar)) => Some(Self::Wrapper(scalar)),
            _ => None,
        }
    }
}

/// The `oneof` that `field` stands in. A proto3 `optional` is in one that nobody wrote.
pub fn real_oneof(field: &FieldDescriptor) -> Option<OneofDescriptor> {
    field.containing_oneof().filter(|_| !field.field_descriptor_proto().proto3_optional())
}

/// All the messages of `file`, nested ones and the entries of maps too.
pub fn messages_of(file: &FileDescriptor) -> Vec<MessageDescriptor> {
    let mut messages: Vec<_> = file.messages().collect();
    let mut next = 0;
    while let Some(message) = messages.get(next).cloned() {
        messages.extend(message.child_messages());
        next += 1;
    }
    messages
}
