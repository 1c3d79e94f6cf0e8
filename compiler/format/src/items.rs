//! The text of a file, and of each definition in it.

use specc_front::syntax::{Block, Dialect, File, Item, ItemKind, Language, RecordKind};
use specc_ir::Span;

use crate::rows::{Row, Source, aligned};

pub fn file(tree: &File, text: &str) -> String {
    let source = Source { text, comments: &tree.comments };
    let mut rows = Vec::new();
    for run in tree.items.chunk_by(|above, below| source.belong_together(above, below)) {
        let mut run: Vec<_> = run.iter().map(|item| source.item(item, tree.language)).collect();
        run[0].stands_apart = true;
        for (text, row) in aligned(&run).into_iter().zip(run) {
            rows.push(Row { cells: vec![text], ..row });
        }
    }
    source.lines(0..text.len(), &rows, 0)
}

impl Source<'_> {
    /// Whether two definitions of one line each may stand with no blank line between them.
    fn belong_together(&self, above: &Item, below: &Item) -> bool {
        match (&above.kind, &below.kind) {
            (ItemKind::Custom(_), ItemKind::Custom(_)) => true,
            (ItemKind::NamedType(_), ItemKind::NamedType(_)) => {
                !self.has_blank_line(above.span.end..below.span.start)
            }
            _ => false,
        }
    }

    fn item(&self, item: &Item, language: Language) -> Row {
        let (block, rows, is_go) = match &item.kind {
            ItemKind::Module(name) => {
                return self.line(item, vec![format!("module {}", name.text)]);
            }
            ItemKind::Custom(custom) => {
                let (fingerprint, ty) =
                    (self.written(custom.fingerprint.span), self.ty(&custom.ty));
                return self
                    .line(item, vec![format!("custom {} {fingerprint} {ty}", custom.name.text)]);
            }
            ItemKind::NamedType(named) => {
                return self
                    .line(item, vec![format!("type {}", named.name.text), self.ty(&named.base)]);
            }
            ItemKind::Imports(block) => (block.span, self.rows(block, Self::import), false),
            ItemKind::Options(block) | ItemKind::Constants(block) => {
                (block.span, self.rows(block, Self::setting), false)
            }
            ItemKind::Enum(item) => {
                let is_go = language == Language::Spec && item.base.is_none();
                (item.members.span, self.rows(&item.members, Self::setting), is_go)
            }
            ItemKind::Record(record) => {
                let is_go = matches!(
                    record.kind,
                    RecordKind::Message(Dialect::Go) | RecordKind::Value(Dialect::Go)
                );
                (record.fields.span, self.rows(&record.fields, Self::field), is_go)
            }
            ItemKind::Service(service) => {
                (service.methods.span, self.rows(&service.methods, Self::method), true)
            }
        };
        let terminator = if is_go { ";" } else { "" };
        let text = self.head(item, block) + &self.block(block.range(), rows, terminator, 0);
        Row { range: item.span.range(), cells: vec![text], stands_apart: false }
    }

    /// A definition that has no block.
    fn line(&self, item: &Item, mut cells: Vec<String>) -> Row {
        cells.extend(self.annotations(&item.annotations));
        self.row(item.span.range(), cells)
    }

    /// What comes before the bracket of `block`.
    fn head(&self, item: &Item, block: Span) -> String {
        if self.has_comments(item.span.start..block.start) {
            return self.text[item.span.start..block.start].to_owned();
        }
        let end = item.annotations.first().map_or(block.start, |first| first.span.start);
        let code = &self.comments.code[item.span.start..end];
        let (words, string) = code.split_at(code.find('"').unwrap_or(code.len()));
        let mut parts: Vec<_> = words.split_whitespace().collect();
        if !string.is_empty() {
            parts.push(string.trim_end());
        }
        let annotations = self.annotations(&item.annotations);
        parts.extend(annotations.as_deref());
        parts.join(" ") + " "
    }

    fn rows<T>(&self, block: &Block<T>, row: fn(&Self, &T) -> Row) -> Vec<Row> {
        block.rows.iter().map(|item| row(self, item)).collect()
    }
}
