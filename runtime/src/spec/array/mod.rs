//! `array<T>`: elements of one size, back to back in a `bytes`.

mod codec;
pub(crate) mod element;
mod macros;
mod quick;
