//! What may be typed at the cursor.

mod context;
mod cursor;
mod list;
mod offers;
mod typing;

pub use offers::complete;
pub use typing::while_typing;
