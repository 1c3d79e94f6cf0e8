//! Describing types.

use std::fmt;

use specc_ir as ir;

use super::declared::{Definition, Type};
use super::kinds::{DefinitionKind, Format, Scalar};
use crate::example::example;

/// What a [`Type`] is.
#[doc = example!(
    r#"let TypeKind::List(element) = order.field("lines").unwrap().ty().kind() else { panic!() };"#,
    r#"assert_eq!(element.to_string(), "Line");"#,
)]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum TypeKind {
    /// A built-in type.
    Scalar(Scalar),
    /// A list of Spec or Layout, or a Durable array.
    List(Type),
    /// A Spec array, whose elements are packed.
    Array(Type),
    /// A value that may be absent.
    Optional(Type),
    /// A map, with the types of its keys and of its values.
    Map(Type, Type),
    /// A definition. In Durable even a primitive is one.
    Named(Definition),
}

impl Type {
    fn part(&self, ir: &ir::Type) -> Self {
        Self { owner: self.owner.clone(), ir: ir.clone(), spelling: None }
    }

    /// What it is.
    #[doc = example!(
        r#"let TypeKind::Named(speed) = order.field("speed").unwrap().ty().kind() else { panic!() };"#,
        "assert_eq!(speed.members().len(), 2);",
    )]
    pub fn kind(&self) -> TypeKind {
        match &self.ir {
            ir::Type::Scalar(scalar) => TypeKind::Scalar(Scalar::of(*scalar)),
            ir::Type::List(element) => TypeKind::List(self.part(element)),
            ir::Type::Array(element) => TypeKind::Array(self.part(element)),
            ir::Type::Optional(required) => TypeKind::Optional(self.part(required)),
            ir::Type::Map(key, value) => TypeKind::Map(self.part(key), self.part(value)),
            ir::Type::Named(id) => TypeKind::Named(self.owner.other(*id)),
        }
    }

    /// The type without the named, custom, alias and semantic types around it.
    #[doc = example!(
        r#"let base = schema.find("Scan.Count")?.base().unwrap();"#,
        "assert!(matches!(base.underlying().kind(), TypeKind::Scalar(Scalar::Int32)));",
    )]
    #[must_use]
    pub fn underlying(&self) -> Self {
        let mut ty = self.clone();
        while let TypeKind::Named(definition) = ty.kind()
            && definition.kind() != DefinitionKind::Enum
            && let Some(base) = definition.base()
        {
            ty = base;
        }
        ty
    }

    fn write_name(&self, definition: &Definition, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_foreign = definition.ir().module != self.owner.ir().module;
        match definition.module() {
            Some(module) if is_foreign && definition.format() != Format::Durable => {
                write!(f, "{}.{}", module.name(), definition.name())
            }
            _ => f.write_str(definition.name()),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(spelling) = &self.spelling {
            return f.pad(spelling);
        }
        f.pad(&Afresh(self).to_string())
    }
}

/// A type in the usual spelling of its format.
struct Afresh<'t>(&'t Type);

impl fmt::Display for Afresh<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ty = self.0;
        match (ty.owner.format(), ty.kind(), &ty.ir) {
            (_, TypeKind::Named(definition), _) => ty.write_name(&definition, f),
            (Format::Spec, _, ir::Type::Scalar(scalar)) => {
                f.write_str(scalar.name_in(&ir::Scalar::SPEC))
            }
            (Format::Layout, _, ir::Type::Scalar(scalar)) => {
                f.write_str(scalar.name_in(&ir::Scalar::LAYOUT))
            }
            // Only the definition of a Durable primitive holds the primitive itself.
            (_, TypeKind::Scalar(_), _) => f.write_str(ty.owner.name()),
            (Format::Spec, TypeKind::List(element), _) => write!(f, "list<{element}>"),
            (Format::Layout, TypeKind::List(element), _) => write!(f, "List[{element}]"),
            (Format::Durable, TypeKind::List(element), _) => write!(f, "{element}[]"),
            (_, TypeKind::Array(element), _) => write!(f, "array<{element}>"),
            (Format::Layout, TypeKind::Optional(required), _) => write!(f, "Optional[{required}]"),
            (_, TypeKind::Optional(required), _) => write!(f, "*{required}"),
            (Format::Layout, TypeKind::Map(key, value), _) => write!(f, "Map[{key}][{value}]"),
            (_, TypeKind::Map(key, value), _) => write!(f, "map<{key}, {value}>"),
        }
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Type").field(&format_args!("{self}")).finish()
    }
}
