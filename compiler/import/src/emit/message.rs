//! Messages, and the types that are declared inside them.

use std::collections::HashSet;

use protox::prost_reflect::{
    EnumDescriptor, FieldDescriptor, Kind, MessageDescriptor, OneofDescriptor,
};

use super::comments::{Notes, Statement};
use super::emitter::{Dropped, Emitter, deprecation};
use crate::plan::{Tags, has_bool_keys};
use crate::proto::{path, real_oneof};

enum Item {
    Field(FieldDescriptor),
    Oneof(OneofDescriptor),
    Message(MessageDescriptor),
    Enum(EnumDescriptor),
    Dropped(Dropped),
}

/// A type that follows the message in which it was declared.
enum Nested {
    Message(MessageDescriptor, Notes),
    Enum(EnumDescriptor, Notes),
    Union(OneofDescriptor),
    Entry(MessageDescriptor),
}

impl Emitter<'_> {
    pub(super) fn message(&mut self, message: &MessageDescriptor, notes: &Notes) {
        let tags = Tags::of(message);
        let options = message.descriptor_proto().options.as_ref();
        let deprecated = deprecation(options.and_then(|options| options.deprecated));
        let head = format!("type {} message{deprecated}", self.own_name(message.full_name()));
        let nested = self.record(message.path(), self.parts(message), (notes, &head), &tags);
        self.warn_of_extensions(message.child_extensions());
        for numbers in tags.reserved(message) {
            // A case is numbered among the message's fields, and may have been one of them.
            for union in &nested {
                if let Nested::Union(oneof) = union {
                    self.reserve(oneof.full_name(), numbers.clone());
                }
            }
            self.reserve(message.full_name(), numbers);
        }
        self.follow(nested, &tags);
    }

    fn union(&mut self, oneof: &OneofDescriptor, tags: &Tags) {
        let dropped = [(path::ONEOF_OPTIONS, Dropped::Option)];
        let mut items = self.dropped_statements(oneof.path(), &dropped, Item::Dropped);
        for field in oneof.fields() {
            items.push(self.statement(field.path(), Item::Field(field.clone())));
        }
        let head = format!("type {} union", self.own_name(oneof.full_name()));
        let nested = self.record(oneof.path(), items, (&Notes::default(), &head), tags);
        self.follow(nested, tags);
    }

    fn entry(&mut self, entry: &MessageDescriptor) {
        let head = format!("type {} message", self.own_name(entry.full_name()));
        let value = self.element(&entry.map_entry_value_field());
        self.page.open(&Notes::default(), &[], &head);
        self.page.line("key bool 1");
        self.page.line(&format!("value {value} 2"));
        self.page.close(&[]);
    }

    fn follow(&mut self, nested: Vec<Nested>, tags: &Tags) {
        for one in nested {
            match one {
                Nested::Message(message, notes) => self.message(&message, &notes),
                Nested::Enum(enumeration, notes) => self.enumeration(&enumeration, &notes),
                Nested::Union(oneof) => self.union(&oneof, tags),
                Nested::Entry(entry) => self.entry(&entry),
            }
        }
    }

    /// Writes a message or a union, and gives the types that must follow it.
    fn record(
        &mut self,
        at: &[i32],
        items: Vec<Statement<Item>>,
        (notes, head): (&Notes, &str),
        tags: &Tags,
    ) -> Vec<Nested> {
        let block = self.commentary.arrange(self.source.places.of(at), items);
        self.page.open(notes, &block.head, head);
        let mut nested = Vec::new();
        for (Statement { range, kind }, mut notes) in block.rows {
            match kind {
                Item::Field(field) => {
                    if !field.is_group() {
                        notes.above.extend(self.commentary.inside(range));
                    }
                    self.field(&field, notes, tags);
                    nested.extend(declared_by(&field));
                }
                Item::Oneof(oneof) => {
                    let (name, union) = (oneof.name(), self.own_name(oneof.full_name()));
                    self.page.row(&notes, &format!("{name} {union} {}", tags.of_oneof(&oneof)));
                    nested.push(Nested::Union(oneof));
                }
                Item::Message(message) => nested.push(Nested::Message(message, notes)),
                Item::Enum(enumeration) => nested.push(Nested::Enum(enumeration, notes)),
                Item::Dropped(kind) => self.drop_statement(kind, range, &notes),
            }
        }
        self.page.close(&block.tail);
        nested
    }

    fn parts(&self, message: &MessageDescriptor) -> Vec<Statement<Item>> {
        let dropped = [
            (path::message::OPTIONS, Dropped::Option),
            (path::message::RESERVED_NUMBERS, Dropped::ReservedNumbers),
            (path::message::RESERVED_NAMES, Dropped::ReservedNames),
            (path::message::EXTENSIONS, Dropped::ExtensionRange),
            (path::message::EXTEND, Dropped::Extend),
        ];
        let mut items = self.dropped_statements(message.path(), &dropped, Item::Dropped);
        let mut placed = HashSet::new();
        for field in message.fields() {
            if let (true, Kind::Message(group)) = (field.is_group(), field.kind()) {
                placed.insert(group.full_name().to_owned());
            }
            match real_oneof(&field) {
                None => items.push(self.statement(field.path(), Item::Field(field.clone()))),
                Some(oneof) if placed.insert(oneof.full_name().to_owned()) => {
                    items.push(self.statement(oneof.path(), Item::Oneof(oneof.clone())));
                }
                Some(_) => {}
            }
        }
        for nested in message.child_messages() {
            if !nested.is_map_entry() && !placed.contains(nested.full_name()) {
                items.push(self.statement(nested.path(), Item::Message(nested.clone())));
            }
        }
        for nested in message.child_enums() {
            items.push(self.statement(nested.path(), Item::Enum(nested.clone())));
        }
        items
    }
}

/// The type that a group or a `map<bool, V>` declares along with its field.
fn declared_by(field: &FieldDescriptor) -> Option<Nested> {
    let Kind::Message(held) = field.kind() else { return None };
    if field.is_group() {
        return Some(Nested::Message(held, Notes::default()));
    }
    (field.is_map() && has_bool_keys(&held)).then_some(Nested::Entry(held))
}
