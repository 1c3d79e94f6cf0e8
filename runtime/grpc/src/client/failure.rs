//! Giving what goes wrong on a client's side the code that gRPC has for it.

use std::error::Error;

use tonic::{Code, TimeoutExpired};

use crate::deadline::{self, Deadline};
use crate::status::Status;

/// The status of a call that failed before its response began.
pub fn of_head(status: tonic::Status, deadline: Deadline) -> Status {
    let is_of_connection = caused_by::<tonic::transport::Error>(&status);
    corrected(status, deadline, is_of_connection)
}

/// The status of a call whose response failed before its trailers came.
pub fn of_body(status: tonic::Status, deadline: Deadline) -> Status {
    match status.code() {
        // This is what tonic makes of a message that is too large.
        Code::OutOfRange => Status::resource_exhausted(status.message()),
        _ => corrected(status, deadline, true),
    }
}

fn corrected(status: tonic::Status, deadline: Deadline, is_of_connection: bool) -> Status {
    match (status.code(), status.source()) {
        // Whichever side notices the deadline first resets the stream.
        (Code::Cancelled, _) if deadline.has_passed() || caused_by::<TimeoutExpired>(&status) => {
            deadline::exceeded()
        }
        (Code::Unknown | Code::Unavailable, Some(cause)) if is_of_connection => {
            Status::caused_by(Code::Unavailable, cause)
        }
        _ => status.into(),
    }
}

fn caused_by<E: Error + 'static>(status: &tonic::Status) -> bool {
    std::iter::successors(status.source(), |&cause| cause.source()).any(|cause| cause.is::<E>())
}
