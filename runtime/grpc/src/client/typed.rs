//! The calls of a generated client, one for each kind of method.

#![allow(missing_docs)]

use bytes::Bytes;
use specc_runtime::Message;

use super::stub::{Client, Stub};
use crate::payload::{IntoRequest, Payload};
use crate::request::Request;
use crate::status::Status;
use crate::stream::calls::{Duplex, Upload};
use crate::stream::inbox::Framing;
use crate::stream::outcome::{self, Outcome};
use crate::stream::receiver::Receiver;
use crate::stream::sender::Sender;

/// A request whose input, if the method has one, has been encoded.
type Input = Result<Request<Option<Bytes>>, Status>;

impl Client {
    pub fn input<T>(&self, request: impl IntoRequest<T>) -> Input {
        Ok(request.into_encoded_request(self.format().limits)?.map(Some))
    }

    pub fn no_input(&self) -> Input {
        Ok(Request::new(None))
    }

    pub fn step_input<T>(&self, input: impl Payload<T>) -> Input {
        Ok(Request::new(Some(input.into_message(self.format().limits)?)))
    }

    pub fn step<S: Stub>(&self, method: &'static str, input: Input) -> S {
        S::from_client(self.stepped(method, input.map(Request::into_inner)))
    }

    pub async fn unary<R: Outcome>(
        &self,
        method: &'static str,
        input: Input,
    ) -> Result<R::Output, Status> {
        outcome::finish::<R>(self.call(method, input?, Framing::Result).await?).await
    }

    pub async fn download<T: Message, R: Outcome>(
        &self,
        method: &'static str,
        input: Input,
    ) -> Result<Receiver<T, R>, Status> {
        Ok(Receiver::new(self.call(method, input?, R::FRAMING).await?))
    }

    pub fn upload<T, R: Outcome>(
        &self,
        method: &'static str,
        input: Input,
    ) -> Result<Upload<T, R>, Status> {
        let (sender, inbox) = self.stream(method, input?, Framing::Result)?;
        Ok(Upload::new(Sender::new(sender), inbox))
    }

    pub fn duplex<S, T: Message, R: Outcome>(
        &self,
        method: &'static str,
        input: Input,
    ) -> Result<Duplex<S, T, R>, Status> {
        let (sender, inbox) = self.stream(method, input?, R::FRAMING)?;
        Ok(Duplex::new(Sender::new(sender), Receiver::new(inbox)))
    }
}
