//! From pest's pairs to the syntax tree of a `.spec` or `.layout` file.

use specc_diagnostics::{Sink, Sources};
use specc_ir::FileId;

use super::grammar::{Pair, Rule, child, children};
use super::language::Language;
use super::tokens::Builder;
use super::tree::{
    Custom, Dialect, Enum, File, Item, ItemKind, Name, NamedType, Record, RecordKind, Service,
};
use super::trivia::Comments;

/// Parses as much as it can. What is wrong is reported and left out of the tree.
pub fn parse(language: Language, file: FileId, sources: &Sources, sink: &mut Sink) -> Option<File> {
    let text = sources.text(file);
    let comments = Comments::lift(language, file, text, sink)?;
    comments.check_encoding(file, sources.decoded(file), &[], sink);
    let rule = if language == Language::Spec { Rule::spec_file } else { Rule::layout_file };
    let mut builder = Builder::new(file, text, &comments, sink);
    let (mut items, mut damaged, mut strays) = (Vec::new(), Vec::new(), Vec::new());
    for pair in builder.run(rule, 0)? {
        let (span, errors) = (builder.span(&pair), builder.sink.errors());
        let is_explained = span.start < builder.explained;
        match builder.item(&pair) {
            Some(item) => items.push(item),
            None => strays.push(span),
        }
        if is_explained || builder.sink.errors() > errors {
            damaged.push(span);
        }
    }
    strays.extend(comments.unended.clone().map(|range| file.span(range)));
    Some(File { id: file, language, items, damaged, strays, comments })
}

impl<'a> Builder<'a> {
    fn item(&mut self, pair: &Pair<'a>) -> Option<Item> {
        let span = self.span(pair);
        let annotations = self.annotations(pair);
        let kind = match pair.as_rule() {
            Rule::module => ItemKind::Module(self.first_name(pair)?),
            Rule::imports => ItemKind::Imports(self.block(pair, Rule::import, Self::import)?),
            Rule::options => ItemKind::Options(self.block(pair, Rule::setting, Self::setting)?),
            Rule::constants => {
                ItemKind::Constants(self.block(pair, Rule::setting, Self::setting)?)
            }
            Rule::spec_enum => ItemKind::Enum(self.enumeration(pair, Rule::spec_member)?),
            Rule::layout_enum => ItemKind::Enum(self.enumeration(pair, Rule::layout_member)?),
            Rule::record => ItemKind::Record(self.record(pair)?),
            Rule::entity => ItemKind::Record(self.entity(pair)?),
            Rule::named_type => ItemKind::NamedType(self.named_type(pair)?),
            Rule::service => ItemKind::Service(Service {
                name: self.first_name(pair)?,
                is_subservice: pair.as_str().starts_with("subservice"),
                methods: self.block(pair, Rule::method, Self::method)?,
            }),
            Rule::custom => ItemKind::Custom(Custom {
                name: self.first_name(pair)?,
                fingerprint: self.string(&child(pair, Rule::string)?)?,
                ty: self.ty(&child(pair, Rule::layout_type)?, 0)?,
            }),
            Rule::spec_stray => return self.stray_item(Language::Spec, span),
            Rule::layout_stray => return self.stray_item(Language::Layout, span),
            _ => return None,
        };
        let mut ends = Vec::new();
        ends.extend(child(pair, Rule::open_brace).map(|open| open.as_span().end()));
        ends.push(span.end);
        Some(Item {
            span,
            docs: self.comments.docs(self.text, span.start, &ends),
            annotations,
            kind,
        })
    }

    fn first_name(&self, pair: &Pair<'_>) -> Option<Name> {
        Some(self.name(&child(pair, Rule::name)?))
    }

    fn enumeration(&mut self, pair: &Pair<'a>, row: Rule) -> Option<Enum> {
        Some(Enum {
            name: self.first_name(pair)?,
            base: children(pair, Rule::name).nth(1).map(|base| self.name(&base)),
            members: self.block(pair, row, Self::setting)?,
        })
    }

    fn record(&mut self, pair: &Pair<'a>) -> Option<Record> {
        let kind = match child(pair, Rule::record_keyword) {
            Some(keyword) if keyword.as_str() == "message" => RecordKind::Message(Dialect::Go),
            Some(_) => RecordKind::Value(Dialect::Go),
            None => match child(pair, Rule::record_kind)?.as_str() {
                "value" => RecordKind::Value(Dialect::Described),
                "union" => RecordKind::Union,
                _ => RecordKind::Message(Dialect::Described),
            },
        };
        let field = if kind.has_tags() { Self::tagged_field } else { Self::field };
        let fields = self.block(pair, Rule::field, field)?;
        Some(Record { name: self.first_name(pair)?, kind, fields })
    }

    fn entity(&mut self, pair: &Pair<'a>) -> Option<Record> {
        let hashed_name = child(pair, Rule::string).and_then(|string| self.string(&string));
        Some(Record {
            name: self.first_name(pair)?,
            kind: RecordKind::Entity { hashed_name },
            fields: self.block(pair, Rule::property, Self::field)?,
        })
    }

    fn named_type(&mut self, pair: &Pair<'a>) -> Option<NamedType> {
        let base = self.ty(&child(pair, Rule::spec_type)?, 0)?;
        Some(NamedType { name: self.first_name(pair)?, base })
    }
}
