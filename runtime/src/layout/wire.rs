//! Layout's two wires.

use crate::packed::Format;

/// The `rfc` wire: the published description.
#[derive(Clone, Copy, Debug)]
pub enum Rfc {}

/// The `es4j` wire: the Java library.
#[derive(Clone, Copy, Debug)]
pub enum Es4j {}

impl Format for Rfc {
    const BIG_ENDIAN: bool = true;
}

impl Format for Es4j {
    const BIG_ENDIAN: bool = true;
}

/// One of Layout's two wires.
pub trait Wire: Format {
    /// Whether a `BigDecimal` has its scale before its length.
    #[doc(hidden)]
    const SCALE_FIRST: bool;
}

impl Wire for Rfc {
    const SCALE_FIRST: bool = false;
}

impl Wire for Es4j {
    const SCALE_FIRST: bool = true;
}
