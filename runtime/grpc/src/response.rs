//! A call's result, with its metadata.

use std::fmt;
use std::ops::Deref;
use std::sync::OnceLock;

use bytes::Bytes;
use specc_runtime::{Encoded, Limits, Message};
use tonic::Extensions;
use tonic::metadata::MetadataMap;

use crate::format::Received;
use crate::scratch;

/// The result of a call, with its metadata. It dereferences to the result.
///
/// A handler returns a `Response<T>`, and a client is given a `Response<Received<T>>`. A proxy turns
/// the second into the first with `into`. `From` also converts to and from tonic's.
pub struct Response<T> {
    head: tonic::Response<()>,
    content: Content<T>,
}

enum Content<T> {
    Value(T),
    Encoded(Unread<T>),
}

/// Bytes that are decoded only if the handler itself looks at them.
struct Unread<T> {
    bytes: Bytes,
    decode: fn(&[u8]) -> specc_runtime::Result<T>,
    decoded: OnceLock<Box<T>>,
}

impl<T> Unread<T> {
    fn decode(&self) -> T {
        (self.decode)(&self.bytes).expect("the bytes of `Response::encoded` should decode")
    }
}

impl<T> Response<T> {
    /// A response with no metadata.
    pub fn new(message: T) -> Self {
        Self::from_head(tonic::Response::new(()), message)
    }

    /// The result.
    pub fn get_ref(&self) -> &T {
        match &self.content {
            Content::Value(value) => value,
            Content::Encoded(unread) => unread.decoded.get_or_init(|| Box::new(unread.decode())),
        }
    }

    /// The result, to change it.
    pub fn get_mut(&mut self) -> &mut T {
        if let Content::Encoded(unread) = &self.content {
            self.content = Content::Value(unread.decode());
        }
        match &mut self.content {
            Content::Value(value) => value,
            Content::Encoded(_) => unreachable!("it has just been decoded"),
        }
    }

    /// Gives up all but the result.
    pub fn into_inner(self) -> T {
        self.split().1
    }

    /// Changes the result, and keeps the metadata.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Response<U> {
        let (head, message) = self.split();
        Response::from_head(head, change(message))
    }

    /// The response's headers and trailers.
    pub fn metadata(&self) -> &MetadataMap {
        self.head.metadata()
    }

    /// The metadata to send. It goes in the headers, or in the trailers if items went before it.
    pub fn metadata_mut(&mut self) -> &mut MetadataMap {
        self.head.metadata_mut()
    }

    /// What layers have attached.
    pub fn extensions(&self) -> &Extensions {
        self.head.extensions()
    }

    /// What layers will find attached.
    pub fn extensions_mut(&mut self) -> &mut Extensions {
        self.head.extensions_mut()
    }

    pub(crate) fn from_head(head: tonic::Response<()>, message: T) -> Self {
        Self { head, content: Content::Value(message) }
    }

    pub(crate) fn split(self) -> (tonic::Response<()>, T) {
        match self.content {
            Content::Value(value) => (self.head, value),
            Content::Encoded(unread) => (self.head, unread.decode()),
        }
    }
}

impl<T: Message> Response<T> {
    /// A response whose bytes are sent as they are: a [`Received`], or what a writer has made.
    ///
    /// # Panics
    ///
    /// Sending it never decodes it. To look at its result does, and panics if that fails, so read
    /// `message` first where there is a need to.
    pub fn encoded<B: AsRef<[u8]> + Send + 'static>(message: Encoded<T, B>) -> Self {
        let bytes = Bytes::from_owner(message.into_inner());
        let unread = Unread { bytes, decode: T::decode, decoded: OnceLock::new() };
        Self { head: tonic::Response::new(()), content: Content::Encoded(unread) }
    }

    pub(crate) fn encode(self, limits: Limits) -> specc_runtime::Result<Response<Bytes>> {
        let bytes = match self.content {
            Content::Value(value) => scratch::written(limits, |buffer| value.encode(buffer))?,
            Content::Encoded(unread) => unread.bytes,
        };
        Ok(Response::from_head(self.head, bytes))
    }
}

impl<T> Deref for Response<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.get_ref()
    }
}

/// Passes a client's response on, with its metadata, without decoding it.
impl<T: Message> From<Response<Received<T>>> for Response<T> {
    fn from(response: Response<Received<T>>) -> Self {
        let (head, received) = response.split();
        Self { head, ..Self::encoded(received) }
    }
}

impl<T> From<tonic::Response<T>> for Response<T> {
    fn from(response: tonic::Response<T>) -> Self {
        let (metadata, message, extensions) = response.into_parts();
        Self::from_head(tonic::Response::from_parts(metadata, (), extensions), message)
    }
}

impl<T> From<Response<T>> for tonic::Response<T> {
    fn from(response: Response<T>) -> Self {
        let (head, message) = response.split();
        let (metadata, (), extensions) = head.into_parts();
        Self::from_parts(metadata, message, extensions)
    }
}

impl<T: fmt::Debug> fmt::Debug for Response<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Response");
        match &self.content {
            Content::Value(value) => out.field("message", value),
            Content::Encoded(unread) => out.field("encoded_bytes", &unread.bytes.len()),
        };
        out.field("metadata", self.metadata()).finish_non_exhaustive()
    }
}
