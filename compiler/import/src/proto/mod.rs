//! Reading `.proto` files.

mod clashes;
mod element;
mod errors;
mod file;
mod load;
mod options;
mod outline;
pub mod path;
mod places;
mod roots;
mod scopes;
mod skim;
mod tokens;

pub use clashes::{field_name, full_field_name};
pub use element::{Element, messages_of, real_oneof};
pub use file::ProtoFile;
pub use load::Protos;
pub use outline::Comment;
pub use roots::Roots;
pub use skim::Skimmed;
