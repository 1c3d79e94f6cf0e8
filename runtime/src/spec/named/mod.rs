//! Named types: the newtypes that are generated, and users' own types in their place.

pub(crate) mod conversion;
pub(crate) mod foreign;
pub(crate) mod keys;
mod macros;
pub(crate) mod wrapper;
