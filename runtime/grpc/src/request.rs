//! A call's input, with its metadata and deadline.

use std::net::SocketAddr;
use std::ops::Deref;
use std::time::Duration;

use tonic::Extensions;
use tonic::metadata::MetadataMap;

use crate::deadline::{self, Deadline, LONGEST_TIMEOUT};

/// The input of a call, with its metadata. It dereferences to the input.
///
/// A handler is given one. A client takes one where a call needs metadata or a timeout of its own,
/// and otherwise takes the input alone. `From` converts to and from tonic's.
///
/// ```
/// use std::time::Duration;
///
/// let mut request = specc_grpc::Request::new("the input");
/// request.metadata_mut().insert("authorization", "Bearer 1234".parse()?);
/// request.set_timeout(Duration::from_secs(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Request<T> {
    inner: tonic::Request<T>,
    /// Set once a call's time has begun to run.
    deadline: Deadline,
}

impl<T> Request<T> {
    /// A request with no metadata and no timeout.
    pub fn new(message: T) -> Self {
        tonic::Request::new(message).into()
    }

    /// The input.
    pub fn get_ref(&self) -> &T {
        self.inner.get_ref()
    }

    /// The input, to change it.
    pub fn get_mut(&mut self) -> &mut T {
        self.inner.get_mut()
    }

    /// Gives up all but the input.
    pub fn into_inner(self) -> T {
        self.inner.into_inner()
    }

    /// Changes the input, and keeps the metadata and the deadline.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Request<U> {
        let (metadata, extensions, message) = self.inner.into_parts();
        let inner = tonic::Request::from_parts(metadata, extensions, change(message));
        Request { inner, deadline: self.deadline }
    }

    /// The request's headers.
    pub fn metadata(&self) -> &MetadataMap {
        self.inner.metadata()
    }

    /// The request's headers, to change them.
    pub fn metadata_mut(&mut self) -> &mut MetadataMap {
        self.inner.metadata_mut()
    }

    /// What interceptors and layers have attached.
    pub fn extensions(&self) -> &Extensions {
        self.inner.extensions()
    }

    /// What interceptors and layers will find attached.
    pub fn extensions_mut(&mut self) -> &mut Extensions {
        self.inner.extensions_mut()
    }

    /// Gives the whole call, streams included, this long from when it is made. After that it fails
    /// with `DEADLINE_EXCEEDED`, and the server drops its handler.
    pub fn set_timeout(&mut self, timeout: Duration) {
        self.inner.set_timeout(timeout.min(LONGEST_TIMEOUT));
        self.deadline = Deadline::default();
    }

    /// How long the call has left, if it has a deadline.
    ///
    /// A handler that passes its request on to a client passes this much time on with it.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.time_left().or_else(|| deadline::timeout_in(self.metadata()))
    }

    /// The client's address, if it came over TCP.
    pub fn remote_addr(&self) -> Option<SocketAddr> {
        self.inner.remote_addr()
    }

    /// The address that the client connected to, if it came over TCP.
    pub fn local_addr(&self) -> Option<SocketAddr> {
        self.inner.local_addr()
    }

    /// The client's certificates, if the server asked for them.
    #[cfg(feature = "tls")]
    pub fn peer_certs(
        &self,
    ) -> Option<std::sync::Arc<Vec<tonic::transport::CertificateDer<'static>>>> {
        self.inner.peer_certs()
    }

    /// A request that has just arrived, so that its time runs from now.
    pub(crate) fn arrived(inner: tonic::Request<T>) -> Self {
        Self { deadline: Deadline::after(deadline::timeout_in(inner.metadata())), inner }
    }

    pub(crate) fn deadline(&self) -> Deadline {
        self.deadline
    }

    pub(crate) fn remove_deadline(&mut self) {
        self.metadata_mut().remove(deadline::TIMEOUT_HEADER);
        self.deadline = Deadline::default();
    }

    pub(crate) fn split(self) -> (Request<()>, T) {
        let (metadata, extensions, message) = self.inner.into_parts();
        let inner = tonic::Request::from_parts(metadata, extensions, ());
        (Request { inner, deadline: self.deadline }, message)
    }
}

impl<T: Clone> Clone for Request<T> {
    fn clone(&self) -> Self {
        let (metadata, extensions) = (self.metadata().clone(), self.extensions().clone());
        let inner = tonic::Request::from_parts(metadata, extensions, self.get_ref().clone());
        Self { inner, deadline: self.deadline }
    }
}

impl<T> Deref for Request<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.get_ref()
    }
}

impl<T> From<tonic::Request<T>> for Request<T> {
    fn from(inner: tonic::Request<T>) -> Self {
        Self { inner, deadline: Deadline::default() }
    }
}

impl<T> From<Request<T>> for tonic::Request<T> {
    fn from(mut request: Request<T>) -> Self {
        if let Some(left) = request.deadline.time_left() {
            request.set_timeout(left);
        }
        request.inner
    }
}
