//! What can be sent where a method has a `T`.

use bytes::Bytes;
use specc_runtime::{Encoded, Limits, Message, Result};

use crate::request::Request;
use crate::scratch;

/// What can be sent as a `T`: the value, its [`Encoded`] or [`Received`](crate::Received) bytes,
/// or a reference to either. Bytes are sent as they are.
pub trait Payload<T>: sealed::Payload<T> {}

/// What a client's method takes: a [`Payload`], alone or in a [`Request`].
pub trait IntoRequest<T>: sealed::IntoRequest<T> {}

pub(crate) mod sealed {
    use super::{Bytes, Limits, Request, Result};

    pub trait Payload<T> {
        fn into_message(self, limits: Limits) -> Result<Bytes>;
    }

    pub trait IntoRequest<T> {
        fn into_encoded_request(self, limits: Limits) -> Result<Request<Bytes>>;
    }
}

impl<T: Message> sealed::Payload<T> for &T {
    fn into_message(self, limits: Limits) -> Result<Bytes> {
        scratch::written(limits, |buffer| T::encode(self, buffer))
    }
}

impl<T: Message> sealed::Payload<T> for T {
    fn into_message(self, limits: Limits) -> Result<Bytes> {
        scratch::written(limits, |buffer| self.encode(buffer))
    }
}

impl<T, B: AsRef<[u8]>> sealed::Payload<T> for &Encoded<T, B> {
    fn into_message(self, _: Limits) -> Result<Bytes> {
        Ok(Bytes::copy_from_slice(self.as_bytes()))
    }
}

impl<T, B: AsRef<[u8]> + Send + 'static> sealed::Payload<T> for Encoded<T, B> {
    fn into_message(self, _: Limits) -> Result<Bytes> {
        Ok(Bytes::from_owner(self.into_inner()))
    }
}

/// One impl over every `Payload` would overlap those for requests.
macro_rules! payloads {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        impl<$($generics)*> Payload<T> for $ty {}

        impl<$($generics)*> IntoRequest<T> for $ty {}

        impl<$($generics)*> sealed::IntoRequest<T> for $ty {
            fn into_encoded_request(self, limits: Limits) -> Result<Request<Bytes>> {
                Ok(Request::new(sealed::Payload::<T>::into_message(self, limits)?))
            }
        }
    )*};
}

payloads! {
    [T: Message] T;
    [T: Message] &T;
    [T, B: AsRef<[u8]> + Send + 'static] Encoded<T, B>;
    [T, B: AsRef<[u8]>] &Encoded<T, B>;
}

impl<T: Message, P: Payload<T>> IntoRequest<T> for Request<P> {}

impl<T: Message, P: Payload<T>> sealed::IntoRequest<T> for Request<P> {
    fn into_encoded_request(self, limits: Limits) -> Result<Request<Bytes>> {
        let (head, payload) = self.split();
        let message = payload.into_message(limits)?;
        Ok(head.map(|()| message))
    }
}
