//! What a schema made of some bytes, in a form that can be compared with what another made of them.

use std::collections::BTreeMap;

use specc_reflect::{Definition, DefinitionKind, Record, Scalar, Type, TypeKind, Uuid, Value};

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    /// Absent, or nil.
    Nothing,
    /// A scalar. Types that differ only in their width or their spelling have the same one.
    Plain(Value),
    /// A value of `any` or of `message`.
    Raw,
    List(Vec<Meaning>),
    Map(Vec<(Meaning, Meaning)>),
    /// What a Durable id gives a meaning to.
    Identified(Uuid, Box<Meaning>),
    /// A value, an entity, or a structure with its id.
    Positions(Option<Uuid>, Vec<(Label, Meaning)>),
    /// The value of an enum, and the names of all its members.
    Member(Box<Meaning>, Label, Vec<String>),
    Message(Fields),
    Union(Fields),
}

/// All that are declared, whether or not the bytes have them.
pub type Fields = BTreeMap<u16, Field>;

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub label: Label,
    pub value: Meaning,
    pub default: Meaning,
    pub is_optional: bool,
    pub is_required: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Live(String),
    /// The last schema that had the number called it this.
    Retired(String),
    Unknown,
}

impl Meaning {
    pub fn of(definition: &Definition, value: &Value) -> Self {
        match (definition.kind(), definition.base(), value) {
            (DefinitionKind::Enum, Some(base), _) => Self::member(definition, &base, value),
            (DefinitionKind::Semantic, Some(base), _)
            | (DefinitionKind::Alias, Some(base), Value::Bytes(_)) => {
                Self::Identified(definition.id().unwrap(), Self::typed(&base, value).into())
            }
            (_, Some(base), _) => Self::typed(&base, value),
            (DefinitionKind::Message, _, Value::Record(record)) => {
                Self::Message(fields(definition, record))
            }
            (DefinitionKind::Union, _, Value::Record(record)) => {
                Self::Union(fields(definition, record))
            }
            (_, _, Value::Record(record)) => {
                let mut positions = Vec::new();
                for field in definition.fields() {
                    let value =
                        Self::typed(&field.ty(), record.get(field.name()).unwrap_or(&Value::Null));
                    positions.push((Label::Live(field.name().to_owned()), value));
                }
                Self::Positions(definition.id(), positions)
            }
            _ => unreachable!("{value:?} is no `{}`", definition.name()),
        }
    }

    fn member(definition: &Definition, base: &Type, value: &Value) -> Self {
        let members: Vec<_> = definition.members().collect();
        let (number, label) = match members.iter().find(|member| *value == member.name().into()) {
            Some(member) => (member.value(), Label::Live(member.name().to_owned())),
            None => (value.get("unrecognized").unwrap_or(value).clone(), Label::Unknown),
        };
        let names = members.iter().map(|member| member.name().to_owned());
        Self::Member(Self::typed(base, &number).into(), label, names.collect())
    }

    fn typed(ty: &Type, value: &Value) -> Self {
        match (ty.kind(), value) {
            (_, Value::Null) => Self::Nothing,
            (TypeKind::Named(definition), _) => Self::of(&definition, value),
            (TypeKind::Optional(required), _)
                if matches!(required.underlying().kind(), TypeKind::Optional(_)) =>
            {
                Self::List(vec![Self::typed(&required, value.get("present").unwrap())])
            }
            (TypeKind::Optional(required), _) => Self::typed(&required, value),
            (TypeKind::List(element) | TypeKind::Array(element), Value::List(items)) => {
                Self::List(items.iter().map(|item| Self::typed(&element, item)).collect())
            }
            (TypeKind::Map(key, item), Value::Map(entries)) => {
                let entries = entries
                    .iter()
                    .map(|entry| (Self::typed(&key, &entry.0), Self::typed(&item, &entry.1)));
                Self::Map(entries.collect())
            }
            (TypeKind::Scalar(Scalar::Any | Scalar::AnyMessage), _) if is_blank(value) => {
                Self::Nothing
            }
            (TypeKind::Scalar(Scalar::Any | Scalar::AnyMessage), _) => Self::Raw,
            // A union's `nil` case.
            (TypeKind::Scalar(Scalar::Nil), _) => Self::Message(Fields::new()),
            (TypeKind::Scalar(Scalar::Bytes), Value::Bytes(bytes)) => {
                Self::List(bytes.iter().map(|&byte| Self::Plain(byte.into())).collect())
            }
            _ => Self::plain(value),
        }
    }

    fn plain(value: &Value) -> Self {
        match value {
            Value::Float32(number) => Self::Plain(f64::from(*number).into()),
            Value::Uuid(id) => Self::Plain(id.as_bytes().to_vec().into()),
            other => Self::Plain(other.clone()),
        }
    }

    /// Whether it is what an absent value reads as.
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Nothing | Self::Raw => true,
            Self::Plain(Value::Bytes(bytes)) => bytes.iter().all(|&byte| byte == 0),
            Self::Plain(Value::Timestamp(time)) => *time == Default::default(),
            Self::Plain(Value::TimestampTz(time)) => *time == Default::default(),
            Self::Plain(value) => [false.into(), 0.into(), 0.0.into(), "".into()].contains(value),
            Self::List(items) => items.is_empty(),
            Self::Map(entries) => entries.is_empty(),
            Self::Identified(_, inner) | Self::Member(inner, ..) => inner.is_zero(),
            Self::Positions(_, positions) => positions.iter().all(|position| position.1.is_zero()),
            Self::Message(fields) | Self::Union(fields) => fields
                .values()
                .all(|field| field.value.is_zero() || *field.value.number() == field.default),
        }
    }

    /// An enum's value, and anything else as it is.
    pub fn number(&self) -> &Self {
        if let Self::Member(number, ..) = self { number } else { self }
    }
}

/// Whether a value in the raw form is nil, or an empty message.
fn is_blank(raw: &Value) -> bool {
    let Value::Record(record) = raw else { return false };
    let is_empty = |value: &Value| *value == Record::new().into();
    record.is_empty() || record.get("nil").is_some() || record.get("message").is_some_and(is_empty)
}

fn fields(definition: &Definition, record: &Record) -> Fields {
    let mut fields = Fields::new();
    for field in definition.fields() {
        let default = field
            .annotations()
            .default
            .map(|value| Meaning::typed(&field.ty(), &value).number().clone());
        let default = default.filter(|default| !default.is_zero()).unwrap_or(Meaning::Nothing);
        let value = match record.get(field.name()) {
            None | Some(Value::Null) => default.clone(),
            Some(value) => Meaning::typed(&field.ty(), value),
        };
        let is_required = field.annotations().is_required;
        let is_optional = matches!(field.ty().kind(), TypeKind::Optional(_));
        let label = Label::Live(field.name().to_owned());
        fields.insert(
            field.tag().unwrap(),
            Field { label, value, default, is_optional, is_required },
        );
    }
    fields
}
