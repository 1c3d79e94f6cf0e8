//! A whole file.

use protox::prost_reflect::{EnumDescriptor, FileDescriptor, MessageDescriptor, ServiceDescriptor};

use super::comments::{Commentary, Notes, Statement};
use super::emitter::{Context, Dropped, Emitter, Reservation};
use super::imports::{Imports, last_segment};
use super::page::Page;
use crate::proto::path;
use crate::warnings::{WarningKind, Warnings};

enum Item {
    Package,
    /// The `syntax` line, or an import. Only its comments are kept.
    Preamble,
    Dropped(Dropped),
    Message(MessageDescriptor),
    Enum(EnumDescriptor),
    Service(ServiceDescriptor),
}

pub fn spec_text(
    file: &FileDescriptor,
    context: &Context<'_>,
    warnings: &mut Warnings,
    reservations: &mut Vec<Reservation>,
) -> String {
    let (source, module) = (context.protos.file(file), &context.modules.home(file).module);
    let text = source.text.map_or("", |id| context.protos.sources.text(id));
    let emitter = Emitter {
        context,
        source,
        commentary: Commentary { text, comments: &source.comments },
        imports: Imports::new(module),
        page: Page::default(),
        warnings,
        reservations,
    };
    emitter.file(file, last_segment(module))
}

impl Emitter<'_> {
    fn file(mut self, file: &FileDescriptor, module: &str) -> String {
        for option in &self.source.options.dropped {
            let message = format!("the option `{}` is dropped", option.name);
            self.warn(WarningKind::Option, option.range.clone(), message);
        }
        self.warn_of_extensions(file.extensions());

        let block = self.commentary.arrange(0..self.commentary.text.len(), self.items(file));
        // What is imported is known only at the end.
        let mut imports_at = None;
        for (Statement { range, kind }, mut notes) in block.rows {
            if matches!(kind, Item::Message(_) | Item::Enum(_) | Item::Service(_)) {
                imports_at.get_or_insert_with(|| self.module_line(module, &Notes::default()));
            }
            match kind {
                Item::Package | Item::Preamble => {
                    notes.above.extend(self.commentary.inside(range));
                    match kind {
                        Item::Package if imports_at.is_none() => {
                            imports_at = Some(self.module_line(module, &notes));
                        }
                        _ => self.page.remains(&notes, &[]),
                    }
                }
                Item::Dropped(kind) => self.drop_statement(kind, range, &notes),
                Item::Message(message) => self.message(&message, &notes),
                Item::Enum(enumeration) => self.enumeration(&enumeration, &notes),
                Item::Service(service) => self.service(&service, &notes),
            }
        }
        let imports_at = imports_at.unwrap_or_else(|| self.module_line(module, &Notes::default()));
        self.page.loose(&block.tail);
        self.page.0.insert_str(imports_at, &self.imports.block());
        self.page.0
    }

    /// It gives the position after the line.
    fn module_line(&mut self, module: &str, notes: &Notes) -> usize {
        self.page.row(notes, &format!("module {module}"));
        self.page.blank();
        self.page.0.len()
    }

    fn items(&self, file: &FileDescriptor) -> Vec<Statement<Item>> {
        let dropped =
            [(path::file::OPTIONS, Dropped::Option), (path::file::EXTEND, Dropped::Extend)];
        let mut items = self.dropped_statements(&[], &dropped, Item::Dropped);
        let mut add_if_written = |path: &[i32], kind| {
            items.extend(self.source.places.get(path).map(|range| Statement { range, kind }));
        };
        add_if_written(&[path::file::SYNTAX], Item::Preamble);
        add_if_written(&[path::file::PACKAGE], Item::Package);
        for index in 0..file.file_descriptor_proto().dependency.len() {
            add_if_written(&[path::file::IMPORT, index as i32], Item::Preamble);
        }
        for message in file.messages() {
            items.push(self.statement(message.path(), Item::Message(message.clone())));
        }
        for enumeration in file.enums() {
            items.push(self.statement(enumeration.path(), Item::Enum(enumeration.clone())));
        }
        for service in file.services() {
            items.push(self.statement(service.path(), Item::Service(service.clone())));
        }
        items
    }
}
