//! The edits that a rename takes.

use heck::ToUpperCamelCase;
use specc_front::syntax::{ItemKind, Record, RecordKind};
use specc_ir::{DefinitionId, ModuleId, Reply, Span, quoted};

use super::durable;
use super::refusal::{Refusal, refuse};
use crate::features::symbol::{Occurrence, Role, Symbol, is_inline, methods};
use crate::text::tokens::is_name;
use crate::workspace::View;

pub struct Planner<'v> {
    pub view: &'v View<'v>,
    /// Every name of the project, in order.
    pub all: &'v [Occurrence],
    pub edits: Vec<(Span, String)>,
}

impl<'v> Planner<'v> {
    pub fn plan(&mut self, chosen: Occurrence, new: &str) -> Result<(), Refusal> {
        let ir = self.view.ir;
        match chosen.symbol {
            Symbol::Definition(id) if ir[id].durable().is_some() => {
                self.edits = durable::edits(self.view, self.all, id, new)?;
                return Ok(());
            }
            Symbol::Field(id, _) if ir[id].durable().is_some() && !new.is_empty() => {
                self.edits.push((chosen.span, durable::in_string(new)));
                return Ok(());
            }
            _ if !is_name(new) => {
                return refuse(format!("`{new}` is not a name: use letters, digits and `_`"));
            }
            Symbol::Module(id) => return self.module(id, chosen.span, new),
            Symbol::Definition(id) => {
                self.keep_fingerprint(id);
                for index in 0..methods(&ir[id]).len() {
                    self.inline_messages(id, index, new, &methods(&ir[id])[index].name);
                }
            }
            Symbol::Method(id, index) => self.inline_messages(id, index, &ir[id].name, new),
            Symbol::Field(..) | Symbol::Member(..) => {}
        }
        self.everywhere(chosen.symbol, new);
        Ok(())
    }

    fn text(&self, span: Span) -> &'v str {
        &self.view.project.text(span.file)[span.range()]
    }

    fn everywhere(&mut self, symbol: Symbol, new: &str) {
        for occurrence in self.all.iter().filter(|occurrence| occurrence.symbol == symbol) {
            self.edits.push((occurrence.span, new.to_owned()));
        }
    }

    /// An entity's name is hashed, unless a string after it is.
    fn keep_fingerprint(&mut self, id: DefinitionId) {
        let span = self.view.ir[id].span;
        for item in
            self.view.project.schema_file(span.file).iter().flat_map(|file| &file.tree.items)
        {
            if let ItemKind::Record(Record { name, kind, .. }) = &item.kind
                && name.span == span
                && matches!(kind, RecordKind::Entity { hashed_name: None })
            {
                let end = span.file.span(span.end..span.end);
                self.edits.push((end, format!(" {}", quoted(&name.text))));
            }
        }
    }

    /// The messages of a method's inline parameters take their names from it and its service.
    fn inline_messages(&mut self, id: DefinitionId, index: usize, service: &str, name: &str) {
        let (ir, method) = (self.view.ir, &methods(&self.view.ir[id])[index]);
        let reply = if let Reply::Message(reply) = method.reply { Some(reply) } else { None };
        for (message, suffix) in [(method.input, "Request"), (reply, "Response")] {
            if let Some(message) = message
                && is_inline(&ir[message])
                && method.span.contains(ir[message].span)
            {
                let new = format!("{service}{}{suffix}", name.to_upper_camel_case());
                self.everywhere(Symbol::Definition(message), &new);
            }
        }
    }

    /// Renames an alias in its own file, or else the module wherever it has no alias.
    fn module(&mut self, id: ModuleId, chosen: Span, new: &str) -> Result<(), Refusal> {
        let old = self.text(chosen);
        let (mut namesakes, mut files_with_alias) = (Vec::new(), Vec::new());
        for (index, occurrence) in self.all.iter().enumerate() {
            if occurrence.symbol == Symbol::Module(id)
                && occurrence.role != Role::ImportPath
                && self.text(occurrence.span) == old
                && !self.is_category(index)
            {
                namesakes.push(*occurrence);
                files_with_alias
                    .extend((occurrence.role == Role::Alias).then_some(occurrence.span.file));
            }
        }
        if namesakes.iter().all(|occurrence| occurrence.span != chosen) {
            return refuse(format!("here `{old}` is a Durable category: rename it in its file"));
        }
        if files_with_alias.contains(&chosen.file) {
            namesakes.retain(|occurrence| occurrence.span.file == chosen.file);
        } else if namesakes.iter().any(|occurrence| occurrence.role == Role::Declaration) {
            namesakes.retain(|occurrence| !files_with_alias.contains(&occurrence.span.file));
        } else {
            return refuse(format!(
                "`{old}` is named after its directory: give it a `module` line first"
            ));
        }
        self.edits.extend(namesakes.iter().map(|occurrence| (occurrence.span, new.to_owned())));
        Ok(())
    }

    /// Whether the qualifier at `index` stands for a Durable category that has its import's name.
    fn is_category(&self, index: usize) -> bool {
        let [qualifier, next, ..] = self.all[index..] else { return false };
        let Symbol::Definition(id) = next.symbol else { return false };
        qualifier.role == Role::Use
            && qualifier.span.file == next.span.file
            && self.text(next.span.file.span(qualifier.span.end..next.span.start)).trim() == "."
            && self.view.ir[id].durable().is_some_and(|durable| durable.category.is_some())
    }
}
