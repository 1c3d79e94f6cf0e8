//! What build.rs generates from the schemas.

specc_runtime::include_generated!();
