//! The `required` fields that no value could have.

use std::collections::{HashMap, HashSet};

use protox::prost_reflect::{DescriptorPool, FieldDescriptor, Kind, MessageDescriptor};
use specc_ir::Graph;

/// The full names of the fields by which a message requires another of itself.
pub fn endless_required_fields(pool: &DescriptorPool) -> HashSet<String> {
    let messages: Vec<_> = pool.all_messages().collect();
    let indices: HashMap<_, _> =
        messages.iter().map(MessageDescriptor::full_name).zip(0..).collect();
    let target = |field: &FieldDescriptor| match field.kind() {
        Kind::Message(held) if field.is_required() => Some(indices[held.full_name()]),
        _ => None,
    };
    let targets =
        |message: &MessageDescriptor| message.fields().filter_map(|f| target(&f)).collect();
    let circles = messages.iter().map(targets).collect::<Graph>().components();

    let mut endless = HashSet::new();
    for (message, circle) in messages.iter().zip(&circles) {
        for field in message.fields() {
            if target(&field).is_some_and(|held| circles[held] == *circle) {
                endless.insert(field.full_name().to_owned());
            }
        }
    }
    endless
}
