//! The fields of messages, and the cases of unions.

use protox::prost_reflect::{FieldDescriptor, Kind};
use specc_ir::Scalar;

use super::comments::{Notes, harmless};
use super::emitter::{Emitter, deprecation};
use crate::plan::{Tags, has_bool_keys};
use crate::proto::{Element, field_name, path, real_oneof};
use crate::warnings::WarningKind;

impl Emitter<'_> {
    pub(super) fn field(&mut self, field: &FieldDescriptor, mut notes: Notes, tags: &Tags) {
        let is_required = self.is_required(field);
        let (ty, tag) = (self.field_type(field, is_required), tags.of_number(field.number()));
        let mut code = format!("{} {ty} {tag}", field_name(field));
        if is_required {
            code.push_str(" @required");
        }
        if self.source.options.redacted.contains(field.path()) {
            code.push_str(" @redact");
        }
        let options = field.field_descriptor_proto().options.as_ref();
        code.push_str(deprecation(options.and_then(|options| options.deprecated)));

        notes.above.extend(self.remark_on_default(field));
        if u32::from(tag) != field.number() {
            let (name, number) = (field_name(field), field.number());
            let range = self.source.places.of(&path::join(field.path(), &[path::field::NUMBER]));
            let message = format!("`{name}` has the number {number}, and gets the tag {tag}");
            self.warn(WarningKind::Renumbered, range, message);
            notes.above.push(format!(" Its number in Protocol Buffers is {number}."));
        }
        self.page.row(&notes, &code);
    }

    fn is_required(&mut self, field: &FieldDescriptor) -> bool {
        if !self.context.endless_required_fields.contains(field.full_name()) {
            return field.is_required();
        }
        let (name, owner) = (field_name(field), field.parent_message().name());
        let message = format!("`{name}` makes every `{owner}` require another");
        self.warnings.add(WarningKind::Required, self.source.name_span(field.path()), message);
        false
    }

    fn field_type(&mut self, field: &FieldDescriptor, is_required: bool) -> String {
        match field.kind() {
            Kind::Message(entry) if field.is_map() && !has_bool_keys(&entry) => {
                let key = self.element(&entry.map_entry_key_field());
                format!("map<{key}, {}>", self.element(&entry.map_entry_value_field()))
            }
            _ if field.is_list() || field.is_map() => format!("list<{}>", self.element(field)),
            _ if field.supports_presence() && !is_required && real_oneof(field).is_none() => {
                format!("*{}", self.element(field))
            }
            _ => self.element(field),
        }
    }

    pub(super) fn element(&mut self, field: &FieldDescriptor) -> String {
        let scalar = match Element::of(field) {
            Element::Scalar(scalar) | Element::Wrapper(scalar) => scalar,
            Element::Timestamp => Scalar::Timestamp,
            Element::Enum(enumeration) => return self.refer(enumeration.full_name()),
            Element::Message(message) => return self.refer(message.full_name()),
        };
        scalar.name_in(&Scalar::SPEC).to_owned()
    }

    /// `@default` would lose the difference between an absent field and one at its default.
    fn remark_on_default(&mut self, field: &FieldDescriptor) -> Option<String> {
        let parsed = field.field_descriptor_proto().default_value.as_ref()?;
        let range = self.source.places.get(&path::join(field.path(), &[path::field::DEFAULT]));
        let value = match range.clone() {
            Some(range) => self.commentary.text[range].replace('\n', " "),
            None if matches!(field.kind(), Kind::String | Kind::Bytes) => format!("{parsed:?}"),
            None => parsed.clone(),
        };
        let message = format!("the default of `{}` is kept only in its comment", field_name(field));
        self.warn(WarningKind::Default, range.unwrap_or_default(), message);
        Some(harmless(&format!(" Default: {value}")))
    }
}
