//! Taking the options out of a parsed file.
//!
//! Few of them mean anything to an import, and the others need not be understood to be dropped. So
//! an option that is newer than protox, or whose value protox cannot read, stops nothing.

use std::collections::HashSet;
use std::mem::take;
use std::ops::Range;

use protox::prost_reflect::prost_types::{
    DescriptorProto, EnumDescriptorProto, FieldDescriptorProto, FileDescriptorProto,
    ServiceDescriptorProto, UninterpretedOption,
};

use super::path::{self, join};
use super::places::Places;

/// An option, by its name as it is written.
pub struct Setting {
    pub name: String,
    pub range: Range<usize>,
}

#[derive(Default)]
pub struct Options {
    pub dropped: Vec<Setting>,
    /// Those that must be `true` or `false`, and are not.
    pub malformed: Vec<Setting>,
    /// The paths of the fields that have `debug_redact`.
    pub redacted: HashSet<Vec<i32>>,
}

impl Options {
    /// Leaves in `file` only the options that have an equal, and those as plain fields.
    pub fn take_from(file: &mut FileDescriptorProto, places: &Places) -> Self {
        let mut taker = Taker { places, result: Self::default() };
        if let Some(options) = file.options.take() {
            taker.sort(options.uninterpreted_option, &[path::file::OPTIONS], []);
        }
        for (index, message) in (0..).zip(&mut file.message_type) {
            taker.message(message, &[path::file::MESSAGE, index]);
        }
        for (index, enumeration) in (0..).zip(&mut file.enum_type) {
            taker.enumeration(enumeration, &[path::file::ENUM, index]);
        }
        for (index, service) in (0..).zip(&mut file.service) {
            taker.service(service, &[path::file::SERVICE, index]);
        }
        strip_extensions(&mut file.extension);
        taker.result
    }
}

struct Taker<'p> {
    places: &'p Places,
    result: Options,
}

impl Taker<'_> {
    /// The values of the `flags` among `options`. All others are dropped.
    fn sort<const N: usize>(
        &mut self,
        options: Vec<UninterpretedOption>,
        at: &[i32],
        flags: [&str; N],
    ) -> [Option<bool>; N] {
        let mut values = [None; N];
        for (index, option) in (0..).zip(options) {
            let range = self.places.of(&join(at, &[path::OPTION, index]));
            let setting = Setting { name: written_name(&option), range };
            match (flags.iter().position(|flag| *flag == setting.name), option.identifier_value()) {
                (None, _) => self.result.dropped.push(setting),
                (Some(flag), "true") => values[flag] = Some(true),
                (Some(flag), "false") => values[flag] = Some(false),
                (Some(_), _) => self.result.malformed.push(setting),
            }
        }
        values
    }

    fn message(&mut self, message: &mut DescriptorProto, at: &[i32]) {
        if let Some(options) = &mut message.options {
            let at = join(at, &[path::message::OPTIONS]);
            [options.deprecated] =
                self.sort(take(&mut options.uninterpreted_option), &at, ["deprecated"]);
        }
        for (index, field) in (0..).zip(&mut message.field) {
            self.field(field, &join(at, &[path::message::FIELD, index]));
        }
        for (index, oneof) in (0..).zip(&mut message.oneof_decl) {
            if let Some(options) = oneof.options.take() {
                let at = join(at, &[path::message::ONEOF, index, path::ONEOF_OPTIONS]);
                self.sort(options.uninterpreted_option, &at, []);
            }
        }
        for (index, nested) in (0..).zip(&mut message.nested_type) {
            self.message(nested, &join(at, &[path::message::MESSAGE, index]));
        }
        for (index, enumeration) in (0..).zip(&mut message.enum_type) {
            self.enumeration(enumeration, &join(at, &[path::message::ENUM, index]));
        }
        for range in &mut message.extension_range {
            range.options = None;
        }
        strip_extensions(&mut message.extension);
    }

    fn field(&mut self, field: &mut FieldDescriptorProto, at: &[i32]) {
        if let Some(range) = self.places.get(&join(at, &[path::field::JSON_NAME])) {
            self.result.dropped.push(Setting { name: "json_name".to_owned(), range });
        }
        // Names that meet only in camel case are allowed in proto2, and would be refused.
        field.json_name = field.name.clone();
        let Some(options) = &mut field.options else { return };
        let is_redacted;
        [options.deprecated, options.packed, is_redacted] = self.sort(
            take(&mut options.uninterpreted_option),
            &join(at, &[path::field::OPTIONS]),
            ["deprecated", "packed", "debug_redact"],
        );
        if is_redacted == Some(true) {
            self.result.redacted.insert(at.to_vec());
        }
    }

    fn enumeration(&mut self, enumeration: &mut EnumDescriptorProto, at: &[i32]) {
        if let Some(options) = &mut enumeration.options {
            [options.deprecated, options.allow_alias] = self.sort(
                take(&mut options.uninterpreted_option),
                &join(at, &[path::enumeration::OPTIONS]),
                ["deprecated", "allow_alias"],
            );
        }
        for (index, member) in (0..).zip(&mut enumeration.value) {
            if let Some(options) = &mut member.options {
                let at = join(at, &[path::enumeration::MEMBER, index, path::MEMBER_OPTIONS]);
                [options.deprecated] =
                    self.sort(take(&mut options.uninterpreted_option), &at, ["deprecated"]);
            }
        }
    }

    fn service(&mut self, service: &mut ServiceDescriptorProto, at: &[i32]) {
        if let Some(options) = &mut service.options {
            let at = join(at, &[path::service::OPTIONS]);
            [options.deprecated] =
                self.sort(take(&mut options.uninterpreted_option), &at, ["deprecated"]);
        }
        for (index, method) in (0..).zip(&mut service.method) {
            if let Some(options) = &mut method.options {
                let at = join(at, &[path::service::METHOD, index, path::METHOD_OPTIONS]);
                [options.deprecated] =
                    self.sort(take(&mut options.uninterpreted_option), &at, ["deprecated"]);
            }
        }
    }
}

/// An extension is dropped as a whole, with one warning.
fn strip_extensions(extensions: &mut [FieldDescriptorProto]) {
    for extension in extensions {
        extension.options = None;
    }
}

fn written_name(option: &UninterpretedOption) -> String {
    let mut parts = Vec::new();
    for part in &option.name {
        let name = &part.name_part;
        parts.push(if part.is_extension { format!("({name})") } else { name.clone() });
    }
    parts.join(".")
}
