//! The connection's end of an [`Outbox`].
//!
//! tonic makes one HTTP/2 frame of the messages that are ready together. The crate h2 takes a few
//! thousand unread frames of under 256 bytes for an attack, and closes the connection with all its
//! calls. So a quick sender of small items would break on a slow reader, unless they are gathered.

use std::collections::VecDeque;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use bytes::Bytes;
use futures_util::Stream;
use tokio::time::{Sleep, sleep};

use super::outbox::{KeepOpen, Outbox, Taken};

const SMALL_FRAME: usize = 256;

/// Small frames go out at once, unless the peer has said nothing during this many.
const MOST_UNANSWERED: u32 = 64;

/// After that, this is the least time from one small frame to the next.
const PAUSE: Duration = Duration::from_millis(1);

pub struct Drain {
    open: Arc<KeepOpen>,
    batch: VecDeque<Bytes>,
    /// What has been given out since the last `Pending`, which is where tonic ends a frame.
    frame_bytes: usize,
    pause: Option<Pin<Box<Sleep>>>,
}

impl Drain {
    pub fn new(outbox: Outbox) -> Self {
        let open = Arc::new(KeepOpen(outbox));
        Self { open, batch: VecDeque::new(), frame_bytes: 0, pause: None }
    }

    /// Keeps senders from seeing the stream end before its owner has learnt why it did.
    pub fn keep_open(&self) -> Arc<KeepOpen> {
        self.open.clone()
    }

    /// How many bytes are worth a frame now.
    fn least_bytes(&mut self, cx: &mut Context<'_>) -> usize {
        if let Some(pause) = &mut self.pause
            && pause.as_mut().poll(cx).is_pending()
            && self.open.0.unanswered() > MOST_UNANSWERED
        {
            return SMALL_FRAME;
        }
        self.pause = None;
        0
    }

    fn end_frame(&mut self) {
        let outbox = &self.open.0;
        if (1..SMALL_FRAME).contains(&std::mem::take(&mut self.frame_bytes)) {
            outbox.note_small_frame();
            if outbox.unanswered() > MOST_UNANSWERED {
                // tonic sends the frame and polls again, and that starts the timer.
                self.pause = Some(Box::pin(sleep(PAUSE)));
            }
        }
    }
}

impl Stream for Drain {
    type Item = Bytes;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Bytes>> {
        let this = self.get_mut();
        loop {
            if let Some(message) = this.batch.pop_front() {
                this.frame_bytes = this.frame_bytes.saturating_add(message.len());
                this.pause = None;
                return Poll::Ready(Some(message));
            }
            let least = this.least_bytes(cx);
            match this.open.0.take(&mut this.batch, least, cx.waker()) {
                Taken::Messages => {}
                Taken::End => return Poll::Ready(None),
                Taken::NothingYet => {
                    this.end_frame();
                    return Poll::Pending;
                }
            }
        }
    }
}
