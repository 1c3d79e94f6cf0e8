//! Reading a definitions.json into its entries.

use std::collections::HashMap;

use pest::Parser;
use specc_diagnostics::DiagnosticKind::{InvalidValue, Syntax, UnknownName};
use specc_diagnostics::{Sink, Sources, nearest};
use specc_ir::FileId;
use uuid::Uuid;

use super::durable_recovery::hide_damaged_entries;
use super::expected;
use super::grammar::{Grammar, Pair, Rule};
use super::language::Language;
use super::tokens::Builder;
use super::tree::Name;
use super::trivia::Comments;

#[derive(Debug)]
pub struct File {
    pub id: FileId,
    pub entries: Vec<Entry>,
    /// Whether an entry may have been lost to an error.
    pub is_damaged: bool,
}

#[derive(Debug)]
pub struct Entry {
    /// `None` in a file of the flat shape, whose module is its one category.
    pub category: Option<String>,
    pub id: Uuid,
    pub name: Name,
    pub description: Option<Name>,
    pub obsolete: Option<Name>,
    /// The reference under `type`.
    pub meaning_of: Option<Name>,
    /// Each field's name and reference.
    pub layout: Option<Vec<(Name, Name)>>,
}

const ENTRY_KEYS: [&str; 6] = ["name", "description", "layout", "struct", "type", "obsolete"];

pub fn parse(file: FileId, sources: &Sources, sink: &mut Sink) -> Option<File> {
    let (text, errors) = (sources.text(file), sink.errors());
    let mut comments = Comments::lift(Language::Durable, file, text, sink)?;
    let root = match Grammar::parse(Rule::json_file, &comments.code) {
        Ok(mut pairs) => pairs.next()?,
        Err(error) => {
            let (at, wanted) = expected::expectation(&error);
            expected::report(&wanted, &comments.code, at, file, sink);
            hide_damaged_entries(&mut comments, at)?;
            Grammar::parse(Rule::json_file, &comments.code).ok()?.next()?
        }
    };
    let mut builder = Builder::new(file, text, &comments, sink);
    let mut entries = Vec::new();
    for (key, value) in builder.members(root, "the file")? {
        if Uuid::try_parse(&key.text).is_ok() || has_name(&value) {
            entries.extend(builder.entry(None, &key, value));
        } else if !key.text.starts_with('$') {
            for (id, entry) in builder.members(value, "a category").unwrap_or_default() {
                entries.extend(builder.entry(Some(&key.text), &id, entry));
            }
        }
    }
    let prose = entries.iter().flat_map(|entry| [&entry.description, &entry.obsolete]).flatten();
    let mut prose: Vec<_> = prose.map(|text| text.span.range()).collect();
    prose.sort_by_key(|range| range.start);
    comments.check_encoding(file, sources.decoded(file), &prose, sink);
    Some(File { id: file, entries, is_damaged: sink.errors() > errors })
}

/// Tells an entry under a malformed GUID from a category.
fn has_name(object: &Pair<'_>) -> bool {
    let mut keys = object.clone().into_inner().filter_map(|member| member.into_inner().next());
    keys.any(|key| key.as_str() == "\"name\"")
}

impl<'a> Builder<'a> {
    fn members(&mut self, object: Pair<'a>, what: &str) -> Option<Vec<(Name, Pair<'a>)>> {
        if object.as_rule() != Rule::object {
            let start = object.as_span().start();
            self.sink
                .error(Syntax, format!("{what} must be a JSON object"))
                .at(self.file.span(start..start + 1));
            return None;
        }
        let mut seen = HashMap::new();
        let mut members = Vec::new();
        for member in object.into_inner().filter(|child| child.as_rule() == Rule::member) {
            let mut parts = member.into_inner();
            let Some(key) = self.string(&parts.next()?) else { continue };
            // GUIDs are the same in any letter case.
            let identity =
                Uuid::try_parse(&key.text).map_or_else(|_| key.text.clone(), |id| id.to_string());
            match seen.insert(identity, key.span) {
                Some(first) => {
                    _ = self.sink.repeated(format_args!("the key `{}`", key.text), first, key.span)
                }
                None => members.push((key, parts.nth(1)?)),
            }
        }
        Some(members)
    }

    fn text_under(&mut self, key: &Name, value: &Pair<'_>) -> Option<Name> {
        if value.as_rule() != Rule::string {
            let start = value.as_span().start();
            self.sink
                .error(Syntax, format!("`{}` must be a string", key.text))
                .at(self.file.span(start..start + 1));
            return None;
        }
        self.string(value)
    }

    fn entry(&mut self, category: Option<&str>, key: &Name, value: Pair<'a>) -> Option<Entry> {
        let id = Uuid::try_parse(&key.text).inspect_err(|_| {
            self.sink
                .error(InvalidValue, format!("`{}` is not a GUID", key.text))
                .at(key.span)
                .help("a GUID is hex digits in groups of 8-4-4-4-12");
        });
        let (mut name, mut description, mut obsolete, mut meaning_of) = (None, None, None, None);
        let mut layout = None;
        for (key, value) in self
            .members(value, "a definition")?
            .into_iter()
            .filter(|(_, value)| value.as_str() != "null")
        {
            match key.text.as_str() {
                "name" => name = Some(self.text_under(&key, &value)?),
                "description" => description = self.text_under(&key, &value),
                "obsolete" => obsolete = self.text_under(&key, &value),
                "type" => meaning_of = self.text_under(&key, &value),
                "layout" | "struct" => {
                    let fields = self.members(value, "a layout")?.into_iter();
                    let fields = fields.filter_map(|(field, ty)| {
                        self.text_under(&field, &ty).map(|ty| (field, ty))
                    });
                    if let Some((first, _)) = layout.replace((key.span, fields.collect())) {
                        self.sink
                            .repeated("the layout", first, key.span)
                            .note("`struct` is another spelling of `layout`");
                    }
                }
                unknown => {
                    if let Some(known) = nearest(unknown, ENTRY_KEYS) {
                        self.sink
                            .warning(UnknownName, format!("the key `{unknown}` is ignored"))
                            .at(key.span)
                            .suggest(Some(known))
                            .replacing(self.file.span(key.span.start + 1..key.span.end - 1));
                    }
                }
            }
        }
        let Some(name) = name.filter(|name| !name.text.is_empty()) else {
            self.sink
                .error(Syntax, "this definition has no name")
                .at(key.span)
                .help("add `\"name\": \"…\"`");
            return None;
        };
        let (category, layout) = (category.map(str::to_owned), layout.map(|(_, fields)| fields));
        Some(Entry { category, id: id.ok()?, name, description, obsolete, meaning_of, layout })
    }
}
