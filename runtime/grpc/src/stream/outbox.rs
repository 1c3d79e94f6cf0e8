//! The queue between a sender and the connection. It is bounded in bytes, not in messages.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Waker;

use bytes::Bytes;
use tokio::sync::Semaphore;
use tonic::CancellationHandle;

use crate::status::Status;

/// How many bytes may wait. A larger message waits alone.
const CAPACITY: usize = 64 << 10;

/// A handle on the queue.
#[derive(Clone)]
pub struct Outbox(Arc<Shared>);

struct Shared {
    room: Semaphore,
    state: Mutex<State>,
    /// What resets a client's stream. A server's is ended by its status.
    cancellation: Option<CancellationHandle>,
    /// How many small frames have gone out since the peer last sent a message.
    unanswered: AtomicU32,
}

#[derive(Default)]
struct State {
    messages: VecDeque<Bytes>,
    bytes: usize,
    /// Why no more can be sent.
    closed: Option<Status>,
    reader: Option<Waker>,
}

pub enum Taken {
    Messages,
    NothingYet,
    End,
}

impl Outbox {
    pub fn new(cancellation: Option<CancellationHandle>) -> Self {
        let (room, state, unanswered) = (Semaphore::new(CAPACITY), Mutex::default(), 0.into());
        Self(Arc::new(Shared { room, state, cancellation, unanswered }))
    }

    /// Waits for room, and adds `message`.
    pub async fn push(&self, message: Bytes) -> Result<(), Status> {
        // This fails only once the queue is closed, and the state says why.
        if let Ok(room) = self.0.room.acquire_many(weight(&message) as u32).await {
            room.forget();
        }
        let mut state = self.state();
        if let Some(status) = &state.closed {
            return Err(status.clone());
        }
        state.bytes += message.len();
        state.messages.push_back(message);
        wake_reader(state);
        Ok(())
    }

    /// Ends the stream after what is waiting. Senders get the first `status` that it is given.
    pub fn close(&self, status: Status) {
        let mut state = self.state();
        state.closed.get_or_insert(status);
        self.0.room.close();
        wake_reader(state);
    }

    /// Closes the queue so that a server cannot take the items so far for all of them.
    pub fn cancel(&self, status: Status) {
        if let Some(cancellation) = self.0.cancellation.clone() {
            cancellation.cancel();
        }
        self.close(status);
    }

    /// Moves what is waiting to `batch`, which is empty, if it is the last or has `least` bytes.
    pub fn take(&self, batch: &mut VecDeque<Bytes>, least: usize, waker: &Waker) -> Taken {
        let mut state = self.state();
        if state.closed.is_none() && (state.messages.is_empty() || state.bytes < least) {
            state.reader = Some(waker.clone());
            return Taken::NothingYet;
        }
        std::mem::swap(batch, &mut state.messages);
        state.bytes = 0;
        drop(state);
        self.0.room.add_permits(batch.iter().map(weight).sum());
        if batch.is_empty() { Taken::End } else { Taken::Messages }
    }

    pub fn note_small_frame(&self) {
        let count = self.unanswered().saturating_add(1);
        self.0.unanswered.store(count, Ordering::Relaxed);
    }

    pub fn note_answer(&self) {
        self.0.unanswered.store(0, Ordering::Relaxed);
    }

    pub fn unanswered(&self) -> u32 {
        self.0.unanswered.load(Ordering::Relaxed)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Closes the queue when it is dropped. In an `Arc`, it does so when its last owner goes.
pub struct KeepOpen(pub Outbox);

impl Drop for KeepOpen {
    fn drop(&mut self) {
        self.0.close(call_has_ended());
    }
}

pub fn call_has_ended() -> Status {
    Status::cancelled("the call has ended, and takes no more items")
}

fn weight(message: &Bytes) -> usize {
    (size_of::<Bytes>() + message.len()).min(CAPACITY)
}

fn wake_reader(mut state: MutexGuard<'_, State>) {
    let reader = state.reader.take();
    drop(state);
    if let Some(reader) = reader {
        reader.wake();
    }
}
