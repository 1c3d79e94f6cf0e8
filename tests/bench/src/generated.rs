//! What specc and the peers generate from the schemas.

#![allow(clippy::all, unused)]

specc_runtime::include_generated!();
include!(concat!(env!("OUT_DIR"), "/flat.rs"));

pub mod go {
    specc_runtime::include_generated!("go");
}

pub use buffa_modules::proto as buffa_proto;

mod buffa_modules {
    include!(concat!(env!("OUT_DIR"), "/buffa/mod.rs"));
}

pub mod proto {
    include!(concat!(env!("OUT_DIR"), "/proto.rs"));
}
