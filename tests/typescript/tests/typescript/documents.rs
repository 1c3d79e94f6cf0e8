//! Random JSON for any type. Most of it obeys the type's rules, and some lies just outside them.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::json;
use specc_reflect::{
    Annotations, Bounds, Definition, DefinitionKind, Field, Scalar, Type, TypeKind, Value,
};

use crate::scalars::{pick, raw, scalar};

/// About how many values one document has.
const VALUES: usize = 30;
/// Past this, rules are given up, since some ask for a value that has no end.
const MOST_VALUES: usize = 300;

pub fn document(rng: &mut Rng, definition: &Definition) -> String {
    let has_nil = definition.wire() == Some("spec");
    Document { rng, has_nil, values: 0 }.named(definition, &Annotations::default())
}

struct Document<'r> {
    rng: &'r mut Rng,
    /// Whether the wire has a code for it.
    has_nil: bool,
    /// How many have been made. From `VALUES` on, only what must be there is added.
    values: usize,
}

impl Document<'_> {
    fn has_room(&mut self) -> bool {
        self.values < VALUES && self.rng.u8(..4) > 0
    }

    fn breaks_a_rule(&mut self) -> bool {
        self.values > MOST_VALUES || self.rng.u8(..40) == 0
    }

    fn value(&mut self, ty: &Type, rules: &Annotations) -> String {
        self.values += 1;
        match ty.kind() {
            TypeKind::Scalar(Scalar::Any) if self.has_nil && self.rng.u8(..8) == 0 => {
                r#"{"nil":null}"#.to_owned()
            }
            TypeKind::Scalar(kind) => self.scalar(kind, rules),
            TypeKind::Optional(inner) if self.has_room() => self.value(&inner, rules),
            TypeKind::Optional(_) => "null".to_owned(),
            TypeKind::List(element) | TypeKind::Array(element) => self.list(&element, rules),
            TypeKind::Map(key, value) => self.map(&key, &value, rules),
            TypeKind::Named(definition) => self.named(&definition, rules),
            other => panic!("no JSON is made for {other:?}"),
        }
    }

    fn plain(&mut self, ty: &Type) -> String {
        self.value(ty, &Annotations::default())
    }

    fn scalar(&mut self, kind: Scalar, rules: &Annotations) -> String {
        if let Some(Bounds { min, max }) = &rules.range
            && !self.breaks_a_rule()
        {
            return match self
                .rng
                .choice([min, max])
                .unwrap()
                .as_ref()
                .or(min.as_ref())
                .or(max.as_ref())
            {
                Some(Value::Integer(end)) => end.to_string(),
                Some(Value::Float32(end)) => format!("{end:e}"),
                Some(Value::Float64(end)) => format!("{end:e}"),
                other => panic!("{other:?} is no end of a range"),
            };
        }
        let len = self.len(rules, &[0, 1, 2, 5, 9, 65, 253]);
        scalar(self.rng, kind, len)
    }

    fn len(&mut self, rules: &Annotations, usual: &[usize]) -> usize {
        let len = if self.values < VALUES { pick(self.rng, usual) } else { 0 };
        match rules.len {
            Some(Bounds { min, max }) if !self.breaks_a_rule() => {
                (len as u64).clamp(min.unwrap_or(0), max.unwrap_or(u64::MAX)) as usize
            }
            _ => len,
        }
    }

    fn list(&mut self, element: &Type, rules: &Annotations) -> String {
        let len = self.len(rules, &[0, 1, 2, 3]);
        format!("[{}]", (0..len).map(|_| self.plain(element)).collect::<Vec<_>>().join(","))
    }

    fn map(&mut self, key: &Type, value: &Type, rules: &Annotations) -> String {
        let mut entries = BTreeMap::new();
        for _ in 0..self.len(rules, &[0, 1, 2, 4]) {
            let spelled = match serde_json::from_str(&self.plain(key)).unwrap() {
                serde_json::Value::String(text) => text,
                serde_json::Value::Object(other) => match &other["unrecognized"] {
                    serde_json::Value::String(text) => format!("#{text}"),
                    number => format!("#{number}"),
                },
                number => number.to_string(),
            };
            entries.insert(spelled, self.plain(value));
        }
        self.object(entries.into_iter().collect())
    }

    fn named(&mut self, definition: &Definition, outer: &Annotations) -> String {
        match definition.kind() {
            DefinitionKind::Named => {
                let (own, mut rules) = (definition.annotations(), outer.clone());
                (rules.range, rules.len) = (rules.range.or(own.range), rules.len.or(own.len));
                self.value(&definition.base().unwrap(), &rules)
            }
            DefinitionKind::Enum => match self.rng.choice(definition.members()) {
                Some(member) if self.rng.u8(..4) > 0 => json!(member.name()).to_string(),
                _ => format!(r#"{{"unrecognized":{}}}"#, self.plain(&definition.base().unwrap())),
            },
            DefinitionKind::Value => {
                let entries = definition.fields().map(|field| self.entry(&field)).collect();
                self.object(entries)
            }
            DefinitionKind::Union => {
                let entry = match self.rng.choice(definition.fields()) {
                    Some(case) if self.has_room() => Some(self.entry(&case)),
                    _ => self.unknown_entry(definition),
                };
                self.object(Vec::from_iter(entry))
            }
            DefinitionKind::Message => self.message(definition),
            other => panic!("no JSON is made for {other:?}"),
        }
    }

    fn message(&mut self, message: &Definition) -> String {
        let mut fields: Vec<_> = message.fields().collect();
        self.rng.shuffle(&mut fields);
        let mut entries = Vec::from_iter(self.unknown_entry(message));
        for field in fields {
            if self.has_room() || (is_needed(&field) && !self.breaks_a_rule()) {
                entries.push(self.entry(&field));
            }
        }
        self.object(entries)
    }

    fn entry(&mut self, field: &Field) -> (String, String) {
        (field.name().to_owned(), self.value(&field.ty(), &field.annotations()))
    }

    /// Now and then, a field of a newer schema.
    fn unknown_entry(&mut self, definition: &Definition) -> Option<(String, String)> {
        let tag = pick(self.rng, &[2, 50, 65_535]);
        let is_added = self.rng.u8(..4) == 0 && definition.field_tagged(tag).is_none();
        is_added.then(|| (format!("#{tag}"), raw(self.rng)))
    }

    fn object(&mut self, mut entries: Vec<(String, String)>) -> String {
        self.rng.shuffle(&mut entries);
        let spelled: Vec<_> =
            entries.iter().map(|(key, value)| format!("{}:{value}", json!(key))).collect();
        format!("{{{}}}", spelled.join(","))
    }
}

/// Whether leaving it out is likely to break a rule.
fn is_needed(field: &Field) -> bool {
    let rules = field.annotations();
    let is_scalar = matches!(field.ty().underlying().kind(), TypeKind::Scalar(_));
    let is_named = matches!(field.ty().kind(), TypeKind::Named(_));
    rules.is_required || (is_scalar && (is_named || rules.range.is_some() || rules.len.is_some()))
}
