//! Elements that lie end to end, with no id and no count.

use crate::error::{Result, error};
use crate::packed::format::Durable;
use crate::packed::{Array, Codec};

/// A view of a blob that is nothing but elements of the type `T`, with no id and no count.
///
/// aardvark.algodat stores a node's positions, normals and colours that way. Its bare colours are
/// R, G, B, A, whereas `C4b` is B, G, R, A, so read those as `[u8; 4]`.
///
/// ```
/// use specc_runtime::durable::bare_elements;
///
/// let colours = bare_elements::<[u8; 4]>(&[255, 0, 0, 255, 0, 0, 128, 255])?;
/// let [red, _green, blue, _alpha] = colours.get(1).unwrap();
/// assert_eq!((colours.len(), red, blue), (2, 0, 128));
/// # Ok::<(), specc_runtime::Error>(())
/// ```
///
/// It is an error if the last element is cut off, or if `T` is not a number, a GUID or a structure
/// of such.
pub fn bare_elements<T: Codec<Durable>>(bytes: &[u8]) -> Result<Array<'_, T>> {
    let size = T::SIZE.least;
    if !T::SIZE.is_plain || size == 0 {
        return Err(error!(
            Unsupported,
            0, "bare elements must be numbers, GUIDs or structures of them, which have one size"
        ));
    }
    let (len, left) = (bytes.len() / size, bytes.len() % size);
    if left != 0 {
        return Err(error!(
            Truncated,
            len * size,
            "an element needs {size} bytes, but only {left} are left"
        )
        .in_element(len));
    }
    Ok(Array::of_elements(bytes, len))
}
