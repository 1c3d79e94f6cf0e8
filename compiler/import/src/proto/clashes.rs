//! Names that protoc takes, and that protox would find to clash.
//!
//! In proto3 it refuses two fields that differ only in case and underscores, such as `user_name`
//! and `username`. It also lets the `oneof` that it makes for `optional a` meet a field `_a`.

use std::collections::HashSet;

use protox::prost_reflect::FieldDescriptor;
use protox::prost_reflect::prost_types::DescriptorProto;

/// No name in a file can have it.
const MARK: char = '#';

/// Numbers the names that would clash. [`field_name`] gives them back.
pub fn number_clashing_names(messages: &mut [DescriptorProto]) {
    for message in messages {
        number_clashing_names(&mut message.nested_type);
        let names: HashSet<_> = message.field.iter().map(|field| field.name()).collect();
        // One name twice is a real error, which must show the name as it is written.
        if names.len() < message.field.len() {
            continue;
        }
        let mut seen = HashSet::new();
        for (index, field) in message.field.iter_mut().enumerate() {
            if !seen.insert(field.name().replace('_', "").to_ascii_lowercase()) {
                field.name = Some(format!("{}{MARK}{index}", field.name()));
            }
            if field.proto3_optional()
                && let Some(oneof) = message.oneof_decl.get_mut(field.oneof_index() as usize)
            {
                oneof.name = Some(format!("{MARK}{index}"));
            }
        }
    }
}

/// The name of `field`, as its file has it.
pub fn field_name(field: &FieldDescriptor) -> &str {
    declared(field.name())
}

/// The same, after the full name of its message.
pub fn full_field_name(field: &FieldDescriptor) -> &str {
    declared(field.full_name())
}

fn declared(name: &str) -> &str {
    name.split_once(MARK).map_or(name, |(declared, _)| declared)
}
