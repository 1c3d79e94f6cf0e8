//! A user's program, written against release 0.1. Every later release must build and run it.
//!
//! Generated types live in the user's crate, so this one adds methods and impls of its own to
//! them. It does so twice: to the code that 0.1 generated, and to what is generated today.

#![cfg(test)]

mod compiler;
mod own_traits;

mod checked_in {
    include!("../../generated.rs");
    include!("additions.rs");
    include!("uses.rs");
}

mod fresh {
    specc_runtime::include_generated!();
    include!("additions.rs");
    include!("uses.rs");
}
