//! The TypeScript type of each schema type, as it is owned and as a getter gives it.

use specc_ir::{DefinitionId, Scalar, Schema, Type};

use crate::literals::is_big;
use crate::plan::{Module, Plan};

/// Spells types as they are seen from one place.
#[derive(Clone, Copy)]
pub struct Types<'p> {
    pub plan: &'p Plan<'p>,
    /// The module in whose namespace they stand, or `None` at the top of the file.
    pub inside: Option<&'p Module>,
}

impl Types<'_> {
    pub fn owned(self, ty: &Type) -> String {
        match ty {
            Type::Scalar(scalar) => self.scalar(*scalar),
            Type::Optional(inner) => format!("{} | undefined", self.owned(inner)),
            Type::List(element) => self.list(element),
            Type::Array(element) => match typed_array(self.plan.schema, element) {
                Some(class) => self.global(&class),
                None => self.list(element),
            },
            Type::Map(key, value) => {
                format!("{}<{}, {}>", self.global("Map"), self.key(key), self.owned(value))
            }
            Type::Named(id) if self.plan.is_foreign(*id) => self.scalar(Scalar::Bytes),
            Type::Named(id) => self.qualified(*id, &self.plan[*id].owned),
        }
    }

    pub fn view(self, ty: &Type) -> String {
        match ty {
            Type::Scalar(_) => self.owned(ty),
            Type::Optional(inner) => format!("{} | undefined", self.view(inner)),
            Type::List(element) | Type::Array(element) => {
                format!("$.ListReader<{}, {}>", self.view(element), self.owned(ty))
            }
            Type::Map(key, value) => {
                let (key, view, owned) = (self.key(key), self.view(value), self.owned(value));
                format!("$.MapReader<{key}, {view}, {owned}>")
            }
            Type::Named(id) => match &self.plan[*id].reader {
                Some(reader) => self.qualified(*id, reader),
                None => self.owned(ty),
            },
        }
    }

    fn list(self, element: &Type) -> String {
        let spelled = self.owned(element);
        if let Type::Optional(_) = element { format!("({spelled})[]") } else { spelled + "[]" }
    }

    fn key(self, ty: &Type) -> String {
        if bin_width(self.plan.schema, ty).is_some() { "string".to_owned() } else { self.owned(ty) }
    }

    fn qualified(self, id: DefinitionId, name: &str) -> String {
        let home = self.plan.home(id);
        if self.inside.is_some_and(|inside| inside.id == home.id) {
            return name.to_owned();
        }
        format!("{}.{name}", home.name)
    }

    fn global(self, name: &str) -> String {
        if self.inside.is_some_and(|inside| inside.declared.contains(name)) {
            return format!("globalThis.{name}");
        }
        name.to_owned()
    }

    pub fn scalar(self, scalar: Scalar) -> String {
        let name = match scalar {
            Scalar::Unit => "null",
            Scalar::Bool => "boolean",
            Scalar::Integer(_) if is_big(scalar) => "bigint",
            Scalar::Integer(_) | Scalar::Float32 | Scalar::Float64 => "number",
            Scalar::String | Scalar::Uuid => "string",
            Scalar::Bytes | Scalar::Bin(_) => return self.global("Uint8Array"),
            Scalar::Timestamp => "$.Timestamp",
            Scalar::TimestampTz => "$.TimestampTz",
            Scalar::Any => "$.AnyValue",
            Scalar::AnyMessage => "$.AnyMessage",
            // Only the other formats have these.
            Scalar::Milliseconds
            | Scalar::Character
            | Scalar::BigDecimal
            | Scalar::BigInteger
            | Scalar::Container(_)
            | Scalar::Unknown => "never",
        };
        name.to_owned()
    }
}

/// The built-in type under the names and the enum that `ty` may be.
pub fn base_scalar(schema: &Schema, ty: &Type) -> Option<Scalar> {
    match schema.underlying(ty) {
        Type::Scalar(scalar) => Some(*scalar),
        Type::Named(id) => Some(schema[*id].enumeration()?.base),
        Type::List(_) | Type::Array(_) | Type::Optional(_) | Type::Map(..) => None,
    }
}

/// The width of a bin, which is text when it is a key.
pub fn bin_width(schema: &Schema, ty: &Type) -> Option<usize> {
    if let Scalar::Bin(width) = base_scalar(schema, ty)? { Some(width) } else { None }
}

/// The class of an array of numbers.
fn typed_array(schema: &Schema, element: &Type) -> Option<String> {
    match base_scalar(schema, element)? {
        Scalar::Float32 => Some("Float32Array".to_owned()),
        Scalar::Float64 => Some("Float64Array".to_owned()),
        scalar @ Scalar::Integer(integer) => {
            let size = if is_big(scalar) { "Big" } else { "" };
            let sign = if integer.is_signed() { "Int" } else { "Uint" };
            Some(format!("{size}{sign}{}Array", integer.bits()))
        }
        _ => None,
    }
}
