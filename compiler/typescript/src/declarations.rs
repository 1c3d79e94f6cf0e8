//! The types of one definition, which stand in its module's namespace.

use specc_ir::{DefinitionId, Field, Kind, Type, quoted};

use crate::printer::Printer;
use crate::types::Types;

/// Whether a declaration is that of the owned type, or of its reader.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Owned,
    Reader,
}

pub fn print(types: Types<'_>, id: DefinitionId, out: &mut Printer) {
    let (definition, names) = (&types.plan.schema[id], &types.plan[id]);
    out.gap();
    out.docs(&definition.docs, definition.deprecated.as_deref());
    declare(types, id, &names.owned, Side::Owned, out);
    if let Some(reader) = &names.reader {
        out.gap();
        let docs = [format!("A lazy reader of `{}`.", names.owned)];
        out.docs(&docs, definition.deprecated.as_deref());
        declare(types, id, reader, Side::Reader, out);
    }
}

fn declare(types: Types<'_>, id: DefinitionId, name: &str, side: Side, out: &mut Printer) {
    match &types.plan.schema[id].kind {
        Kind::Message { .. } | Kind::Value { .. } => interface(types, id, name, side, out),
        Kind::Union { .. } => union(types, id, name, side, out),
        Kind::SpecEnum { enumeration, .. } => {
            out.line(&format!("export type {name} = {};", types.scalar(enumeration.base)));
        }
        Kind::NamedType { base, .. } => {
            out.line(&format!("export type {name} = {};", side.spell(types, base)));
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

fn interface(types: Types<'_>, id: DefinitionId, name: &str, side: Side, out: &mut Printer) {
    let plan = types.plan;
    out.open(&match side {
        Side::Owned => format!("export interface {name} {{"),
        Side::Reader => {
            format!("export interface {name} extends $.MessageReader<{}> {{", plan[id].owned)
        }
    });
    for (field, key) in plan.fields(id) {
        let ty = plan.field_type(id, field);
        let may_lack = side == Side::Owned && matches!(*ty, Type::Optional(_));
        let mark = if may_lack { "?" } else { "" };
        out.docs(&field.docs, field.deprecated.as_deref());
        out.line(&format!("{}{key}{mark}: {};", side.modifier(), side.spell(types, &ty)));
    }
    if side == Side::Owned && plan.schema[id].is_message() {
        out.line("$unknown?: $.AnyMessage | undefined;");
    }
    out.close("}");
}

fn union(types: Types<'_>, id: DefinitionId, name: &str, side: Side, out: &mut Printer) {
    out.open(&match side {
        Side::Owned => format!("export type {name} ="),
        Side::Reader => format!("export type {name} = $.Reader<{}> & (", types.plan[id].owned),
    });
    for (field, key) in types.plan.fields(id) {
        case(types, field, key, side, out);
    }
    if side == Side::Owned {
        out.line("| $.Unrecognized;");
        out.outdent();
    } else {
        out.line("| $.Unrecognized");
        out.close(");");
    }
}

fn case(types: Types<'_>, field: &Field, key: &str, side: Side, out: &mut Printer) {
    let modifier = side.modifier();
    let case = format!("{modifier}case: {}", quoted(key));
    let value = if side == Side::Owned && field.ty == Type::UNIT {
        "value?: null | undefined".to_owned()
    } else {
        format!("{modifier}value: {}", side.spell(types, &field.ty))
    };
    if field.docs.is_empty() && field.deprecated.is_none() {
        out.line(&format!("| {{ {case}; {value} }}"));
        return;
    }
    out.open("| {");
    out.line(&format!("{case};"));
    out.docs(&field.docs, field.deprecated.as_deref());
    out.line(&format!("{value};"));
    out.close("}");
}

impl Side {
    fn spell(self, types: Types<'_>, ty: &Type) -> String {
        match self {
            Self::Owned => types.owned(ty),
            Self::Reader => types.view(ty),
        }
    }

    fn modifier(self) -> &'static str {
        match self {
            Self::Owned => "",
            Self::Reader => "readonly ",
        }
    }
}
