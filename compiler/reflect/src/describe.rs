//! Schemas as JSON, for generators that others write.

use serde::{Serialize, Serializer};
use specc_diagnostics::printable;

use crate::handles::{
    Annotations, Bounds, Definition, DefinitionKind, Field, Format, Member, Method, Module, Scalar,
    Type, TypeKind,
};
use crate::value::{Record, Value};

/// It goes up when a key changes its meaning or goes away, and not when one is added.
const VERSION: u32 = 1;

pub fn to_json(
    modules: impl Iterator<Item = Module>,
    definitions: impl Iterator<Item = Definition>,
) -> String {
    let whole = Record::new()
        .with("version", VERSION)
        .with("modules", modules.map(module).collect::<Value>())
        .with("definitions", definitions.map(definition).collect::<Value>());
    let json = serde_json::to_string_pretty(&Plain(&whole.into()));
    terminal_safe(&json.expect("every key is a string"))
}

/// Escapes what JSON allows in a string, but a terminal would act on.
fn terminal_safe(json: &str) -> String {
    let mut safe = String::with_capacity(json.len());
    for c in json.chars() {
        if c >= '\x7f' && printable(c.encode_utf8(&mut [0; 4])).starts_with('\\') {
            safe += &format!("\\u{:04x}", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    safe
}

fn module(module: Module) -> Record {
    Record::new()
        .with("name", module.name())
        .with("path", module.path())
        .with("docs", module.docs())
}

fn definition(definition: Definition) -> Record {
    let format = match definition.format() {
        Format::Spec => "spec",
        Format::Durable => "durable",
        Format::Layout => "layout",
    };
    let record = Record::new()
        .with("name", definition.name())
        .with("full_name", definition.full_name())
        .with("module", definition.module().map(|module| module.path().to_owned()))
        .with("kind", kind_name(definition.kind()))
        .with("format", format)
        .with("wire", definition.wire())
        .with("docs", definition.docs())
        .with("annotations", annotations(definition.annotations()))
        .with("id", definition.id().map(|id| id.to_string()))
        .with("category", definition.category())
        .with("fingerprint", definition.fingerprint().map(hex::encode))
        .with("hashed_name", definition.hashed_name())
        .with("base", definition.base().map(ty));
    let fields = definition.fields().map(field).collect::<Value>();
    match definition.kind() {
        DefinitionKind::Constant => record.with("value", definition.value()),
        DefinitionKind::Service | DefinitionKind::Subservice => {
            record.with("methods", definition.methods().map(method).collect::<Value>())
        }
        DefinitionKind::Message
        | DefinitionKind::Union
        | DefinitionKind::Value
        | DefinitionKind::Entity => record.with("fields", fields),
        DefinitionKind::Structure => {
            record.with("fields", fields).with("padding", definition.padding() as u64)
        }
        DefinitionKind::Enum => {
            record.with("members", definition.members().map(member).collect::<Value>())
        }
        DefinitionKind::Named
        | DefinitionKind::Custom
        | DefinitionKind::Alias
        | DefinitionKind::Semantic => record,
    }
}

fn kind_name(kind: DefinitionKind) -> &'static str {
    match kind {
        DefinitionKind::Constant => "constant",
        DefinitionKind::Service => "service",
        DefinitionKind::Subservice => "subservice",
        DefinitionKind::Message => "message",
        DefinitionKind::Union => "union",
        DefinitionKind::Value => "value",
        DefinitionKind::Enum => "enum",
        DefinitionKind::Named => "named",
        DefinitionKind::Entity => "entity",
        DefinitionKind::Custom => "custom",
        DefinitionKind::Alias => "alias",
        DefinitionKind::Semantic => "semantic",
        DefinitionKind::Structure => "structure",
    }
}

fn field(field: Field) -> Record {
    Record::new()
        .with("name", field.name())
        .with("tag", field.tag())
        .with("type", ty(field.ty()))
        .with("docs", field.docs())
        .with("annotations", annotations(field.annotations()))
}

fn member(member: Member) -> Record {
    Record::new()
        .with("name", member.name())
        .with("value", member.value())
        .with("docs", member.docs())
        .with("annotations", annotations(member.annotations()))
}

fn full_name(definition: Option<Definition>) -> Option<String> {
    Some(definition?.full_name())
}

fn method(method: Method) -> Record {
    Record::new()
        .with("name", method.name())
        .with("input", full_name(method.input()))
        .with("client_stream", full_name(method.client_stream()))
        .with("server_stream", full_name(method.server_stream()))
        .with("output", full_name(method.output()))
        .with("subservice", full_name(method.subservice()))
        .with("oneway", method.is_oneway())
        .with("docs", method.docs())
        .with("annotations", annotations(method.annotations()))
}

fn annotations(annotations: Annotations) -> Record {
    Record::new()
        .with("required", annotations.is_required.then_some(true))
        .with("default", annotations.default)
        .with("range", annotations.range.map(bounds))
        .with("len", annotations.len.map(bounds))
        .with("deprecated", annotations.deprecated)
        .with("redact", annotations.is_redacted.then_some(true))
}

fn bounds<T: Into<Value>>(bounds: Bounds<T>) -> Record {
    Record::new().with("min", bounds.min).with("max", bounds.max)
}

fn ty(whole: Type) -> Record {
    let record = Record::new().with("text", whole.to_string());
    match whole.kind() {
        TypeKind::Scalar(scalar @ Scalar::Bin(len)) => {
            record.with("kind", scalar_name(scalar)).with("bytes", len as u64)
        }
        TypeKind::Scalar(scalar @ Scalar::DurableMap(alignment)) => {
            record.with("kind", scalar_name(scalar)).with("alignment", alignment as u64)
        }
        TypeKind::Scalar(scalar) => record.with("kind", scalar_name(scalar)),
        TypeKind::List(element) => record.with("kind", "list").with("element", ty(element)),
        TypeKind::Array(element) => record.with("kind", "array").with("element", ty(element)),
        TypeKind::Optional(element) => record.with("kind", "optional").with("element", ty(element)),
        TypeKind::Map(key, value) => {
            record.with("kind", "map").with("key", ty(key)).with("value", ty(value))
        }
        TypeKind::Named(named) => record.with("kind", "named").with("name", named.full_name()),
    }
}

fn scalar_name(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Nil => "nil",
        Scalar::Bool => "bool",
        Scalar::Int8 => "int8",
        Scalar::Int16 => "int16",
        Scalar::Int32 => "int32",
        Scalar::Int64 => "int64",
        Scalar::Uint8 => "uint8",
        Scalar::Uint16 => "uint16",
        Scalar::Uint32 => "uint32",
        Scalar::Uint64 => "uint64",
        Scalar::Float32 => "float32",
        Scalar::Float64 => "float64",
        Scalar::String => "string",
        Scalar::Bytes => "bytes",
        Scalar::Bin(_) => "bin",
        Scalar::Uuid => "uuid",
        Scalar::Timestamp => "timestamp",
        Scalar::TimestampTz => "timestamptz",
        Scalar::Any => "any",
        Scalar::AnyMessage => "message",
        Scalar::Milliseconds => "milliseconds",
        Scalar::Character => "character",
        Scalar::BigDecimal => "big_decimal",
        Scalar::BigInteger => "big_integer",
        Scalar::DurableMap(_) => "durable_map",
        Scalar::DurableNamedMap => "durable_named_map",
        Scalar::GZipped => "gzipped",
        Scalar::Unknown => "unknown",
    }
}

/// A description as JSON. A key with nothing to say is left out.
struct Plain<'v>(&'v Value);

impl Serialize for Plain<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Bool(value) => value.serialize(to),
            Value::Integer(number) => number.serialize(to),
            Value::Float32(number) => number.serialize(to),
            Value::Float64(number) => number.serialize(to),
            Value::String(text) => text.serialize(to),
            Value::List(items) => to.collect_seq(items.iter().map(Plain)),
            Value::Record(record) => {
                let said = record.iter().filter(|(_, value)| **value != Value::Null);
                to.collect_map(said.map(|(key, value)| (key, Plain(value))).collect::<Vec<_>>())
            }
            _ => to.serialize_none(),
        }
    }
}
