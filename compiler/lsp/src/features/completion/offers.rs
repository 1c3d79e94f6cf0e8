//! What is offered for each thing that may be wanted.

use std::collections::HashSet;

use lsp_types::{CompletionItem, CompletionItemKind as Icon, Documentation, TextEdit};
use specc_front::{ANNOTATIONS, Language};
use specc_ir::{Definition, Kind, LayoutWire, Scalar, SpecWire};
use specc_lint::Lint;

use super::context::Wanted;
use super::cursor::Cursor;
use super::list::List;
use crate::features::symbol::{Symbol, is_inline, members};
use crate::features::visible::{self, PRIMITIVES};
use crate::features::{actions, imports, vocabulary};
use crate::text::scan;
use crate::workspace::View;

pub fn complete(view: &View<'_>, offset: usize) -> Vec<CompletionItem> {
    let cursor = Cursor::at(view.text, offset, view.language);
    cursor.map(|cursor| at(view, &cursor)).unwrap_or_default()
}

pub fn at(view: &View<'_>, cursor: &Cursor<'_>) -> Vec<CompletionItem> {
    let mut offers = Offers { view, cursor, list: List::new(view, cursor) };
    offers.add_wanted();
    offers.list.finish()
}

struct Offers<'v> {
    view: &'v View<'v>,
    cursor: &'v Cursor<'v>,
    list: List<'v>,
}

impl Offers<'_> {
    fn add_wanted(&mut self) {
        let language = self.view.language;
        match self.cursor.wanted {
            Wanted::Nothing => {}
            Wanted::Item => self.list.add_words(vocabulary::keywords(language), Icon::KEYWORD),
            Wanted::ImportPath => self.import_paths(),
            Wanted::OptionName => self.list.add_words(&["wire"], Icon::PROPERTY),
            Wanted::Wire if language == Language::Layout => {
                self.strings(&LayoutWire::ALL.map(LayoutWire::name), Icon::VALUE);
            }
            Wanted::Wire => self.strings(&SpecWire::ALL.map(SpecWire::name), Icon::VALUE),
            Wanted::KindOrBase => {
                self.list.add_words(&vocabulary::RECORD_KINDS, Icon::KEYWORD);
                self.types();
            }
            Wanted::EnumBase => self.enum_bases(),
            Wanted::Type => self.types(),
            Wanted::Message => self.definitions(is_payload),
            Wanted::Reply => {
                self.definitions(|known| {
                    is_payload(known) || matches!(known.kind, Kind::Service(_))
                });
                self.list.add_words(&["oneway"], Icon::KEYWORD);
            }
            Wanted::Tag => _ = self.tag(),
            Wanted::Annotation => self.annotations(),
            Wanted::Argument(annotation) => self.arguments(annotation),
            Wanted::Definition => self.durable_definitions(),
            Wanted::EntryKey => self.strings(&vocabulary::ENTRY_KEYS, Icon::PROPERTY),
        }
    }

    fn strings(&mut self, contents: &[&str], icon: Icon) {
        self.list.is_quoted = true;
        self.list.add_words(contents, icon);
    }

    fn import_paths(&mut self) {
        self.list.is_quoted = true;
        let rows = scan::imports(&self.cursor.code);
        for id in imports::importable(self.view) {
            let path = &self.view.ir[id].path;
            let mut same = rows.iter().filter(|row| row.path.content_text() == path);
            if same.all(|row| row.path.content() == self.cursor.replaced) {
                self.list.add_symbol(path, Symbol::Module(id));
            }
        }
    }

    fn enum_bases(&mut self) {
        for (name, scalar) in Scalar::SPEC {
            if matches!(scalar, Scalar::Integer(_) | Scalar::String) {
                self.list.add(name, Icon::KEYWORD, "built in");
            }
        }
    }

    fn types(&mut self) {
        let language = self.view.language;
        for (name, _) in vocabulary::scalars(language) {
            self.list.add(name, Icon::KEYWORD, "built in");
        }
        for (name, usage) in vocabulary::containers(language) {
            self.list.add(name, Icon::KEYWORD, usage);
        }
        self.definitions(if language == Language::Layout { fits_layout } else { fits_spec });
        // The compiler does not know a definition that has a syntax error in its first line.
        if self.view.project.is_damaged(self.view.file) {
            let own =
                self.view.ir.definitions.iter().filter(|known| known.span.file == self.view.file);
            let known: HashSet<_> = own.map(|known| known.name.as_str()).collect();
            for name in scan::declarations(&self.cursor.code, language) {
                if !known.contains(name.text) && !name.takes(self.cursor.replaced.end) {
                    self.list.add(name.text, Icon::CLASS, "");
                }
            }
        }
    }

    /// The module's own come first, and what is built in last.
    fn definitions(&mut self, fits: fn(&Definition) -> bool) {
        let (ir, qualifier) = (self.view.ir, &self.cursor.qualifier);
        let mut spellings = visible::spellings(self.view, &self.cursor.code);
        spellings.retain(|spelling| fits(&ir[spelling.id]) && !is_inline(&ir[spelling.id]));
        spellings.sort_by_key(|at| (ir[at.id].module.is_none(), at.is_long, at.text.contains('.')));
        let mut shown = HashSet::new();
        for spelling in &spellings {
            // The long form is for where no shorter one begins with what was typed.
            if spelling.text.starts_with(qualifier)
                && (shown.insert(spelling.id) || !spelling.is_long)
            {
                self.list.add_symbol(&spelling.text, Symbol::Definition(spelling.id));
            }
        }
        for (name, id) in visible::imports(self.view, &self.cursor.code) {
            self.list.add_symbol(name, Symbol::Module(id));
        }
    }

    fn durable_definitions(&mut self) {
        self.list.is_quoted = true;
        for spelling in visible::spellings(self.view, &self.cursor.code) {
            self.list.add_symbol(&spelling.text, Symbol::Definition(spelling.id));
        }
        if self.view.project.is_damaged(self.view.file) {
            for name in scan::declarations(&self.cursor.code, Language::Durable) {
                self.list.add(name.content_text(), Icon::CLASS, "Durable definition");
            }
            for primitive in &PRIMITIVES.definitions {
                self.list.add(&primitive.name, Icon::CLASS, "Durable definition");
            }
        }
    }

    fn tag(&mut self) -> Option<()> {
        let (type_end, offset) = (self.cursor.before().last()?.end(), self.cursor.replaced.end);
        let lock_file = self.view.lock_file();
        let tags = actions::missing_tags(
            self.view,
            lock_file.as_ref().and_then(|file| file.lock.as_ref().ok()),
        );
        let (_, tag) = tags.into_iter().find(|(end, _)| *end == type_end)?;
        let item = self.list.add(&tag.to_string(), Icon::VALUE, "the next free tag")?;
        item.preselect = Some(true);
        if type_end == offset {
            let range = self.view.lines.range(offset..offset);
            item.text_edit = Some(TextEdit::new(range, format!(" {tag}")).into());
        }
        Some(())
    }

    fn annotations(&mut self) {
        for (name, example) in ANNOTATIONS {
            if (self.view.language == Language::Spec || name == "allow")
                && let Some(item) = self.list.add(name, Icon::FUNCTION, example)
            {
                let meaning = vocabulary::meaning_of_annotation(name);
                item.documentation = meaning.map(|text| Documentation::String(text.to_owned()));
            }
        }
    }

    fn arguments(&mut self, annotation: &str) {
        if annotation == "allow" {
            for lint in Lint::ALL {
                self.list.add(lint.name(), Icon::VALUE, lint.summary());
            }
            return;
        }
        if annotation == "default" {
            self.values_of_field();
        }
        self.definitions(|known| matches!(known.kind, Kind::Constant(_)));
    }

    /// The members of the field's enum, or the two bools. The field does not parse while its
    /// annotation is unfinished, so its type is the name that stands before its tag.
    fn values_of_field(&mut self) -> Option<()> {
        let (ir, before) = (self.view.ir, self.cursor.before());
        let line = &before[before.iter().rposition(|token| token.begins_line).unwrap_or(0)..];
        let field = &line[..line.iter().position(|token| token.is('@'))?];
        let written =
            scan::path_ending(&field[..=field.iter().rposition(|token| token.is_word())?])
                .join(".");
        if written == "bool" {
            self.list.add_words(&["true", "false"], Icon::KEYWORD);
        }
        let spellings = visible::spellings(self.view, &self.cursor.code);
        let named = specc_ir::Type::Named(spellings.iter().find(|known| known.text == written)?.id);
        let id = ir.underlying(&named).as_named()?;
        let is_qualified = self.cursor.qualifier.strip_suffix('.') == Some(&written);
        for (index, member) in members(&ir[id]).iter().enumerate() {
            let name =
                if is_qualified { &format!("{written}.{}", member.name) } else { &member.name };
            self.list.add_symbol(name, Symbol::Member(id, index));
        }
        Some(())
    }
}

fn is_payload(definition: &Definition) -> bool {
    definition.is_message() || definition.is_union()
}

fn fits_spec(definition: &Definition) -> bool {
    definition.is_type() && (definition.layout().is_none() || definition.is_entity())
}

fn fits_layout(definition: &Definition) -> bool {
    definition.layout().is_some()
}
