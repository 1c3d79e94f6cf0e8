//! The body of a request whose one message is known from the start.

use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http_body::Frame;
use tonic::body::Body;

type Next = Option<Result<Frame<Bytes>, tonic::Status>>;

/// It reads one frame ahead, so that the message's own frame can end the stream. tonic's body tells
/// its end only afterwards, which costs both sides an empty frame of HTTP/2.
pub struct WholeBody {
    body: Body,
    ahead: Poll<Next>,
}

impl WholeBody {
    pub fn wrap(body: Body) -> Body {
        Body::new(Self { body, ahead: Poll::Pending })
    }
}

impl http_body::Body for WholeBody {
    type Data = Bytes;
    type Error = tonic::Status;

    fn poll_frame(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Next> {
        let next = match std::mem::replace(&mut self.ahead, Poll::Pending) {
            Poll::Ready(next) => next,
            Poll::Pending => ready!(Pin::new(&mut self.body).poll_frame(cx)),
        };
        if let Some(Ok(_)) = next {
            self.ahead = Pin::new(&mut self.body).poll_frame(cx);
        }
        Poll::Ready(next)
    }

    fn is_end_stream(&self) -> bool {
        matches!(self.ahead, Poll::Ready(None))
    }
}
