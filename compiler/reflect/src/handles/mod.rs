//! Describing a schema.

mod annotations;
mod declared;
mod definition;
mod kinds;
mod parts;
mod types;

pub use annotations::{Annotations, Bounds};
pub use declared::{Definition, Field, Member, Method, Module, Type};
pub use kinds::{DefinitionKind, Format, Scalar};
pub use types::TypeKind;
