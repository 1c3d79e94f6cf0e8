//! Random values of a type, often at the edges of what it allows.

use fastrand::Rng;
use specc_reflect::{
    Annotations, Definition, DefinitionKind, Field, Format, Record, Scalar, Timestamp, Type,
    TypeKind, Uuid, Value,
};

/// Below this depth, whatever can be left out is.
const DEEP: usize = 5;
const TOO_DEEP: usize = 12;

/// A value may still break a rule, and is then refused by its own schema.
pub struct Values<'r> {
    rng: &'r mut Rng,
    depth: usize,
}

impl<'r> Values<'r> {
    pub fn of(definition: &Definition, rng: &'r mut Rng) -> Value {
        Self { rng, depth: 0 }.definition(definition, &[])
    }

    fn definition(&mut self, definition: &Definition, rules: &[Annotations]) -> Value {
        let mut fields: Vec<_> = definition.fields().collect();
        match (definition.kind(), definition.base()) {
            (DefinitionKind::Enum, Some(base)) => return self.member(definition, &base),
            (_, Some(base)) => {
                return self.ty(&base, &[rules, &[definition.annotations()]].concat());
            }
            (DefinitionKind::Union, _) if self.depth > DEEP || self.rng.u8(..8) == 0 => {
                fields.clear()
            }
            (DefinitionKind::Union, _) => fields = Vec::from_iter(self.rng.choice(fields)),
            (DefinitionKind::Message, _) => fields.retain(|field| self.is_written(field)),
            _ => {}
        }
        let mut record = Record::new();
        for field in fields {
            record.insert(field.name(), self.ty(&field.ty(), &[field.annotations()]));
        }
        record.into()
    }

    fn is_written(&mut self, field: &Field) -> bool {
        let is_optional = matches!(field.ty().kind(), TypeKind::Optional(_));
        let odds = if self.depth > DEEP { 1 - u8::from(is_optional) } else { 6 };
        field.annotations().is_required || self.rng.u8(..8) < odds
    }

    fn member(&mut self, definition: &Definition, base: &Type) -> Value {
        let is_closed = definition.format() == Format::Layout;
        match self.rng.choice(definition.members().collect::<Vec<_>>()) {
            Some(member) if is_closed || self.rng.u8(..3) > 0 => member.name().into(),
            _ => Record::new().with("unrecognized", self.ty(base, &[])).into(),
        }
    }

    fn ty(&mut self, ty: &Type, rules: &[Annotations]) -> Value {
        if self.depth > TOO_DEEP {
            return Value::Null;
        }
        self.depth += 1;
        let value = match ty.kind() {
            TypeKind::Scalar(scalar) => self.scalar(scalar, rules),
            TypeKind::Named(definition) => self.definition(&definition, rules),
            TypeKind::Optional(_) if self.rng.u8(..4) == 0 => Value::Null,
            TypeKind::Optional(required)
                if matches!(required.underlying().kind(), TypeKind::Optional(_)) =>
            {
                Record::new().with("present", self.ty(&required, rules)).into()
            }
            TypeKind::Optional(required) => self.ty(&required, rules),
            TypeKind::List(element) | TypeKind::Array(element) => {
                (0..self.len(rules)).map(|_| self.ty(&element, &[])).collect()
            }
            TypeKind::Map(key, value) => self.map(&key, &value, rules),
            other => unreachable!("{other:?}"),
        };
        self.depth -= 1;
        value
    }

    fn map(&mut self, key: &Type, value: &Type, rules: &[Annotations]) -> Value {
        let mut entries = Vec::<(Value, Value)>::new();
        for _ in 0..self.len(rules) {
            let key = self.ty(key, &[]);
            if entries.iter().all(|entry| entry.0 != key) {
                entries.push((key, self.ty(value, &[])));
            }
        }
        Value::Map(entries)
    }

    fn len(&mut self, rules: &[Annotations]) -> u64 {
        let (mut least, mut most) = (0, 6);
        for len in rules.iter().filter_map(|rule| rule.len) {
            (least, most) = (least.max(len.min.unwrap_or(0)), most.min(len.max.unwrap_or(most)));
        }
        // Only a shallow collection is often long, or a value would grow without bound.
        match self.rng.usize(..4 * self.depth) {
            0 => most,
            _ if self.depth > DEEP || self.rng.u8(..4) == 0 => least,
            _ => self.rng.u64(1..=2).max(least).min(most),
        }
    }

    fn scalar(&mut self, scalar: Scalar, rules: &[Annotations]) -> Value {
        let time = Timestamp { seconds: self.rng.i64(0..1 << 33), nanos: 5_000_000 };
        match scalar {
            Scalar::Nil => Value::Null,
            Scalar::Bool => self.rng.bool().into(),
            Scalar::Int8 => self.integer(i8::MIN, i8::MAX, rules),
            Scalar::Int16 => self.integer(i16::MIN, i16::MAX, rules),
            Scalar::Int32 => self.integer(i32::MIN, i32::MAX, rules),
            Scalar::Int64 => self.integer(i64::MIN, i64::MAX, rules),
            Scalar::Uint8 => self.integer(0, u8::MAX, rules),
            Scalar::Uint16 => self.integer(0, u16::MAX, rules),
            Scalar::Uint32 => self.integer(0, u32::MAX, rules),
            Scalar::Uint64 => self.integer(0, u64::MAX, rules),
            Scalar::Float32 => (self.float(rules) as f32).into(),
            Scalar::Float64 => self.float(rules).into(),
            Scalar::String => {
                (0..self.len(rules)).map(|_| self.rng.char('u'..='w')).collect::<String>().into()
            }
            Scalar::Bytes => Value::Bytes((0..self.len(rules)).map(|_| self.rng.u8(..)).collect()),
            Scalar::Bin(len) => Value::Bytes((0..len).map(|_| self.rng.u8(..)).collect()),
            Scalar::Uuid => Uuid::from_u128(self.rng.u128(..)).into(),
            Scalar::Timestamp | Scalar::TimestampTz | Scalar::Milliseconds => time.into(),
            Scalar::Any if self.rng.bool() => Record::new().with("int32", 7).into(),
            Scalar::Any | Scalar::AnyMessage => Record::new()
                .with("message", Record::new().with("1", Record::new().with("string", "raw")))
                .into(),
            other => unreachable!("no random schema has {other:?}"),
        }
    }

    fn integer<T: Into<i128>>(&mut self, min: T, max: T, rules: &[Annotations]) -> Value {
        let (mut min, mut max) = (min.into(), max.into());
        for range in rules.iter().filter_map(|rule| rule.range.as_ref()) {
            if let Some(Value::Integer(bound)) = range.min {
                min = min.max(bound);
            }
            if let Some(Value::Integer(bound)) = range.max {
                max = max.min(bound);
            }
        }
        let candidates = [min, max, 0, self.rng.i128(1..6)];
        candidates[self.rng.usize(..candidates.len())].max(min).min(max).into()
    }

    fn float(&mut self, rules: &[Annotations]) -> f64 {
        let mut number = [0.0, 0.03, 1.1, f64::INFINITY, f64::NEG_INFINITY][self.rng.usize(..5)];
        for range in rules.iter().filter_map(|rule| rule.range.as_ref()) {
            let [min, max] = [&range.min, &range.max].map(|bound| match bound {
                Some(Value::Float32(bound)) => Some(f64::from(*bound)),
                Some(Value::Float64(bound)) => Some(*bound),
                _ => None,
            });
            number = number.max(min.unwrap_or(number));
            number = number.min(max.unwrap_or(number));
        }
        number
    }
}
