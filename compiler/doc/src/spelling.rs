//! Types, rules and methods as a schema spells them, with links to what they name.

use maud::{Markup, html};
use specc_ir::{
    Definition, DefinitionId, Field, Format, Method, Presence, Reply, Rules, Scalar, Type,
};

use crate::prose::shown;
use crate::site::Site;

/// Spells as the definition `owner` sees things.
#[derive(Clone, Copy)]
pub struct Speller<'s> {
    pub site: &'s Site<'s>,
    pub owner: DefinitionId,
}

impl<'s> Speller<'s> {
    pub fn definition(self) -> &'s Definition {
        &self.site.schema[self.owner]
    }

    pub fn link(self, id: DefinitionId) -> Markup {
        let (site, target) = (self.site, &self.site.schema[id]);
        let label = if target.durable().is_some() && self.definition().durable().is_some() {
            target.name.clone()
        } else if site.page(id).file == site.page(self.owner).file {
            target.short_name().to_owned()
        } else {
            site.full_name(id)
        };
        html! { a.retired[target.deprecated.is_some()] href=(site.href(id)) { (shown(&label)) } }
    }

    /// The type of the owner's field `index`, or of its base for the index 0.
    pub fn part(self, index: usize, ty: &Type) -> Markup {
        // In the IR, a Durable primitive or array has lost its name.
        let named = self.definition().durable().and_then(|durable| durable.refers_to.get(index));
        match named.and_then(|id| self.site.with_id(*id)) {
            Some(id) => self.link(id),
            None => self.ty(ty),
        }
    }

    pub fn ty(self, ty: &Type) -> Markup {
        let is_layout = matches!(self.definition().format(), Format::Layout(_));
        match ty {
            Type::Named(id) => self.link(*id),
            Type::Scalar(scalar) if is_layout => built_in(scalar.name_in(&Scalar::LAYOUT)),
            Type::Scalar(scalar) => built_in(scalar.name_in(&Scalar::SPEC)),
            Type::List(element) if is_layout => self.bracketed("List", &[element]),
            Type::Optional(inner) if is_layout => self.bracketed("Optional", &[inner]),
            Type::Map(key, value) if is_layout => self.bracketed("Map", &[key, value]),
            Type::List(element) => html! { (built_in("list")) "<" (self.ty(element)) ">" },
            Type::Array(element) => html! { (built_in("array")) "<" (self.ty(element)) ">" },
            Type::Optional(inner) => html! { "*" (self.ty(inner)) },
            Type::Map(key, value) => {
                html! { (built_in("map")) "<" (self.ty(key)) ", " (self.ty(value)) ">" }
            }
        }
    }

    fn bracketed(self, name: &str, arguments: &[&Type]) -> Markup {
        html! { (built_in(name)) @for argument in arguments { "[" (self.ty(argument)) "]" } }
    }

    /// The annotations that say what a field may hold.
    pub fn field_rules(self, field: &Field) -> Vec<String> {
        let mut annotations = Vec::new();
        match &field.presence {
            Presence::Implicit => {}
            Presence::Required => annotations.push("@required".to_owned()),
            Presence::Default(value) => {
                let schema = self.site.schema;
                let named = schema.underlying(&field.ty).as_named();
                let enumeration = named.and_then(|id| schema[id].enumeration());
                let mut members = enumeration.iter().flat_map(|enumeration| &enumeration.members);
                annotations.push(match members.find(|member| member.value == *value) {
                    Some(member) => format!("@default({})", member.name),
                    None => format!("@default({value})"),
                });
            }
        }
        annotations.extend(rules(&field.rules));
        annotations
    }

    /// All that follows a method's name.
    pub fn signature(self, method: &Method) -> Markup {
        html! {
            "(" @if let Some(input) = method.input { (self.link(input)) } ")"
            @match (method.from_client, method.from_server) {
                (Some(up), Some(down)) => { " (<-" (self.link(up)) ", " (self.link(down)) "->)" }
                (Some(up), None) => { " (<-" (self.link(up)) ")" }
                (None, Some(down)) => { " (" (self.link(down)) "->)" }
                (None, None) => {}
            }
            @match method.reply {
                Reply::Empty => {}
                Reply::Oneway => { " " (built_in("oneway")) }
                Reply::Message(id) | Reply::Subservice(id) => { " " (self.link(id)) }
            }
        }
    }
}

pub fn rules(rules: &Rules) -> Vec<String> {
    let mut annotations = Vec::new();
    annotations.extend(rules.range.as_ref().map(|range| format!("@range({range})")));
    annotations.extend(rules.len.as_ref().map(|len| format!("@len({len})")));
    annotations.extend(rules.is_redacted.then(|| "@redact".to_owned()));
    annotations
}

fn built_in(name: &str) -> Markup {
    html! { span.built-in { (name) } }
}
