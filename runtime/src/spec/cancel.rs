//! Taking back what a nested writer has written.

#[allow(missing_docs)]
pub trait Sealed {}

/// A nested writer that can be taken back: that of a message, a list or a map.
///
/// Dropping a writer ends it, so a `?` between two setters keeps half a value. These methods leave
/// the parent as it was before the writer was opened, with no byte of the value in the output.
///
/// ```
/// use specc_runtime::spec::{Cancel, ListWriter, Spec};
///
/// /// Adds the row only if all of it parses.
/// fn add_row(
///     rows: &mut ListWriter<'_, Vec<i64>, Spec>,
///     line: &str,
/// ) -> Result<(), core::num::ParseIntError> {
///     rows.element().cancel_on_error(|row| {
///         for cell in line.split(',') {
///             row.push(cell.parse()?);
///         }
///         Ok(())
///     })
/// }
/// ```
pub trait Cancel: Sealed + Sized {
    /// Takes back the element, the field or the map's entry, and any error that arose in it.
    fn cancel(self);

    /// Ends the writer if `fill` succeeds, and cancels it if `fill` fails or panics.
    fn cancel_on_error<T, E>(self, fill: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let mut guard = CancelOnDrop(None);
        let filled = fill(guard.0.insert(self))?;
        drop(guard.0.take());
        Ok(filled)
    }
}

struct CancelOnDrop<W: Cancel>(Option<W>);

impl<W: Cancel> Drop for CancelOnDrop<W> {
    fn drop(&mut self) {
        if let Some(writer) = self.0.take() {
            writer.cancel();
        }
    }
}

/// The writer of a list or a map.
#[doc(hidden)]
pub trait Collection: Cancel {
    /// Ends it, and then lets `check_len` refuse it.
    fn end_checked(self, check_len: impl FnOnce(usize) -> crate::Result<()>);
}
