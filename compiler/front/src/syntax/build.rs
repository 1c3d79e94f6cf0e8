//! From pest's pairs to the syntax tree of a `.spec` or `.layout` file.

use specc_diagnostics::DiagnosticKind::Syntax;
use specc_diagnostics::{Sink, Sources};
use specc_ir::{Docs, FileId, MAX_NESTING, Span};

use super::grammar::{Pair, Rule, child};
use super::language::Language;
use super::nesting::report_nesting;
use super::tokens::Builder;
use super::tree::*;
use super::trivia::Comments;

/// Parses as much as it can. What is wrong is reported and left out of the tree.
pub fn parse(language: Language, file: FileId, sources: &Sources, sink: &mut Sink) -> Option<File> {
    let text = sources.text(file);
    let comments = Comments::lift(language, file, text, sink)?;
    comments.check_encoding(file, sources.decoded(file), &[], sink);
    let rule = if language == Language::Spec { Rule::spec_file } else { Rule::layout_file };
    let mut builder = Builder { file, text, comments: &comments, sink };
    let (mut items, mut damaged, mut strays) = (Vec::new(), Vec::new(), Vec::new());
    for pair in builder.run(rule, 0)? {
        let (span, errors) = (builder.span(&pair), builder.sink.errors());
        match builder.item(pair) {
            Some(item) => items.push(item),
            None => strays.push(span),
        }
        if builder.sink.errors() > errors {
            damaged.push(span);
        }
    }
    Some(File { id: file, language, items, damaged, strays, comments })
}

impl<'a> Builder<'a> {
    fn docs(&self, span: Span) -> Docs {
        self.comments.docs(self.text, span.start, &[span.end])
    }

    fn item(&mut self, pair: Pair<'a>) -> Option<Item> {
        let span = self.span(&pair);
        let name = child(&pair, Rule::name).map(|name| self.name(&name));
        let kind = match pair.as_rule() {
            Rule::module => ItemKind::Module(name?),
            Rule::imports => ItemKind::Imports(self.block(&pair, Rule::import, Self::import)?),
            Rule::options => ItemKind::Options(self.block(&pair, Rule::setting, Self::setting)?),
            Rule::constants => {
                ItemKind::Constants(self.block(&pair, Rule::setting, Self::setting)?)
            }
            rule @ (Rule::spec_enum | Rule::layout_enum) => {
                let row =
                    if rule == Rule::spec_enum { Rule::spec_member } else { Rule::layout_member };
                let base =
                    pair.clone().into_inner().filter(|child| child.as_rule() == Rule::name).nth(1);
                let base = base.map(|base| self.name(&base));
                ItemKind::Enum(Enum {
                    name: name?,
                    base,
                    members: self.block(&pair, row, Self::setting)?,
                })
            }
            Rule::record => {
                let keyword = child(&pair, Rule::record_keyword)
                    .or_else(|| child(&pair, Rule::record_kind))?;
                let kind = match (keyword.as_rule(), keyword.as_str()) {
                    (Rule::record_keyword, "message") => RecordKind::Message(Dialect::Go),
                    (Rule::record_keyword, _) => RecordKind::Value(Dialect::Go),
                    (_, "value") => RecordKind::Value(Dialect::Described),
                    _ => RecordKind::Message(Dialect::Described),
                };
                ItemKind::Record(Record {
                    name: name?,
                    kind,
                    fields: self.block(&pair, Rule::field, Self::field)?,
                })
            }
            Rule::entity => {
                let hashed_name =
                    child(&pair, Rule::string).and_then(|string| self.string(&string));
                let fields = self.block(&pair, Rule::property, Self::field)?;
                ItemKind::Record(Record {
                    name: name?,
                    kind: RecordKind::Entity { hashed_name },
                    fields,
                })
            }
            Rule::service => ItemKind::Service(Service {
                name: name?,
                is_subservice: pair.as_str().starts_with("subservice"),
                methods: self.block(&pair, Rule::method, Self::method)?,
            }),
            Rule::custom => ItemKind::Custom(Custom {
                name: name?,
                fingerprint: self.string(&child(&pair, Rule::string)?)?,
                ty: self.ty(child(&pair, Rule::layout_type)?, 0)?,
            }),
            Rule::spec_stray => return self.stray_item(Rule::spec_item, span),
            Rule::layout_stray => return self.stray_item(Rule::layout_item, span),
            _ => return None,
        };
        let open = child(&pair, Rule::open_brace).map(|open| open.as_span().end());
        let ends: Vec<_> = open.into_iter().chain([span.end]).collect();
        Some(Item { span, docs: self.comments.docs(self.text, span.start, &ends), kind })
    }

    fn block<Row>(
        &mut self,
        pair: &Pair<'a>,
        row_rule: Rule,
        build: fn(&mut Self, Pair<'a>) -> Option<Row>,
    ) -> Option<Block<Row>> {
        let mut children = pair.clone().into_inner();
        let open = self.span(
            &children
                .find(|child| matches!(child.as_rule(), Rule::open_brace | Rule::open_paren))?,
        );
        let mut rows = Vec::new();
        let mut previous = None;
        for child in children {
            match child.as_rule() {
                Rule::stray_in_braces | Rule::stray_in_parens => {
                    self.stray_row(row_rule, &child, previous.take())
                }
                Rule::unclosed => {
                    _ = self
                        .sink
                        .error(Syntax, "this `{` is never closed")
                        .at(open)
                        .help("add a `}` after its last line")
                }
                rule if rule == row_rule => {
                    previous = Some(child.clone());
                    rows.extend(build(self, child));
                }
                _ => {}
            }
        }
        Some(Block { span: self.file.span(open.start..self.span(pair).end), rows })
    }

    fn import(&mut self, pair: Pair<'a>) -> Option<Import> {
        let alias = child(&pair, Rule::name).map(|alias| self.name(&alias));
        Some(Import { alias, path: self.string(&child(&pair, Rule::string)?)? })
    }

    fn setting(&mut self, pair: Pair<'a>) -> Option<Setting> {
        let docs = self.docs(self.span(&pair));
        let mut children = pair.into_inner();
        let name = self.name(&children.next()?);
        let value = match children.nth(1) {
            Some(value) => Some(self.literal(&value)?),
            None => None,
        };
        Some(Setting { name, value, docs })
    }

    fn field(&mut self, pair: Pair<'a>) -> Option<Field> {
        let docs = self.docs(self.span(&pair));
        let mut children = pair.into_inner();
        let name = self.name(&children.next()?);
        let ty = self.ty(children.next()?, 0)?;
        Some(Field { name, ty, tag: children.next().and_then(|tag| self.literal(&tag)), docs })
    }

    fn method(&mut self, pair: Pair<'a>) -> Option<Method> {
        let span = self.span(&pair);
        let mut children = pair.into_inner();
        let name = self.name(&children.next()?);
        let input = self.payload(children.next()?)?;
        let docs = self.docs(span);
        let mut method =
            Method { span, name, docs, input, channel: None, output: None, is_oneway: false };
        for part in children {
            match part.as_rule() {
                Rule::oneway => method.is_oneway = true,
                Rule::channel => method.channel = Some(self.channel(&part)?),
                _ => method.output = Some(self.payload(part)?),
            }
        }
        Some(method)
    }

    fn channel(&mut self, pair: &Pair<'a>) -> Option<Channel> {
        let mut channel = Channel { from_client: None, from_server: None };
        if let Some(incoming) = child(pair, Rule::incoming) {
            channel.from_client = Some(self.ty(child(&incoming, Rule::spec_type)?, 0)?);
        }
        if let Some(outgoing) = child(pair, Rule::outgoing) {
            channel.from_server = Some(self.ty(child(&outgoing, Rule::spec_type)?, 0)?);
        }
        Some(channel)
    }

    fn payload(&mut self, pair: Pair<'a>) -> Option<Payload> {
        Some(match pair.as_rule() {
            Rule::parameters => Payload::Inline(self.block(&pair, Rule::field, Self::field)?),
            Rule::lone_input => Payload::Named(self.ty(child(&pair, Rule::spec_type)?, 0)?),
            _ => Payload::Named(self.ty(pair, 0)?),
        })
    }

    fn ty(&mut self, pair: Pair<'a>, depth: usize) -> Option<Type> {
        let span = self.span(&pair);
        let is_layout = pair.as_rule() == Rule::layout_type;
        let mut parts: Vec<_> = pair.into_inner().collect();
        if is_layout {
            return self.layout_type(&parts, span, depth);
        }
        let base = parts.pop()?;
        let depth = depth + parts.len();
        if depth > MAX_NESTING {
            report_nesting(self.file.span(span.start..span.start + 1), self.sink);
            return None;
        }
        let mut arguments =
            base.clone().into_inner().filter(|child| child.as_rule() == Rule::spec_type);
        let mut argument = || Some(Box::new(self.ty(arguments.next()?, depth + 1)?));
        let kind = match base.as_rule() {
            Rule::list => TypeKind::List(argument()?),
            Rule::map => TypeKind::Map(argument()?, argument()?),
            _ => self.path(&base),
        };
        Some(parts.iter().rev().fold(Type { kind, span: self.span(&base) }, |inner, prefix| {
            let wrap =
                if prefix.as_rule() == Rule::pointer { TypeKind::Optional } else { TypeKind::List };
            Type {
                span: self.span(prefix).union(span.file.span(span.end..span.end)),
                kind: wrap(Box::new(inner)),
            }
        }))
    }

    fn layout_type(&mut self, parts: &[Pair<'a>], span: Span, depth: usize) -> Option<Type> {
        let arguments: Vec<_> =
            parts.iter().filter(|part| part.as_rule() == Rule::layout_type).collect();
        let mut argument =
            |index: usize| Some(Box::new(self.ty(arguments[index].clone(), depth + 1)?));
        let kind = match (parts[0].as_str().trim_end(), arguments.len()) {
            ("List", 1) => TypeKind::List(argument(0)?),
            ("Optional", 1) => TypeKind::Optional(argument(0)?),
            ("Map", 2) => TypeKind::Map(argument(0)?, argument(1)?),
            (_, 0) => self.path(&parts[0]),
            (name, _) => {
                self.sink
                    .error(Syntax, format!("`{name}` does not take these type arguments"))
                    .at(span)
                    .help("the types with arguments are `List[T]`, `Optional[T]` and `Map[K][V]`");
                return None;
            }
        };
        Some(Type { kind, span })
    }

    fn path(&self, pair: &Pair<'_>) -> TypeKind {
        TypeKind::Path(pair.clone().into_inner().map(|name| self.name(&name)).collect())
    }
}
