//! What a whole input is.

use specc_ir::DefinitionId;

use crate::error::{Error, ErrorKind, Result};
use crate::example::example;
use crate::model::{Model, ShapeId};
use crate::pool::Pool;

/// What stands in front of a value to name its type.
#[doc = example!(
    r#"let spots = Codec::new(&schema, Some("Spot"), Framing::Bare)?;"#,
    r##"assert_eq!(spots.to_json(&[1, 2, 3, 4])?, r#"[{"X":1,"Y":2},{"X":3,"Y":4}]"#);"##,
)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Framing {
    /// A Durable file has its id. Spec and Layout have nothing.
    #[default]
    Usual,
    /// A Layout entity comes after its fingerprint.
    Versioned,
    /// A Durable value has no id in front.
    Untagged,
    /// Durable elements lie end to end, with no id and no count. The type is that of an element, or
    /// of an array of them.
    Bare,
}

fn refusal(cause: &str) -> Error {
    Error::new(ErrorKind::Framing, cause)
}

const NOT_AN_ENTITY: &str = "only a Layout entity has a versioned form";

impl Framing {
    /// The shape of an input that holds a value of the definition `id`.
    pub(crate) fn around(self, model: &Model, id: DefinitionId) -> Result<ShapeId> {
        let definition = &model.ir[id];
        if !definition.is_type() {
            let (name, kind) = (&definition.name, definition.kind.described());
            return Err(Error::new(
                ErrorKind::NotFound,
                format_args!("`{name}` is {kind}, and not a type"),
            ));
        }
        let is_durable = definition.durable().is_some();
        match self {
            Self::Usual if is_durable => Ok(model.framed(id)),
            Self::Usual => Ok(model.shape_of(id)),
            Self::Versioned if definition.is_entity() => Ok(model.framed(id)),
            Self::Versioned => Err(refusal(NOT_AN_ENTITY)),
            Self::Untagged if is_durable => Ok(model.shape_of(id)),
            Self::Untagged => Err(refusal("only Durable has an untagged form")),
            Self::Bare => model.bare(id).ok_or_else(|| {
                refusal("bare elements must be Durable numbers, GUIDs or structures of them")
            }),
        }
    }

    /// The shape of an input that tells its own type.
    pub(crate) fn around_any(self, pool: &Pool) -> Result<ShapeId> {
        let model = &pool.model;
        match self {
            Self::Usual if model.ir.modules.is_empty() => Ok(model.any(pool.wire)),
            Self::Usual if model.durable_keys().next().is_some() => Ok(model.any_tagged()),
            Self::Versioned if model.entities().next().is_some() => Ok(model.any_versioned()),
            Self::Versioned => Err(refusal(NOT_AN_ENTITY)),
            Self::Usual | Self::Untagged | Self::Bare => {
                Err(refusal("the type of the data is not named"))
            }
        }
    }
}
