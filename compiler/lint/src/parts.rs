//! Everything in a file that has a name or may have annotations, as one list.

use specc_front::syntax::{
    Annotation, Enum, Field, File, Item, ItemKind, Name, Payload, Service, Setting,
};
use specc_ir::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Module,
    Alias,
    Option,
    Constant,
    Type,
    Field,
    Member,
    Service,
    Method,
}

pub struct Part<'t> {
    pub role: Role,
    /// Only an import may have none.
    pub name: Option<&'t Name>,
    pub span: Span,
    pub annotations: &'t [Annotation],
}

/// In the order of the text, so that each comes before what it holds.
pub fn parts(tree: &File) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    for item in &tree.items {
        match &item.kind {
            ItemKind::Module(name) => parts.push(whole(Role::Module, name, item)),
            ItemKind::Imports(block) => {
                for row in &block.rows {
                    let (name, annotations) = (row.alias.as_ref(), &row.annotations[..]);
                    parts.push(Part { role: Role::Alias, name, span: row.span(), annotations });
                }
            }
            ItemKind::Options(block) => add_settings(Role::Option, &block.rows, &mut parts),
            ItemKind::Constants(block) => add_settings(Role::Constant, &block.rows, &mut parts),
            ItemKind::Enum(Enum { name, members, .. }) => {
                parts.push(whole(Role::Type, name, item));
                add_settings(Role::Member, &members.rows, &mut parts);
            }
            ItemKind::Record(record) => {
                parts.push(whole(Role::Type, &record.name, item));
                add_fields(&record.fields.rows, &mut parts);
            }
            ItemKind::NamedType(named) => parts.push(whole(Role::Type, &named.name, item)),
            ItemKind::Custom(custom) => parts.push(whole(Role::Type, &custom.name, item)),
            ItemKind::Service(service) => {
                parts.push(whole(Role::Service, &service.name, item));
                add_methods(service, &mut parts);
            }
        }
    }
    parts
}

fn whole<'t>(role: Role, name: &'t Name, item: &'t Item) -> Part<'t> {
    Part { role, name: Some(name), span: item.span, annotations: &item.annotations }
}

fn add_settings<'t>(role: Role, rows: &'t [Setting], parts: &mut Vec<Part<'t>>) {
    for row in rows {
        let annotations = &row.annotations;
        parts.push(Part { role, name: Some(&row.name), span: row.span(), annotations });
    }
}

fn add_fields<'t>(rows: &'t [Field], parts: &mut Vec<Part<'t>>) {
    for row in rows {
        let annotations = &row.annotations;
        parts.push(Part {
            role: Role::Field,
            name: Some(&row.name),
            span: row.span(),
            annotations,
        });
    }
}

fn add_methods<'t>(service: &'t Service, parts: &mut Vec<Part<'t>>) {
    for method in &service.methods.rows {
        let (name, annotations) = (Some(&method.name), &method.annotations);
        parts.push(Part { role: Role::Method, name, span: method.span, annotations });
        for payload in [Some(&method.input), method.output.as_ref()] {
            if let Some(Payload::Inline(block)) = payload {
                add_fields(&block.rows, parts);
            }
        }
    }
}
