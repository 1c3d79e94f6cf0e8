//! What one line of a lock file says.

use specc_ir::{LayoutWire, SpecWire, Value};
use uuid::Uuid;

use crate::model::{
    Dialect, Durable, Layout, LayoutKind, Literal, Method, Number, Presence, Reply, Role, Row,
    Rules, Slot, SpecKind, unescaped,
};

/// Something about a subject, which is the line's first word.
pub enum Fact {
    Module(String),
    Constant(String),
    SpecType(SpecKind, SpecWire),
    Service {
        wire: SpecWire,
        is_subservice: bool,
    },
    Durable(Uuid, Durable),
    /// With its fingerprint.
    Layout(String, Layout),
    LayoutEnum,
    Row(RowKind, Value, Row),
    Reserved(i128, i128),
    Method(String, Method),
}

#[derive(Clone, Copy, PartialEq)]
pub enum RowKind {
    Tag,
    Field,
    Member,
    Ordinal,
}

impl Fact {
    /// `words` are those after the subject. It is `None` if they make no sense.
    pub fn parse(subject: &str, words: &[&str], presence: Presence) -> Option<Self> {
        Some(match *words {
            ["module", name] if subject.ends_with('/') => Self::Module(unescaped(name)?),
            ["const", ty] => Self::Constant(unescaped(ty)?),
            ["message", wire] => Self::SpecType(SpecKind::Message, spec_wire(wire)?),
            ["union", wire] => Self::SpecType(SpecKind::Union, spec_wire(wire)?),
            ["value", wire] => Self::SpecType(SpecKind::Value, spec_wire(wire)?),
            ["enum", wire, base] => {
                let base = Dialect::Spec.parse(base).filter(|base| base.is_scalar())?;
                Self::SpecType(SpecKind::Enum(base), spec_wire(wire)?)
            }
            ["named", wire, ref base @ ..] => {
                Self::SpecType(SpecKind::Named(slot(base)?), spec_wire(wire)?)
            }
            ["tag", key, name, ref rest @ ..] => {
                row(RowKind::Tag, key, name, Some(slot(rest)?), presence)?
            }
            ["field", key, name, ref rest @ ..] => {
                row(RowKind::Field, key, name, Some(slot(rest)?), presence)?
            }
            ["member", key, name] => row(RowKind::Member, key, name, None, presence)?,
            ["ordinal", key, name] => row(RowKind::Ordinal, key, name, None, presence)?,
            ["reserved", range] => {
                let (first, last) = range.split_once("..=").unwrap_or((range, range));
                let (first, last) = (first.parse().ok()?, last.parse().ok()?);
                (first <= last).then_some(Self::Reserved(first, last))?
            }
            [word @ ("service" | "subservice"), wire] => {
                Self::Service { wire: spec_wire(wire)?, is_subservice: word == "subservice" }
            }
            ["method", name, ref parts @ ..] => Self::Method(unescaped(name)?, method(parts)?),
            ["durable", name, shape, ref fields @ ..] => {
                Self::Durable(subject.parse().ok()?, durable(name, shape, fields, presence)?)
            }
            [word @ ("entity" | "custom"), wire, fingerprint, ref bytes @ ..] => {
                let wire = LayoutWire::ALL.into_iter().find(|known| known.name() == wire)?;
                let kind = if word == "entity" { entity(bytes)? } else { custom(bytes)? };
                Self::Layout(unescaped(fingerprint)?, Layout { wire, kind, presence })
            }
            ["ordinals"] => Self::LayoutEnum,
            _ => return None,
        })
    }

    /// Whether it belongs to a definition that another line states.
    pub fn is_part(&self) -> bool {
        matches!(self, Self::Row(..) | Self::Reserved(..) | Self::Method(..))
    }
}

fn spec_wire(name: &str) -> Option<SpecWire> {
    SpecWire::ALL.into_iter().find(|wire| wire.name() == name)
}

fn slot(words: &[&str]) -> Option<Slot> {
    let (ty, rules) = words.split_first()?;
    Some(Slot { ty: Dialect::Spec.parse(ty)?, rules: Rules::parse(rules)? })
}

fn row(
    kind: RowKind,
    key: &str,
    name: &str,
    slot: Option<Slot>,
    presence: Presence,
) -> Option<Fact> {
    let key = match Literal::parse(key)? {
        Literal::Number(Number::Integer(number)) => Value::Integer(number),
        Literal::String(text) if kind == RowKind::Member => Value::String(text),
        Literal::Bool(_) | Literal::Number(Number::Float(_)) | Literal::String(_) => return None,
    };
    Some(Fact::Row(kind, key, Row { name: unescaped(name)?, slot, presence }))
}

fn method(parts: &[&str]) -> Option<Method> {
    let mut method = Method::default();
    for part in parts {
        match part.split_once('=') {
            None if *part == "oneway" => method.reply = Reply::Oneway,
            Some(("input", name)) => method.input = Some(unescaped(name)?),
            Some(("from-client", name)) => method.from_client = Some(unescaped(name)?),
            Some(("from-server", name)) => method.from_server = Some(unescaped(name)?),
            Some(("result", name)) => method.reply = Reply::Message(unescaped(name)?),
            Some(("subservice", name)) => method.reply = Reply::Subservice(unescaped(name)?),
            _ => return None,
        }
    }
    Some(method)
}

fn durable(name: &str, shape: &str, fields: &[&str], presence: Presence) -> Option<Durable> {
    let (role, parts) = shape.strip_suffix(')')?.split_once('(')?;
    let role = Role::ALL.into_iter().find(|known| known.name() == role)?;
    let (parts, field_names) = (Dialect::Spec.parse_list(parts)?, names(fields)?);
    let is_whole = match role {
        Role::Structure => parts.len() == field_names.len(),
        Role::Plain | Role::Semantic => parts.len() == 1 && field_names.is_empty(),
    };
    let name = unescaped(name).filter(|_| is_whole)?;
    Some(Durable { name, role, parts, field_names, padding: 0, is_built_in: false, presence })
}

fn entity(words: &[&str]) -> Option<LayoutKind> {
    let Some((shape, properties)) = words.split_first() else {
        return Some(LayoutKind::Entity(None));
    };
    let types = Dialect::Layout.parse_list(shape.strip_prefix("structure(")?.strip_suffix(')')?)?;
    let names = names(properties).filter(|names| names.len() == types.len())?;
    Some(LayoutKind::Entity(Some(names.into_iter().zip(types).collect())))
}

fn custom(words: &[&str]) -> Option<LayoutKind> {
    let [base] = words else { return None };
    Dialect::Layout.parse(base).map(LayoutKind::Custom)
}

fn names(words: &[&str]) -> Option<Vec<String>> {
    words.iter().map(|word| unescaped(word)).collect()
}
