//! What the name under the pointer is: its declaration, its docs, and what it is on the wire and in Rust.

use lsp_types::{Hover, HoverContents};
use specc_front::{ANNOTATIONS, Language};
use specc_ir::{Definition, DefinitionId, Format, Kind, LayoutWire, Scalar, Span, SpecWire};
use specc_lint::Lint;
use specc_rust::Question;

use super::markup::Markup;
use super::symbol::{self, Symbol, is_inline, members, methods};
use super::{navigation, vocabulary};
use crate::text::scan;
use crate::text::tokens::{self, Token};
use crate::workspace::View;

/// A longer declaration would push the docs out of sight.
const MOST_LINES: usize = 12;

pub fn hover(view: &View<'_>, offset: usize) -> Option<Hover> {
    let code = tokens::code(view.text);
    let index = code.iter().rposition(|token| token.start <= offset && !token.is('.'))?;
    let index = if code[index].is('@') { index + 1 } else { index };
    let named = symbol::at(view, offset).map(|occurrence| occurrence.span.range());
    let range =
        named.or(code.get(index).filter(|token| offset < token.end()).map(|at| at.content()))?;

    let mut markup = Markup::new(&view.workspace.settings.markup);
    match navigation::symbol_at(view, offset) {
        Some(symbol) => describe(view, symbol, &mut markup),
        None => describe_word(view.language, &code[..=index], &mut markup),
    }
    let contents = HoverContents::Markup(markup.finish()?);
    Some(Hover { contents, range: Some(view.lines.range(range)) })
}

fn describe(view: &View<'_>, symbol: Symbol, markup: &mut Markup) {
    let ir = view.ir;
    let (facts, question) = match symbol {
        Symbol::Module(id) => {
            markup.schema(Language::Spec, &format!("module {}", ir[id].name));
            (format!("Its import path is `{}`.", ir[id].path), None)
        }
        Symbol::Definition(id) => {
            declaration(view, id, markup);
            let is_service = matches!(ir[id].kind, Kind::Service(_));
            (facts(view, id), (!is_service).then_some(Question::Definition(id)))
        }
        Symbol::Field(id, index) => {
            (field(view, id, index, markup), Some(Question::Field(id, index)))
        }
        Symbol::Member(id, index) => {
            let member = &members(&ir[id])[index];
            quote(view, member.span, markup);
            let facts = format!("The value {} of `{}`.", member.value, ir.full_name(id));
            (facts, Some(Question::Member(id, index)))
        }
        Symbol::Method(id, index) => {
            quote(view, methods(&ir[id])[index].span, markup);
            (format!("A method of `{}`.", ir.full_name(id)), None)
        }
    };
    let notes = symbol.notes(ir);
    match notes.deprecated {
        Some("") => markup.sentence("Deprecated."),
        Some(reason) => markup.sentence(&format!("Deprecated: {reason}")),
        None => {}
    }
    markup.prose(notes.docs);
    markup.sentence(&facts);
    if let Some(question) = question.filter(|_| view.project.is_well_founded())
        && let Some(rust) = specc_rust::describe(ir, question)
    {
        markup.rust(&rust);
    }
}

fn declaration(view: &View<'_>, id: DefinitionId, markup: &mut Markup) {
    let definition = &view.ir[id];
    if definition.durable().is_some() {
        return markup.schema(Language::Durable, &durable_outline(view, definition));
    }
    if is_inline(definition) {
        return markup.schema(Language::Spec, &format!("type {} message", definition.name));
    }
    quote(view, view.project.extent(definition), markup);
}

fn durable_outline(view: &View<'_>, definition: &Definition) -> String {
    let name = &definition.name;
    if definition.is_semantic() {
        return format!("{name}: {}", durable_part(view, definition, 0));
    }
    let mut fields = Vec::new();
    for (index, field) in definition.fields().iter().enumerate().take(MOST_LINES) {
        fields.push(format!("    {}: {}\n", field.name, durable_part(view, definition, index)));
    }
    if definition.fields().len() > MOST_LINES {
        fields.push("    …\n".to_owned());
    }
    if fields.is_empty() { name.clone() } else { format!("{name} {{\n{}}}", fields.concat()) }
}

/// The name of the definition that a Durable field or type refers to.
fn durable_part<'v>(view: &View<'v>, owner: &Definition, index: usize) -> &'v str {
    let id = owner.durable().and_then(|durable| durable.refers_to.get(index));
    let mut all = view.ir.definitions.iter();
    let target = all.find(|other| other.durable().is_some_and(|durable| Some(&durable.id) == id));
    target.map_or("?", |target| &target.name)
}

fn facts(view: &View<'_>, id: DefinitionId) -> String {
    let definition = &view.ir[id];
    let what = format!("`{}` is {}", view.ir.full_name(id), definition.kind.described());
    if let Some(durable) = definition.durable() {
        return format!("{what} with the id `{}`.", durable.id);
    }
    if let Some(layout) = definition.layout() {
        let fingerprint = if definition.is_entity() {
            hex::encode(&layout.fingerprint)
        } else {
            String::from_utf8_lossy(&layout.fingerprint).into_owned()
        };
        let wire = layout.wire.name();
        return format!("{what} on the `{wire}` wire, with the fingerprint `{fingerprint}`.");
    }
    match definition.spec_wire() {
        Some(wire) => format!("{what} on the `{}` wire.", wire.name()),
        None => format!("{what}."),
    }
}

/// Shows its declaration, and gives the facts.
fn field(view: &View<'_>, id: DefinitionId, index: usize, markup: &mut Markup) -> String {
    let (owner, name) = (&view.ir[id], view.ir.full_name(id));
    let field = &owner.fields()[index];
    if owner.durable().is_some() {
        let ty = durable_part(view, owner, index);
        markup.schema(Language::Durable, &format!("{}: {ty}", field.name));
    } else {
        quote(view, field.span, markup);
    }
    match field.tag {
        Some(tag) => format!("It has the tag {tag} in `{name}`."),
        None if owner.is_message() || owner.is_union() => format!("It has no tag yet in `{name}`."),
        None => format!(
            "It is number {} of {} in the bytes of `{name}`.",
            index + 1,
            owner.fields().len()
        ),
    }
}

/// Shows the text of `span`, without its comments and blank lines.
fn quote(view: &View<'_>, span: Span, markup: &mut Markup) {
    let Some(file) = view.project.schema_file(span.file) else { return };
    let code = file.tree.comments.code[span.range()].lines();
    let mut lines: Vec<_> = code.map(str::trim_end).filter(|line| !line.is_empty()).collect();
    if lines.len() > MOST_LINES {
        lines.splice(MOST_LINES - 2..lines.len() - 1, ["    …"]);
    }
    let mut text = lines.join("\n");
    if lines.len() == 1 {
        text = text.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    }
    markup.schema(file.tree.language, &text);
}

/// The last of `code`, if it is a word of the language.
fn describe_word(language: Language, code: &[Token<'_>], markup: &mut Markup) {
    let [before @ .., word] = code else { return };
    if before.last().is_some_and(|last| last.is('@')) {
        if let Some((_, example)) = ANNOTATIONS.iter().find(|known| known.0 == word.text) {
            markup.schema(language, example);
            markup.sentence(vocabulary::meaning_of_annotation(word.text).unwrap_or_default());
        }
    } else if let Some(lint) = Lint::named(word.text) {
        markup.sentence(&format!("{}.", lint.summary()));
    } else if let Some(scalar) = Scalar::from_name(vocabulary::scalars(language), word.text)
        && scan::is_type_name(code)
    {
        let format = match language {
            Language::Layout => Format::Layout(LayoutWire::Rfc),
            Language::Spec | Language::Durable => Format::Spec(SpecWire::Spec),
        };
        markup.sentence(&format!("`{}` is a built-in type.", word.text));
        markup.rust(&specc_rust::describe_scalar(scalar, format));
    }
}
