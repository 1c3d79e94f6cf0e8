//! The text of each piece of syntax.

use specc_front::syntax::{
    Block, Dialect, Field, File, Import, Item, ItemKind, Language, Method, Payload, RecordKind,
    Setting, Type,
};
use specc_ir::Span;

use crate::rows::{Row, Source};

pub fn file(tree: &File, text: &str) -> String {
    let source = Source { text, comments: &tree.comments };
    let is_custom = |item: &Item| matches!(item.kind, ItemKind::Custom(_));
    let row = |(index, item): (usize, &Item)| {
        let follows_custom =
            index.checked_sub(1).is_some_and(|above| is_custom(&tree.items[above]));
        Row {
            stands_apart: !(is_custom(item) && follows_custom),
            ..source.item(item, tree.language)
        }
    };
    source.lines(0..text.len(), &tree.items.iter().enumerate().map(row).collect::<Vec<_>>(), 0)
}

impl Source<'_> {
    fn written(&self, span: Span) -> String {
        self.text[span.range()].to_owned()
    }

    fn item(&self, item: &Item, language: Language) -> Row {
        let (block, rows, terminator) = match &item.kind {
            ItemKind::Module(name) => {
                return self.row(item.span.range(), vec![format!("module {}", name.text)]);
            }
            ItemKind::Custom(custom) => {
                let text = format!(
                    "custom {} {} {}",
                    custom.name.text,
                    self.written(custom.fingerprint.span),
                    self.ty(&custom.ty)
                );
                return self.row(item.span.range(), vec![text]);
            }
            ItemKind::Imports(block) => (block.span, self.rows(block, Self::import), ""),
            ItemKind::Options(block) | ItemKind::Constants(block) => {
                (block.span, self.rows(block, Self::setting), "")
            }
            ItemKind::Enum(item) => {
                let is_go = language == Language::Spec && item.base.is_none();
                (
                    item.members.span,
                    self.rows(&item.members, Self::setting),
                    if is_go { ";" } else { "" },
                )
            }
            ItemKind::Record(record) => {
                let is_go = matches!(
                    record.kind,
                    RecordKind::Message(Dialect::Go) | RecordKind::Value(Dialect::Go)
                );
                (
                    record.fields.span,
                    self.rows(&record.fields, Self::field),
                    if is_go { ";" } else { "" },
                )
            }
            ItemKind::Service(service) => {
                (service.methods.span, self.rows(&service.methods, Self::method), ";")
            }
        };
        let text = self.head(item, block) + &self.block(block.range(), rows, terminator, 0);
        Row { range: item.span.range(), cells: vec![text], stands_apart: false }
    }

    /// What comes before the bracket of `block`.
    fn head(&self, item: &Item, block: Span) -> String {
        let range = item.span.start..block.start;
        if self.has_comments(range.clone()) {
            return self.text[range].to_owned();
        }
        let code = &self.comments.code[range];
        let (words, string) = code.split_at(code.find('"').unwrap_or(code.len()));
        words
            .split_whitespace()
            .chain(Some(string.trim_end()).filter(|string| !string.is_empty()))
            .flat_map(|word| [word, " "])
            .collect()
    }

    fn rows<T>(&self, block: &Block<T>, row: fn(&Self, &T) -> Row) -> Vec<Row> {
        block.rows.iter().map(|item| row(self, item)).collect()
    }

    fn import(&self, import: &Import) -> Row {
        let alias = import.alias.as_ref().map_or(String::new(), |alias| format!("{} ", alias.text));
        self.row(import.span().range(), vec![alias + &self.written(import.path.span)])
    }

    fn setting(&self, setting: &Setting) -> Row {
        let value = setting.value.as_ref().map(|value| format!("= {}", self.written(value.span)));
        self.row(
            setting.span().range(),
            [setting.name.text.clone()].into_iter().chain(value).collect(),
        )
    }

    fn field(&self, field: &Field) -> Row {
        let tag = field.tag.as_ref().map(|tag| self.written(tag.span));
        self.row(
            field.span().range(),
            [field.name.text.clone(), self.ty(&field.ty)].into_iter().chain(tag).collect(),
        )
    }

    fn ty(&self, ty: &Type) -> String {
        self.comments.code[ty.span.range()]
            .split_whitespace()
            .collect::<String>()
            .replace(',', ", ")
    }

    fn method(&self, method: &Method) -> Row {
        let input = match &method.input {
            Payload::Named(ty) => format!("({})", self.ty(ty)),
            Payload::Inline(block) => self.parameters(block),
        };
        let channel = method.channel.as_ref().map(|channel| {
            let from_client = channel.from_client.iter().map(|ty| format!("<-{}", self.ty(ty)));
            let from_server = channel.from_server.iter().map(|ty| format!("{}->", self.ty(ty)));
            format!("({})", from_client.chain(from_server).collect::<Vec<_>>().join(", "))
        });
        let output = match &method.output {
            Some(Payload::Named(ty)) => Some(self.ty(ty)),
            Some(Payload::Inline(block)) => Some(self.parameters(block)),
            None => method.is_oneway.then(|| "oneway".to_owned()),
        };
        let parts: Vec<_> = [format!("{}{input}", method.name.text)]
            .into_iter()
            .chain(channel)
            .chain(output)
            .collect();

        let in_blocks = |payload: &Payload| {
            if let Payload::Inline(block) = payload {
                self.comments.within(block.span.range()).len()
            } else {
                0
            }
        };
        let placed: usize = [&method.input].into_iter().chain(&method.output).map(in_blocks).sum();
        let text = if placed == self.comments.within(method.span.range()).len() {
            parts.join(" ")
        } else {
            self.written(method.span)
        };
        Row { range: method.span.range(), cells: vec![text], stands_apart: false }
    }

    /// Parameters that were written on one line stay on one.
    fn parameters(&self, block: &Block<Field>) -> String {
        let (range, rows) = (block.span.range(), self.rows(block, Self::field));
        if self.text[range.clone()].contains('\n') || self.has_comments(range.clone()) {
            return self.block(range, rows, ",", 1);
        }
        format!("({})", rows.iter().map(|row| row.cells.join(" ")).collect::<Vec<_>>().join(", "))
    }
}
