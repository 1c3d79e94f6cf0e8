//! Reflection keeps each field that is present. An owned value leaves out those that are zero.

use specc_reflect::{Definition, DefinitionKind, Field, Record, Scalar, Type, TypeKind, Value};

/// Takes out of `value` what an owned value would not write, and says whether it is zero.
pub fn drop_zeros(value: &mut Value, definition: &Definition) -> bool {
    match (definition.kind(), value) {
        (DefinitionKind::Named, value) => within(value, &definition.base().unwrap()),
        (DefinitionKind::Enum, Value::String(name)) => {
            let member = definition.members().find(|member| member.name() == name).unwrap();
            within(&mut member.value(), &definition.base().unwrap())
        }
        (DefinitionKind::Enum, Value::Record(record)) => {
            within(record.get_mut("unrecognized").unwrap(), &definition.base().unwrap())
        }
        (kind, Value::Record(record)) => {
            let mut are_all_zero = true;
            for field in definition.fields() {
                let Some(part) = record.get_mut(field.name()) else { continue };
                let is_absent = *part == Value::Null;
                let is_zero = within(part, &field.ty());
                are_all_zero &= is_zero;
                if kind == DefinitionKind::Message
                    && (is_absent || (is_zero && !is_always_written(definition, &field)))
                {
                    record.remove(field.name());
                }
            }
            if kind == DefinitionKind::Value { are_all_zero } else { record.is_empty() }
        }
        (_, value) => *value == Value::Null,
    }
}

fn within(value: &mut Value, ty: &Type) -> bool {
    match (ty.kind(), value) {
        (_, Value::Null) => true,
        (TypeKind::Named(definition), value) => drop_zeros(value, &definition),
        (TypeKind::Optional(inner), value) => {
            within(value, &inner);
            false
        }
        (TypeKind::List(element) | TypeKind::Array(element), Value::List(items)) => {
            for item in items.iter_mut() {
                within(item, &element);
            }
            items.is_empty()
        }
        (TypeKind::Map(_, element), Value::Map(entries)) => {
            for (_, item) in entries.iter_mut() {
                within(item, &element);
            }
            entries.is_empty()
        }
        (TypeKind::Scalar(scalar), value) => is_zero_scalar(value, scalar),
        (kind, value) => panic!("{value:?} is no {kind:?}"),
    }
}

fn is_zero_scalar(value: &Value, scalar: Scalar) -> bool {
    match value {
        Value::Bool(flag) => !flag,
        Value::Integer(number) => *number == 0,
        Value::Float32(number) => number.to_bits() == 0,
        Value::Float64(number) => number.to_bits() == 0,
        Value::String(text) => text.is_empty(),
        Value::Bytes(bytes) if scalar == Scalar::Bytes => bytes.is_empty(),
        Value::Bytes(bytes) => bytes.iter().all(|&byte| byte == 0),
        Value::Uuid(id) => id.is_nil(),
        Value::Timestamp(time) => *time == Default::default(),
        Value::TimestampTz(time) => *time == Default::default(),
        Value::Record(raw) if scalar == Scalar::Any => raw.get("nil").is_some(),
        Value::Record(raw) => raw.get("message") == Some(&Record::new().into()),
        other => panic!("{other:?} is no {scalar:?}"),
    }
}

fn is_always_written(message: &Definition, field: &Field) -> bool {
    let rules = field.annotations();
    rules.is_required || rules.default.is_some() || leads_to(message, &field.ty(), &mut Vec::new())
}

/// Whether `ty` holds `message` in place. Such a field is optional.
fn leads_to(message: &Definition, ty: &Type, seen: &mut Vec<String>) -> bool {
    match ty.underlying().kind() {
        TypeKind::Optional(inner) => leads_to(message, &inner, seen),
        TypeKind::Named(held) if held.kind() == DefinitionKind::Message => {
            if seen.contains(&held.full_name()) {
                return false;
            }
            seen.push(held.full_name());
            held.full_name() == message.full_name()
                || held.fields().any(|field| leads_to(message, &field.ty(), seen))
        }
        _ => false,
    }
}
