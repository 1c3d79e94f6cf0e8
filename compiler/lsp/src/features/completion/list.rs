//! Gathering completions, in the order in which they are to be shown.

use std::collections::HashSet;

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionItemTag, Documentation, Range, SymbolKind,
    TextEdit,
};
use specc_ir::quoted;

use super::cursor::Cursor;
use crate::features::markup::Markup;
use crate::features::outline;
use crate::features::symbol::Symbol;
use crate::workspace::View;

pub struct List<'v> {
    view: &'v View<'v>,
    cursor: &'v Cursor<'v>,
    range: Range,
    /// Whether the items are the contents of strings.
    pub is_quoted: bool,
    labels: HashSet<String>,
    items: Vec<CompletionItem>,
}

impl<'v> List<'v> {
    pub fn new(view: &'v View<'v>, cursor: &'v Cursor<'v>) -> Self {
        let range = view.lines.range(cursor.replaced.clone());
        Self { view, cursor, range, is_quoted: false, labels: HashSet::new(), items: Vec::new() }
    }

    /// Adds the rest of `name`, if that begins with the qualifier that has been typed.
    pub fn add(
        &mut self,
        name: &str,
        kind: CompletionItemKind,
        detail: &str,
    ) -> Option<&mut CompletionItem> {
        let label = name.strip_prefix(&self.cursor.qualifier)?;
        let text = match (self.is_quoted, self.cursor.is_in_string) {
            (false, false) => label.to_owned(),
            (false, true) => return None,
            (true, false) => quoted(label),
            (true, true) => {
                let string = quoted(label);
                string[1..string.len() - 1].to_owned()
            }
        };
        if !self.labels.insert(label.to_owned()) {
            return None;
        }
        self.items.push(CompletionItem {
            label: label.to_owned(),
            kind: Some(kind),
            detail: (!detail.is_empty()).then(|| detail.to_owned()),
            sort_text: Some(format!("{:06}", self.items.len())),
            text_edit: Some(TextEdit::new(self.range, text).into()),
            ..CompletionItem::default()
        });
        self.items.last_mut()
    }

    pub fn add_words(&mut self, words: &[&str], kind: CompletionItemKind) {
        for word in words {
            self.add(word, kind, "");
        }
    }

    pub fn add_symbol(&mut self, name: &str, symbol: Symbol) {
        let (ir, markup_kind) = (self.view.ir, &self.view.workspace.settings.markup);
        let kind = match outline::kind(ir, symbol) {
            SymbolKind::MODULE => CompletionItemKind::MODULE,
            SymbolKind::STRUCT => CompletionItemKind::STRUCT,
            SymbolKind::ENUM => CompletionItemKind::ENUM,
            SymbolKind::ENUM_MEMBER => CompletionItemKind::ENUM_MEMBER,
            SymbolKind::INTERFACE => CompletionItemKind::INTERFACE,
            SymbolKind::CONSTANT => CompletionItemKind::CONSTANT,
            _ => CompletionItemKind::CLASS,
        };
        let detail = match symbol {
            Symbol::Definition(id) => ir[id].kind.described().trim_start_matches("a "),
            _ => "",
        };
        let Some(item) = self.add(name, kind, detail) else { return };
        let (notes, mut markup) = (symbol.notes(ir), Markup::new(markup_kind));
        markup.prose(notes.docs);
        item.documentation = markup.finish().map(Documentation::MarkupContent);
        item.tags = notes.deprecated.map(|_| vec![CompletionItemTag::DEPRECATED]);
    }

    pub fn finish(self) -> Vec<CompletionItem> {
        self.items
    }
}
