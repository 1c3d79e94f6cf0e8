//! The variable of one type, which the runtime makes from a table of its fields or members.
//!
//! Each is marked as pure, so that a bundler drops those that a program does not use.

use specc_ir::{DefinitionId, Enum, Kind, SpecWire, Type, quoted};

use crate::plan::Plan;
use crate::printer::Printer;
use crate::types::Types;
use crate::{literals, shapes};

pub fn print(plan: &Plan<'_>, id: DefinitionId, out: &mut Printer) {
    let definition = &plan.schema[id];
    out.gap();
    out.docs(&definition.docs, definition.deprecated.as_deref());
    let table = Table { plan, id };
    match &definition.kind {
        Kind::Message { wire, .. } => table.record("message", *wire, out),
        Kind::Value { wire, .. } => table.record("value", *wire, out),
        Kind::Union { wire, .. } => {
            table.rows("union", *wire, out);
            out.line("]);");
        }
        Kind::SpecEnum { wire, enumeration } => table.members(enumeration, *wire, out),
        Kind::NamedType { wire, base, rules } => {
            let (head, call) = (table.head(), table.call("named", *wire));
            out.line(&format!(
                "{head} = {call}, () => {});",
                shapes::with_rules(plan, base, rules)
            ));
        }
        Kind::Constant(_)
        | Kind::Service(_)
        | Kind::Entity { .. }
        | Kind::LayoutEnum { .. }
        | Kind::Custom { .. }
        | Kind::Alias { .. }
        | Kind::Semantic { .. }
        | Kind::Structure { .. } => {}
    }
}

struct Table<'p> {
    plan: &'p Plan<'p>,
    id: DefinitionId,
}

impl Table<'_> {
    /// The variable and its type.
    fn head(&self) -> String {
        let (types, ty) = (Types { plan: self.plan, inside: None }, Type::Named(self.id));
        let mut arguments = types.owned(&ty);
        if self.plan[self.id].reader.is_some() {
            arguments = format!("{arguments}, {}", types.view(&ty));
        }
        format!("export const {}: $.Type<{arguments}>", self.plan.variable(self.id))
    }

    /// The start of a call of the runtime's `function`.
    fn call(&self, function: &str, wire: SpecWire) -> String {
        let name = quoted(&self.plan.schema[self.id].name);
        format!("/* @__PURE__ */ $.{function}({name}, \"{}\"", wire.name())
    }

    /// The fields, and the functions that take an object apart and put one together.
    fn record(&self, function: &str, wire: SpecWire, out: &mut Printer) {
        self.rows(function, wire, out);
        let (mut parts, mut properties) = (Vec::new(), Vec::new());
        for (slot, key) in self.plan[self.id].parts.iter().enumerate() {
            parts.push(format!("v.{key}"));
            properties.push(format!("{key}: p[{slot}]!"));
        }
        if parts.is_empty() {
            out.line("], { split: () => [], join: () => ({}) });");
            return;
        }
        out.open("], {");
        out.line(&format!("split: (v) => [{}],", parts.join(", ")));
        out.line(&format!("join: (p) => ({{ {} }}),", properties.join(", ")));
        out.close("});");
    }

    /// All up to the bracket that ends the table.
    fn rows(&self, function: &str, wire: SpecWire, out: &mut Printer) {
        out.open(&format!("{} = {}, () => [", self.head(), self.call(function, wire)));
        for (position, (field, key)) in self.plan.fields(self.id).enumerate() {
            let ty = self.plan.field_type(self.id, field);
            let shape = shapes::with_rules(self.plan, &ty, &field.rules);
            let shape = shapes::with_presence(self.plan, shape, &ty, &field.presence);
            let number = field.tag.map_or(position + 1, usize::from);
            let (name, key) = (quoted(&field.name), other_name(&field.name, key));
            out.line(&format!("[{number}, {name}, {shape}{key}],"));
        }
        out.outdent();
    }

    fn members(&self, enumeration: &Enum, wire: SpecWire, out: &mut Printer) {
        let mut rows = Vec::new();
        out.open(&format!("{} & {{", self.head()));
        for (member, key) in enumeration.members.iter().zip(&self.plan[self.id].parts) {
            let value = literals::typed(&member.value, enumeration.base);
            out.docs(&member.docs, member.deprecated.as_deref());
            out.line(&format!("readonly {key}: {value};"));
            let (name, key) = (quoted(&member.name), other_name(&member.name, key));
            rows.push(format!("[{name}, {value}{key}],"));
        }
        out.outdent();
        let base = shapes::of_scalar(enumeration.base);
        out.open(&format!("}} = {}, {base}, [", self.call("enumeration", wire)));
        for row in rows {
            out.line(&row);
        }
        out.close("]);");
    }
}

/// The last column of a row, which only a name that TypeScript spells otherwise has.
fn other_name(name: &str, key: &str) -> String {
    if name == key { String::new() } else { format!(", {}", quoted(key)) }
}
