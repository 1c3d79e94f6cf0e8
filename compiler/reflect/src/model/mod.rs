//! What reading and writing need to know of a schema, worked out once.

mod bounds;
mod build;
mod members;
mod record;
mod shape;
mod shapes;
mod sizes;
mod tables;

pub use build::build;
pub use members::Members;
pub use record::{Absence, Record, Slot};
pub use shape::{Form, Shape, ShapeId};
pub use tables::Model;
