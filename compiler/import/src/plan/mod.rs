//! Deciding the module, the name and the tag of everything.

mod modules;
mod names;
mod required;
mod tags;

pub use modules::{Modules, module_path};
pub use names::{Name, Names, flattened, has_bool_keys};
pub use required::endless_required_fields;
pub use tags::Tags;
