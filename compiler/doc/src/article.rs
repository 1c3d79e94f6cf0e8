//! All that a page says about one definition.

use maud::{Markup, html};
use specc_ir::{Definition, Enum, Format, Kind, Method, Type};

use crate::prose::{inline, paragraphs, shown};
use crate::section::Section;
use crate::spelling::{Speller, rules};

/// One row of a definition's table.
struct Line<'s> {
    tag: Option<u16>,
    name: &'s str,
    /// Its type, value or signature.
    meaning: Markup,
    rules: Vec<String>,
    docs: &'s [String],
    deprecated: Option<&'s str>,
}

pub fn article(speller: Speller<'_>) -> Markup {
    let (definition, anchor) = (speller.definition(), &speller.site.place(speller.owner).anchor);
    let users = speller.site.users(speller.owner);
    html! {
        article id=(anchor) {
            header {
                h3 { a href={ "#" (anchor) } { (shown(&definition.name)) } }
                " " span.kind { (described(definition)) }
            }
            (warning(definition.deprecated.as_deref()))
            (paragraphs(&definition.docs))
            (contents(speller))
            @let facts = facts(speller);
            @if !facts.is_empty() || !users.is_empty() {
                dl {
                    @for (label, value) in facts { dt { (label) } dd { code { (value) } } }
                    @if !users.is_empty() {
                        dt { "Used by" }
                        dd {
                            @for (index, user) in users.iter().enumerate() {
                                @if index > 0 { ", " }
                                code { (speller.link(*user)) }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn described(definition: &Definition) -> String {
    let kind = match &definition.kind {
        Kind::Service(service) if service.is_subservice => "subservice",
        Kind::Constant(_) => return "constant".to_owned(),
        _ => Section::of(definition).singular(),
    };
    match definition.format() {
        Format::Spec(wire) => format!("{kind} · {} wire", wire.name()),
        Format::Layout(wire) => format!("Layout {kind} · {} wire", wire.name()),
        Format::Durable => format!("Durable {kind}"),
    }
}

fn warning(deprecated: Option<&str>) -> Markup {
    html! {
        @match deprecated {
            None => {}
            Some("") => p.deprecated { "Deprecated" },
            Some(reason) if reason.starts_with("Deprecated") => p.deprecated { (inline(reason)) },
            Some(reason) => p.deprecated { "Deprecated: " (inline(reason)) },
        }
    }
}

fn facts(speller: Speller<'_>) -> Vec<(&'static str, Markup)> {
    let definition = speller.definition();
    let mut facts = match &definition.kind {
        Kind::Constant(value) => vec![("Value", text(&value.to_string()))],
        Kind::Service(_) | Kind::Message { .. } | Kind::Value { .. } | Kind::Union { .. } => vec![],
        Kind::SpecEnum { enumeration, .. } => {
            vec![("Base", speller.ty(&Type::Scalar(enumeration.base)))]
        }
        Kind::NamedType { base, .. } => vec![("Base", speller.ty(base))],
        Kind::Entity { layout, .. } => vec![
            ("Hashed as", text(&layout.hashed_name)),
            ("Fingerprint", text(&hex::encode(&layout.fingerprint))),
        ],
        Kind::LayoutEnum { layout, .. } => {
            vec![("Fingerprint", text(&String::from_utf8_lossy(&layout.fingerprint)))]
        }
        Kind::Custom { layout, base } => {
            vec![("Base", speller.ty(base)), ("Fingerprint", text(&layout.hashed_name))]
        }
        Kind::Alias { base: Type::List(element), .. } => {
            vec![("Element", speller.part(0, element))]
        }
        Kind::Semantic { base, .. } => vec![("Type", speller.part(0, base))],
        Kind::Alias { .. } | Kind::Structure { padding: 0, .. } => vec![],
        Kind::Structure { padding, .. } => vec![("Padding", html! { (padding) " bytes" })],
    };
    let own = definition.rules().map(rules).unwrap_or_default();
    if !own.is_empty() {
        facts.push(("Rules", html! { span.rule { (shown(&own.join(" "))) } }));
    }
    facts.extend(definition.durable().map(|durable| ("Id", html! { (durable.id) })));
    facts
}

fn text(text: &str) -> Markup {
    html! { (shown(text)) }
}

fn contents(speller: Speller<'_>) -> Markup {
    let definition = speller.definition();
    if let Kind::Service(service) = &definition.kind {
        table(speller, ["Method", "Signature"], &method_lines(speller, &service.methods))
    } else if let Some(enumeration) = definition.enumeration() {
        table(speller, ["Member", "Value"], &member_lines(enumeration))
    } else {
        let heading = if definition.is_union() { "Case" } else { "Field" };
        table(speller, [heading, "Type"], &field_lines(speller))
    }
}

fn field_lines(speller: Speller<'_>) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    for (index, field) in speller.definition().fields().iter().enumerate() {
        lines.push(Line {
            tag: field.tag,
            name: &field.name,
            meaning: speller.part(index, &field.ty),
            rules: speller.field_rules(field),
            docs: &field.docs,
            deprecated: field.deprecated.as_deref(),
        });
    }
    lines
}

fn member_lines(enumeration: &Enum) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    for member in &enumeration.members {
        lines.push(Line {
            tag: None,
            name: &member.name,
            meaning: text(&member.value.to_string()),
            rules: Vec::new(),
            docs: &member.docs,
            deprecated: member.deprecated.as_deref(),
        });
    }
    lines
}

fn method_lines<'s>(speller: Speller<'_>, methods: &'s [Method]) -> Vec<Line<'s>> {
    let mut lines = Vec::new();
    for method in methods {
        lines.push(Line {
            tag: None,
            name: &method.name,
            meaning: speller.signature(method),
            rules: Vec::new(),
            docs: &method.docs,
            deprecated: method.deprecated.as_deref(),
        });
    }
    lines
}

fn table(speller: Speller<'_>, [name, meaning]: [&str; 2], lines: &[Line<'_>]) -> Markup {
    let anchors = &speller.site.place(speller.owner).row_anchors;
    let has_tags = lines.iter().any(|line| line.tag.is_some());
    let has_prose = lines.iter().any(|line| !line.docs.is_empty() || line.deprecated.is_some());
    html! {
        @if !lines.is_empty() {
            table {
                thead { tr {
                    @if has_tags { th.tag { "Tag" } }
                    th.name { (name) }
                    th.type { (meaning) }
                    @if has_prose { th { "Description" } }
                } }
                tbody { @for (line, anchor) in lines.iter().zip(anchors) {
                    tr id=(anchor) {
                        @if let Some(tag) = line.tag { td.tag { code { (tag) } } }
                        td.name { code.retired[line.deprecated.is_some()] { (shown(line.name)) } }
                        td.type {
                            code { (line.meaning) }
                            @if !line.rules.is_empty() { " " code.rule { (shown(&line.rules.join(" "))) } }
                        }
                        @if has_prose {
                            td.about { (warning(line.deprecated)) (paragraphs(line.docs)) }
                        }
                    }
                } }
            }
        }
    }
}
