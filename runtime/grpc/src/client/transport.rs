//! What carries a client's calls. Its type is erased, so that a generated client has no parameter.

use futures_util::future::BoxFuture;
use tonic::body::Body;
use tonic::client::GrpcService;

use sealed::BoxError;

/// What a client can be made of: tonic's `Channel`, one that is wrapped in interceptors or tower
/// layers, or a generated server, which is then called with no socket.
pub trait Transport: sealed::Transport {}

pub(crate) mod sealed {
    use super::{Body, BoxFuture};

    pub type BoxError = Box<dyn std::error::Error + Send + Sync>;

    pub trait Transport: Send + Sync + 'static {
        fn send(
            &self,
            request: http::Request<Body>,
        ) -> BoxFuture<'static, Result<http::Response<Body>, BoxError>>;
    }
}

impl<T> Transport for T
where
    T: GrpcService<Body, Future: Send> + Clone + Send + Sync + 'static,
    T::ResponseBody: http_body::Body<Data = bytes::Bytes, Error: Into<BoxError>> + Send + 'static,
{
}

impl<T> sealed::Transport for T
where
    T: GrpcService<Body, Future: Send> + Clone + Send + Sync + 'static,
    T::ResponseBody: http_body::Body<Data = bytes::Bytes, Error: Into<BoxError>> + Send + 'static,
{
    fn send(
        &self,
        request: http::Request<Body>,
    ) -> BoxFuture<'static, Result<http::Response<Body>, BoxError>> {
        let mut service = self.clone();
        Box::pin(async move {
            std::future::poll_fn(|cx| service.poll_ready(cx).map_err(Into::into)).await?;
            let response = service.call(request).await.map_err(Into::into)?;
            Ok(response.map(Body::new))
        })
    }
}
