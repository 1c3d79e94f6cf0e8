//! The generated code that the tests use.

pub mod schemas {
    specc_runtime::include_generated!();
}

/// Generated apart, on top of modules of [`schemas`].
pub mod downstream {
    specc_runtime::include_generated!("downstream");
}
