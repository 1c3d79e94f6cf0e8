//! The two directions of a call's items, as bytes and with their types.

pub mod calls;
pub mod drain;
pub mod inbox;
pub mod outbox;
pub mod outcome;
pub mod receiver;
pub mod sender;
