//! What tonic sends for a call: its messages, and then its status.

use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::future::BoxFuture;
use futures_util::{Stream, StreamExt};
use tonic::Code;

use crate::metadata;
use crate::response::Response;
use crate::status::Status;
use crate::stream::drain::Drain;

/// Percent-encoding can triple a message, and peers refuse 8 KiB of headers.
const LONGEST_STATUS_MESSAGE: usize = 2000;

/// How a handler ended: with its last message, if there is one, or with a failure.
pub type Ending = Result<Response<Option<Bytes>>, Status>;

pub enum Answers {
    /// To drop `ending` drops the handler.
    Items {
        drain: Drain,
        ending: BoxFuture<'static, Ending>,
    },
    Last {
        message: Option<Bytes>,
        trailers: Option<tonic::Status>,
    },
}

impl Answers {
    pub fn one(message: Bytes) -> Self {
        Self::Last { message: Some(message), trailers: None }
    }

    fn after_items(ending: Ending) -> Self {
        match ending {
            Ok(response) => {
                let (head, message) = response.split();
                let (mut metadata, ..) = head.into_parts();
                metadata::forget_body(&mut metadata);
                // A status is the only way to give tonic trailers.
                let trailers = Some(tonic::Status::with_metadata(Code::Ok, "", metadata));
                Self::Last { message, trailers }
            }
            Err(status) => Self::Last { message: None, trailers: Some(sendable(status)) },
        }
    }
}

impl Stream for Answers {
    type Item = Result<Bytes, tonic::Status>;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        loop {
            match this {
                Self::Items { drain, ending } => match ready!(drain.poll_next_unpin(cx)) {
                    Some(item) => return Poll::Ready(Some(Ok(item))),
                    None => *this = Self::after_items(ready!(ending.as_mut().poll(cx))),
                },
                Self::Last { message, trailers } => {
                    return Poll::Ready(match message.take() {
                        Some(message) => Some(Ok(message)),
                        None => trailers.take().map(Err),
                    });
                }
            }
        }
    }
}

/// A failure, in a form that reaches the client and cannot pass for success.
pub fn sendable(mut status: Status) -> tonic::Status {
    metadata::forget_body(status.metadata_mut());
    if status.code() != Code::Ok && status.message().len() <= LONGEST_STATUS_MESSAGE {
        return status.into();
    }
    let code = if status.code() == Code::Ok { Code::Unknown } else { status.code() };
    let (details, metadata) = (status.details().to_vec().into(), status.metadata().clone());
    tonic::Status::with_details_and_metadata(code, shortened(status.message()), details, metadata)
}

/// Keeps both ends, since an error of the runtime has its path first and its cause last.
fn shortened(message: &str) -> String {
    const GAP: &str = " ... ";
    if message.len() <= LONGEST_STATUS_MESSAGE {
        return message.to_owned();
    }
    let half = (LONGEST_STATUS_MESSAGE - GAP.len()) / 2;
    let (mut head_end, mut tail_start) = (half, message.len() - half);
    while !message.is_char_boundary(head_end) {
        head_end -= 1;
    }
    while !message.is_char_boundary(tail_start) {
        tail_start += 1;
    }
    [&message[..head_end], GAP, &message[tail_start..]].concat()
}
