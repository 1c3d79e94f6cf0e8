//! The bodies that a service's methods have until a server writes its own.

#![allow(missing_docs)]

use std::future::{Ready, ready};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::request::Request;
use crate::status::Status;

pub fn unwritten<T>() -> Ready<Result<T, Status>> {
    ready(Err(not_written()))
}

/// A oneway method returns nothing, so it speaks through its request, before it is first polled.
pub fn unwritten_oneway<T>(request: Request<T>) -> Ready<()> {
    if let Some(flag) = request.extensions().get::<Unwritten>() {
        flag.0.store(true, Ordering::Relaxed);
    }
    ready(())
}

#[derive(Clone, Default)]
pub struct Unwritten(Arc<AtomicBool>);

impl Unwritten {
    pub fn check(&self) -> Result<(), Status> {
        if self.0.load(Ordering::Relaxed) { Err(not_written()) } else { Ok(()) }
    }
}

fn not_written() -> Status {
    Status::unimplemented("the server does not implement this method")
}
