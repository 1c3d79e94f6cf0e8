//! The trait that ties an owned type to its lazy reader.

use crate::error::Result;
use crate::traits::{Decode, Encode, Reader};

/// An owned type that has a lazy reader, in any format. It lets code be generic over such types.
///
/// ```
/// use specc_runtime::{Limits, Message, Reader, Result};
///
/// fn check<T: Message>(bytes: &[u8]) -> Result<()> {
///     T::reader(bytes)?.verify_with(Limits::default())
/// }
/// ```
pub trait Message: Encode + Decode {
    /// The lazy reader: `OrderReader` for `Order`.
    type Reader<'a>: Reader<Owned = Self> + Copy;

    /// Opens what [`Encode`] wrote. Fields are checked only as they are read.
    fn reader(bytes: &[u8]) -> Result<Self::Reader<'_>>;
}
