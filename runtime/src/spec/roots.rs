//! The readers of Spec values that have their bytes to themselves.

use super::any::{Any, AnyReader};
use super::any_message::{AnyMessage, AnyMessageReader};
use super::codec::{Codec, nothing_before};
use super::input::Input;
use super::message::Message as Generated;
use super::message_reader::MessageReader;
use super::wire::Wire;
use crate::{Message, Reader, Result};

impl<M: Generated> Message for M
where
    for<'a> <M as Generated>::Reader<'a>: Reader<Owned = M> + Copy,
{
    type Reader<'a> = <M as Generated>::Reader<'a>;

    #[inline]
    fn reader(bytes: &[u8]) -> Result<<M as Generated>::Reader<'_>> {
        MessageReader::root(bytes).map(<M as Generated>::reader)
    }
}

impl<W: Wire> Message for Any<W> {
    type Reader<'a> = AnyReader<'a, W>;

    fn reader(bytes: &[u8]) -> Result<AnyReader<'_, W>> {
        let reader = Self::view(Input::new(bytes))?;
        nothing_before(bytes.len() - reader.as_bytes().len())?;
        Ok(reader)
    }
}

impl<W: Wire> Message for AnyMessage<W> {
    type Reader<'a> = AnyMessageReader<'a, W>;

    fn reader(bytes: &[u8]) -> Result<AnyMessageReader<'_, W>> {
        let reader = Self::view(Input::new(bytes))?;
        nothing_before(bytes.len() - reader.as_bytes().len())?;
        Ok(reader)
    }
}
