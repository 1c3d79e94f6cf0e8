//! Enums.

use std::collections::HashMap;

use protox::prost_reflect::EnumDescriptor;
use protox::prost_reflect::prost_types::EnumValueDescriptorProto;

use super::comments::{Notes, Statement};
use super::emitter::{Dropped, Emitter, deprecation};
use crate::proto::path;
use crate::warnings::WarningKind;

enum Item<'d> {
    Member(&'d EnumValueDescriptorProto),
    Dropped(Dropped),
}

impl Emitter<'_> {
    pub(super) fn enumeration(&mut self, enumeration: &EnumDescriptor, notes: &Notes) {
        let (at, declared) = (enumeration.path(), enumeration.enum_descriptor_proto());
        let dropped = [
            (path::enumeration::OPTIONS, Dropped::Option),
            (path::enumeration::RESERVED_NUMBERS, Dropped::ReservedNumbers),
            (path::enumeration::RESERVED_NAMES, Dropped::ReservedNames),
        ];
        let mut items = self.dropped_statements(at, &dropped, Item::Dropped);
        for (index, member) in (0..).zip(&declared.value) {
            let at = path::join(at, &[path::enumeration::MEMBER, index]);
            items.push(self.statement(&at, Item::Member(member)));
        }
        let block = self.commentary.arrange(self.source.places.of(at), items);

        let name = self.own_name(enumeration.full_name());
        let deprecated = deprecation(declared.options.as_ref().and_then(|all| all.deprecated));
        self.page.open(notes, &block.head, &format!("enum {name} int32{deprecated}"));
        let mut firsts = HashMap::new();
        for (Statement { range, kind }, mut notes) in block.rows {
            let member = match kind {
                Item::Member(member) => member,
                Item::Dropped(kind) => {
                    self.drop_statement(kind, range, &notes);
                    continue;
                }
            };
            notes.above.extend(self.commentary.inside(range.clone()));
            let (name, number) = (member.name(), member.number());
            let first = *firsts.entry(number).or_insert(name);
            if first == name {
                let deprecated =
                    deprecation(member.options.as_ref().and_then(|all| all.deprecated));
                self.page.row(&notes, &format!("{name} = {number}{deprecated}"));
            } else {
                let message = format!("`{name}` is an alias of `{first}`, and is dropped");
                self.warn(WarningKind::Alias, range, message);
                self.page.remains(&notes, &[format!(" {name} was another name for {first}.")]);
            }
        }
        self.page.close(&block.tail);
        for numbers in enumeration.reserved_ranges() {
            self.reserve(
                enumeration.full_name(),
                (*numbers.start()).into()..=(*numbers.end()).into(),
            );
        }
    }
}
