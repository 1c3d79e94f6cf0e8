//! The TypeScript backend. What it generates is tested in `runtime/typescript/test`, by programs
//! that read the modules and cases that are written here.

mod backend;
mod cases;
mod documents;
mod modules;
mod owned;
mod scalars;

use std::fs;
use std::process::Command;

use specc_test_support::repository;

#[test]
#[ignore = "needs ../shared, Node, Chromium, and `npm ci` in runtime/typescript"]
fn the_npm_package_passes_its_tests() {
    let package = repository().join("runtime/typescript");
    let generated = package.join("test/generated");
    for stale in [&generated, &package.join("build")] {
        if stale.exists() {
            fs::remove_dir_all(stale).unwrap();
        }
    }
    modules::write_all(&generated);
    cases::write_all(&generated.join("agreement"));

    let status = Command::new("npm").arg("test").current_dir(package).status();
    assert!(status.expect("npm is installed").success());
}
