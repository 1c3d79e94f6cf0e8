//! Eventsourcing Layout: entities whose structure is named by a hash.

#[cfg(feature = "bigdecimal")]
mod big;
mod compound;
mod macros;
mod scalar;
pub(crate) mod versioned;
mod wire;

#[cfg(feature = "bigdecimal")]
pub use big::{BigDecimalReader, BigIntegerReader};
#[cfg(feature = "bigdecimal")]
pub use bigdecimal::{BigDecimal, num_bigint::BigInt};
pub use scalar::{Character, Timestamp};
pub use versioned::{Entity, Versioned};
pub use wire::{Es4j, Rfc, Wire};
