//! What a client gets at the end of a call.

use bytes::Bytes;
use specc_runtime::Message;

use super::inbox::{Framing, Inbox};
use crate::format::{Format, Received};
use crate::response::Response;
use crate::status::Status;

/// Stands for the result of a method that has none.
#[derive(Clone, Copy, Debug)]
pub enum NoResult {}

/// A method's result: a message, or [`NoResult`].
pub trait Outcome: sealed::Outcome<Self::Output> {
    /// What the end of the call gives: `Response<Received<T>>`, or `()`.
    type Output;
}

mod sealed {
    use super::{Bytes, Format, Framing, Response, Status};

    pub trait Outcome<Output> {
        /// That of a server's stream of items which ends in this.
        const FRAMING: Framing;

        fn verified(response: Response<Option<Bytes>>, format: &Format) -> Result<Output, Status>;
    }
}

impl Outcome for NoResult {
    type Output = ();
}

impl sealed::Outcome<()> for NoResult {
    const FRAMING: Framing = Framing::Items;

    fn verified(response: Response<Option<Bytes>>, format: &Format) -> Result<(), Status> {
        match response.get_ref() {
            Some(message) => format.receive_nothing(message),
            None => Ok(()),
        }
    }
}

impl<T: Message> Outcome for T {
    type Output = Response<Received<T>>;
}

impl<T: Message> sealed::Outcome<Response<Received<T>>> for T {
    const FRAMING: Framing = Framing::ItemsThenResult;

    fn verified(
        response: Response<Option<Bytes>>,
        format: &Format,
    ) -> Result<Response<Received<T>>, Status> {
        let (head, message) = response.split();
        Ok(Response::from_head(head, format.receive(message.unwrap_or_default())?))
    }
}

/// Waits for the end of the call, and verifies its result.
pub async fn finish<R: Outcome>(inbox: Inbox) -> Result<R::Output, Status> {
    let format = *inbox.format();
    R::verified(inbox.finish().await?, &format)
}
