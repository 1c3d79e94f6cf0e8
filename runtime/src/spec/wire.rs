//! The three wires, as types.

#![allow(missing_docs)]

use core::fmt::Debug;
use core::hash::Hash;

pub use specc_wire::{Kind, WireId};

/// One of Spec's three tables of type codes. Nothing in the bytes says which one wrote them.
pub trait Wire: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {
    #[doc(hidden)]
    const ID: WireId;
}

/// A generated type, which has only one wire.
pub trait OnWire {
    type Wire: Wire;
}

/// The `spec` wire: the published table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spec;

/// The `go` wire: the Go library from February 2023 to February 2026.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Go;

/// The `baseproto` wire: the Go library's renamed successor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Baseproto;

impl Wire for Spec {
    const ID: WireId = WireId::Spec;
}

impl Wire for Go {
    const ID: WireId = WireId::Go;
}

impl Wire for Baseproto {
    const ID: WireId = WireId::Baseproto;
}
