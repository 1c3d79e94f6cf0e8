//! Turning values into messages, and messages into verified values, at one end of a call.

use bytes::Bytes;
use specc_runtime::__private::spec::WireId;
use specc_runtime::{Encoded, Error, Limits, Message};

use crate::envelope;
use crate::status::Status;

/// A message that has arrived and has been verified, rules included.
///
/// `reader()` reads it in place and `decode()` makes it an owned `T`. It can also be sent on as it
/// is, so a proxy never decodes.
pub type Received<T> = Encoded<T, Bytes>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Client,
    Server,
}

#[derive(Clone, Copy, Debug)]
pub struct Format {
    pub side: Side,
    pub wire: WireId,
    pub limits: Limits,
}

impl Format {
    pub fn receive<T: Message>(&self, bytes: Bytes) -> Result<Received<T>, Status> {
        let received = Encoded::with_limits(bytes, self.limits).map_err(|e| self.damaged(e))?;
        received.verify().map_err(|error| self.damaged(error))?;
        Ok(received)
    }

    /// Checks what stands for an input or a result that the method does not have.
    pub fn receive_nothing(&self, bytes: &[u8]) -> Result<(), Status> {
        envelope::verify_any_message(self.wire, self.limits, bytes).map_err(|e| self.damaged(e))
    }

    /// `message`, or else the empty message.
    pub fn or_empty(&self, message: Option<Bytes>) -> Result<Bytes, Status> {
        match message {
            Some(message) => Ok(message),
            None => envelope::empty_message(self.wire, self.limits).map_err(|e| self.unsendable(e)),
        }
    }

    pub fn wrap(&self, case: envelope::Case, message: &[u8]) -> Result<Bytes, Status> {
        envelope::wrap(self.wire, self.limits, case, message).map_err(|e| self.unsendable(e))
    }

    /// The status for what is wrong with a message that has arrived.
    pub fn damaged(&self, error: Error) -> Status {
        match self.side {
            Side::Client => Status::invalid_argument(format!("the reply is invalid: {error}")),
            Side::Server => error.into(),
        }
    }

    /// The status for a value that cannot be encoded, which is the fault of this side.
    pub fn unsendable(&self, error: Error) -> Status {
        match self.side {
            Side::Client => error.into(),
            Side::Server => Status::internal(format!("the reply cannot be encoded: {error}")),
        }
    }
}
