//! The formats whose values follow one another.

/// Durable, or one of Layout's wires.
pub trait Format: 'static {
    #[doc(hidden)]
    const BIG_ENDIAN: bool;
}

/// The format, as it appears in the parameters of lazy lists.
#[derive(Clone, Copy, Debug)]
pub enum Durable {}

impl Format for Durable {
    const BIG_ENDIAN: bool = false;
}
