//! What Durable and Layout share: values that follow one another, with no tags and no tables.
//!
//! Users meet the lazy [`Array`] and [`List`] here, as what getters return.

pub(crate) mod array;
pub(crate) mod codec;
pub(crate) mod content;
pub(crate) mod cursor;
pub(crate) mod format;
pub(crate) mod framed;
pub(crate) mod handle;
mod list;
mod macros;
pub(crate) mod record;
pub(crate) mod scalar;

pub use array::{Array, ArrayIter};
pub use codec::Codec;
pub use format::Format;
pub use list::{List, ListIter};
