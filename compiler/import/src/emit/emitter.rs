//! What the writers of messages, enums and services share.

use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};

use protox::prost_reflect::ExtensionDescriptor;

use super::comments::{Commentary, Notes, Statement};
use super::imports::Imports;
use super::page::Page;
use crate::plan::{Modules, Name, Names, endless_required_fields};
use crate::proto::{ProtoFile, Protos, path};
use crate::warnings::{WarningKind, Warnings};

/// What is the same for every file.
pub struct Context<'c> {
    pub protos: &'c Protos,
    pub modules: Modules,
    pub names: Names,
    pub endless_required_fields: HashSet<String>,
}

impl<'c> Context<'c> {
    pub fn new(protos: &'c Protos, warnings: &mut Warnings) -> Self {
        let modules = Modules::of(protos, warnings);
        let names = Names::of(protos, &modules, warnings);
        let endless_required_fields = endless_required_fields(&protos.pool);
        Self { protos, modules, names, endless_required_fields }
    }
}

/// Numbers that a type must never use.
pub struct Reservation {
    /// As the lock file has it: `shop/v1.Order`.
    pub full_name: String,
    pub numbers: RangeInclusive<i128>,
}

/// A statement that becomes no code.
#[derive(Clone, Copy)]
pub enum Dropped {
    Option,
    ReservedNumbers,
    ReservedNames,
    ExtensionRange,
    Extend,
}

pub struct Emitter<'e> {
    pub context: &'e Context<'e>,
    pub source: &'e ProtoFile,
    pub commentary: Commentary<'e>,
    pub imports: Imports<'e>,
    pub page: Page,
    pub warnings: &'e mut Warnings,
    pub reservations: &'e mut Vec<Reservation>,
}

impl<'e> Emitter<'e> {
    pub fn warn(&mut self, kind: WarningKind, range: Range<usize>, message: String) {
        self.warnings.add(kind, self.source.span(range), message);
    }

    pub fn own_name(&self, full_name: &str) -> &'e str {
        &self.context.names.get(full_name).name
    }

    /// How this file spells a type.
    pub fn refer(&mut self, full_name: &str) -> String {
        self.imports.refer(self.context.names.get(full_name))
    }

    pub fn reserve(&mut self, full_name: &str, numbers: RangeInclusive<i128>) {
        let Name { module, name } = self.context.names.get(full_name);
        self.reservations.push(Reservation { full_name: format!("{module}.{name}"), numbers });
    }

    pub fn statement<T>(&self, path: &[i32], kind: T) -> Statement<T> {
        Statement { range: self.source.places.of(path), kind }
    }

    /// The statements of `parent` that are of the given kinds, each of which has its step.
    pub fn dropped_statements<T>(
        &self,
        parent: &[i32],
        kinds: &[(i32, Dropped)],
        wrap: fn(Dropped) -> T,
    ) -> Vec<Statement<T>> {
        let mut statements = Vec::new();
        for &(step, kind) in kinds {
            let path = path::join(parent, &[step]);
            for range in self.source.places.all(&path) {
                statements.push(Statement { range, kind: wrap(kind) });
            }
        }
        statements
    }

    /// Leaves the statement in a comment, unless it is an option that has no comment to explain.
    pub fn drop_statement(&mut self, kind: Dropped, range: Range<usize>, notes: &Notes) {
        let mut quote = self.commentary.quoted(range.clone());
        match kind {
            Dropped::Option => {
                let inside = self.commentary.inside(range);
                if notes.above.is_empty() && notes.after.is_empty() && inside.is_empty() {
                    quote.clear();
                }
            }
            Dropped::ReservedNumbers => {}
            Dropped::ReservedNames => {
                self.warn(
                    WarningKind::ReservedName,
                    range,
                    "reserved names are dropped".to_owned(),
                );
            }
            Dropped::ExtensionRange => {
                self.warn(
                    WarningKind::Extension,
                    range,
                    "the extension range is dropped".to_owned(),
                );
            }
            Dropped::Extend => quote.insert(0, " Not imported:".to_owned()),
        }
        self.page.remains(notes, &quote);
    }

    pub fn warn_of_extensions(&mut self, extensions: impl Iterator<Item = ExtensionDescriptor>) {
        for extension in extensions {
            let (name, extended) = (extension.name(), extension.containing_message());
            let message =
                format!("the extension `{name}` of `{}` is dropped", extended.full_name());
            self.warnings.add(
                WarningKind::Extension,
                self.source.name_span(extension.path()),
                message,
            );
        }
    }
}

pub fn deprecation(is_deprecated: Option<bool>) -> &'static str {
    if is_deprecated == Some(true) { " @deprecated" } else { "" }
}
