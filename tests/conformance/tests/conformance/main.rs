//! The vectors of each format's reference implementation. They lie outside the repository, in
//! `../shared`, so these tests run only with `--ignored`.

#[cfg(has_vectors)]
mod common;
#[cfg(has_vectors)]
mod durable;
#[cfg(has_vectors)]
mod go_schemas;
#[cfg(has_vectors)]
mod layout;
#[cfg(has_vectors)]
mod spec;
#[cfg(has_vectors)]
mod symatem;
#[cfg(has_vectors)]
mod udxf;

#[test]
#[ignore = "needs ../shared"]
fn the_vectors_are_there() {
    assert!(
        std::path::Path::new(env!("SHARED")).join("vectors").is_dir(),
        "{} has no vectors",
        env!("SHARED")
    );
}
