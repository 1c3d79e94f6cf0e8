//! Describing fields, members and methods.

use std::fmt;

use specc_ir::{self as ir, DefinitionId, Presence, Reply};

use super::annotations::{Annotations, literal};
use super::declared::{Definition, Field, Member, Method, Type};
use crate::example::example;
use crate::model::{Absence, Form};
use crate::value::Value;

impl Field {
    fn ir(&self) -> &ir::Field {
        &self.owner.ir().fields()[self.index]
    }

    /// Its name, which is also its key in JSON.
    #[doc = example!(r#"assert_eq!(order.field_tagged(1).unwrap().name(), "lines");"#)]
    pub fn name(&self) -> &str {
        &self.ir().name
    }

    /// Its tag. Only the fields of a message and the cases of a union have one.
    #[doc = example!(r#"assert_eq!(order.field("speed").unwrap().tag(), Some(2));"#)]
    pub fn tag(&self) -> Option<u16> {
        self.ir().tag
    }

    /// Its type.
    #[doc = example!(
        r#"assert_eq!(order.field("lines").unwrap().ty().to_string(), "list<Line>");"#,
    )]
    pub fn ty(&self) -> Type {
        let Self { owner, index } = self;
        Type {
            owner: owner.clone(),
            ir: owner.referred(*index).unwrap_or_else(|| self.ir().ty.clone()),
            spelling: owner.pool.spellings.at(self.ir().span).map(str::to_owned),
        }
    }

    /// Its documentation, which may be empty.
    #[doc = example!(r#"assert_eq!(order.field("lines").unwrap().docs(), "What is bought.");"#)]
    pub fn docs(&self) -> String {
        self.ir().docs.join("\n")
    }

    /// Its annotations.
    #[doc = example!(r#"assert!(order.field("card").unwrap().annotations().is_redacted);"#)]
    pub fn annotations(&self) -> Annotations {
        let field = self.ir();
        let mut annotations = Annotations::new(&field.rules, field.deprecated.as_ref());
        match &field.presence {
            Presence::Implicit => {}
            Presence::Required => annotations.is_required = true,
            Presence::Default(value) => {
                annotations.default =
                    Some(self.default_member().map_or(literal(value), Value::from));
            }
        }
        annotations
    }

    fn default_member(&self) -> Option<&str> {
        let model = &self.owner.pool.model;
        let slot = &model.record(self.owner.id).slots[self.index];
        match (model[slot.shape].form, &slot.absence) {
            (Form::Enum(id), Absence::Default(preset)) => model.members(id).name_of(&preset.atom),
            _ => None,
        }
    }
}

impl Member {
    fn ir(&self) -> &ir::Member {
        &self.owner.ir().enumeration().expect("only an enum hands out members").members[self.index]
    }

    /// Its name, which is also its form in JSON.
    #[doc = example!(
        r#"assert_eq!(schema.find("Speed")?.members().last().unwrap().name(), "Fast");"#,
    )]
    pub fn name(&self) -> &str {
        &self.ir().name
    }

    /// The integer or the string that stands for it in bytes.
    #[doc = example!(
        r#"assert_eq!(schema.find("Speed")?.members().last().unwrap().value(), 1.into());"#,
    )]
    pub fn value(&self) -> Value {
        literal(&self.ir().value)
    }

    /// Its documentation, which may be empty.
    #[doc = example!(
        r#"assert_eq!(schema.find("Speed")?.members().next().unwrap().docs(), "By post.");"#,
    )]
    pub fn docs(&self) -> String {
        self.ir().docs.join("\n")
    }

    /// Its annotations, of which only `@deprecated` applies.
    #[doc = example!(
        r#"let fast = schema.find("Speed")?.members().last().unwrap();"#,
        r#"assert_eq!(fast.annotations().deprecated.unwrap(), "ask first");"#,
    )]
    pub fn annotations(&self) -> Annotations {
        Annotations { deprecated: self.ir().deprecated.clone(), ..Annotations::default() }
    }
}

impl Method {
    fn ir(&self) -> &ir::Method {
        &self.owner.ir_methods()[self.index]
    }

    fn handle(&self, id: Option<DefinitionId>) -> Option<Definition> {
        Some(self.owner.other(id?))
    }

    /// Its name.
    #[doc = example!(
        r#"assert_eq!(schema.find("Admin")?.methods().next().unwrap().name(), "reset");"#,
    )]
    pub fn name(&self) -> &str {
        &self.ir().name
    }

    /// Its documentation, which may be empty.
    #[doc = example!(
        r#"let place = schema.find("Orders")?.methods().next().unwrap();"#,
        r#"assert_eq!(place.docs(), "Takes an order.");"#,
    )]
    pub fn docs(&self) -> String {
        self.ir().docs.join("\n")
    }

    /// Its annotations, of which only `@deprecated` applies.
    #[doc = example!(
        r#"let cancel = schema.find("Orders")?.methods().nth(3).unwrap();"#,
        "assert!(cancel.annotations().deprecated.is_some());",
    )]
    pub fn annotations(&self) -> Annotations {
        Annotations { deprecated: self.ir().deprecated.clone(), ..Annotations::default() }
    }

    /// What it is called with, if anything.
    #[doc = example!(
        r#"let place = schema.find("Orders")?.methods().next().unwrap();"#,
        "assert_eq!(place.input(), Some(order));",
    )]
    pub fn input(&self) -> Option<Definition> {
        self.handle(self.ir().input)
    }

    /// The items that the client streams: `<-T`.
    #[doc = example!(
        r#"let gather = schema.find("Orders")?.methods().nth(2).unwrap();"#,
        r#"assert_eq!(gather.client_stream().unwrap().name(), "Line");"#,
    )]
    pub fn client_stream(&self) -> Option<Definition> {
        self.handle(self.ir().from_client)
    }

    /// The items that the server streams: `T->`.
    #[doc = example!(
        r#"let split = schema.find("Orders")?.methods().nth(1).unwrap();"#,
        r#"assert_eq!(split.server_stream().unwrap().name(), "Line");"#,
    )]
    pub fn server_stream(&self) -> Option<Definition> {
        self.handle(self.ir().from_server)
    }

    /// The message or union that it gives at its end, if any.
    #[doc = example!(
        r#"let gather = schema.find("Orders")?.methods().nth(2).unwrap();"#,
        "assert_eq!(gather.output(), Some(order));",
    )]
    pub fn output(&self) -> Option<Definition> {
        if let Reply::Message(id) = self.ir().reply { self.handle(Some(id)) } else { None }
    }

    /// The service that it leads to, if it gives one in place of an output.
    #[doc = example!(
        r#"let admin = schema.find("Orders")?.methods().nth(4).unwrap();"#,
        r#"assert_eq!(admin.subservice().unwrap().name(), "Admin");"#,
    )]
    pub fn subservice(&self) -> Option<Definition> {
        if let Reply::Subservice(id) = self.ir().reply { self.handle(Some(id)) } else { None }
    }

    /// Whether the caller does not wait for it.
    #[doc = example!(
        r#"let cancel = schema.find("Orders")?.methods().nth(3).unwrap();"#,
        "assert!(cancel.is_oneway());",
    )]
    pub fn is_oneway(&self) -> bool {
        self.ir().reply == Reply::Oneway
    }
}

macro_rules! debug_by_name {
    ($($handle:ident),+) => {$(
        impl fmt::Debug for $handle {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let name = format!("{}.{}", self.owner.full_name(), self.name());
                f.debug_tuple(stringify!($handle)).field(&name).finish()
            }
        }
    )+};
}

debug_by_name!(Field, Member, Method);
