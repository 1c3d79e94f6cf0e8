//! The editor's files and the disk's, grouped into projects and kept analysed.

mod disk;
mod locks;
mod overlay;
mod project;
mod roots;
mod state;
mod view;

pub use locks::LockFile;
pub use project::Project;
pub use state::Workspace;
pub use view::{Locator, View};
