//! The lazy reader of a file whose definition is not a structure with a reader of its own.

use core::fmt;
use core::ops::Deref;

use super::definition::Definition;
use crate::debug::debug_reader;
use crate::packed::cursor::Cursor;
use crate::packed::format::Durable;
use crate::packed::framed::open_framed;
use crate::packed::handle::Handle;
use crate::{Limits, Reader, Result};

/// A lazy file of the definition `D`.
///
/// It dereferences to the view of its content: a [`MapReader`](super::MapReader), an
/// [`Array`](crate::packed::Array), a `&str`, a number.
pub struct FileReader<'a, D: Definition> {
    handle: Handle<'a>,
    view: D::View<'a>,
}

impl<'a, D: Definition> FileReader<'a, D> {
    /// Opens a file. Only its ids and its count are checked.
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        Self::open(open_framed::<D>(Cursor::new(bytes, 0))?)
    }

    #[doc(hidden)]
    pub fn open(handle: Handle<'a>) -> Result<Self> {
        Ok(Self { handle, view: D::view(handle.cursor).map_err(|error| error.in_type(D::NAME))? })
    }

    #[doc(hidden)]
    pub fn absent() -> Self {
        Self { handle: Handle::absent(), view: D::absent() }
    }

    /// Checks the whole file, without building its value.
    pub fn verify(&self) -> Result<()> {
        self.verify_with(Limits::DEFAULT)
    }

    /// The whole file, which is empty if it was an absent field.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.handle.as_bytes(D::skip)
    }
}

impl<'a, D: Definition> Deref for FileReader<'a, D> {
    type Target = D::View<'a>;

    fn deref(&self) -> &Self::Target {
        &self.view
    }
}

impl<D: Definition> Reader for FileReader<'_, D> {
    type Owned = D;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        self.handle.verify::<D, Durable>(limits).map_err(|error| error.in_type(D::NAME))
    }

    fn decode_with(&self, limits: Limits) -> Result<D> {
        self.handle.decode::<D, Durable>(limits).map_err(|error| error.in_type(D::NAME))
    }
}

impl<D: Definition> Clone for FileReader<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D: Definition> Copy for FileReader<'_, D> {}

impl<D: Definition + fmt::Debug> fmt::Debug for FileReader<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_reader(self, f)
    }
}
