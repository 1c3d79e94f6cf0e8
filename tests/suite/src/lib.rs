//! The generated code that the tests use.

pub mod schemas {
    specc_runtime::include_generated!();
}

/// Generated apart, on top of modules of [`schemas`].
pub mod downstream {
    specc_runtime::include_generated!("downstream");
}

/// Types that only the tests of serde use.
pub mod for_serde {
    specc_runtime::include_generated!("serde");
}
