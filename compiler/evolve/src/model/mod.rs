//! All that matters for compatibility, in a form that both schemas and lock files can give.

mod capture;
mod entries;
mod rules;
mod snapshot;
mod spelling;
mod ty;

pub use capture::{Paths, capture, full_name, locked_path};
pub use entries::{
    Constant, Durable, Layout, LayoutEnum, LayoutKind, Method, Module, Presence, Reply, Role, Row,
    Rows, Service, SpecKind, SpecType, State,
};
pub use rules::{Bounds, Limits, Literal, Number, Rules, Slot};
pub use snapshot::{Snapshot, Version, last_segment, module_of, short};
pub use spelling::{Dialect, eat, escaped, to_hex, unescaped};
pub use ty::{Renames, Ty, renamed};
