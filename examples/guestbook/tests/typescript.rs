//! Builds the page as the example's instructions do, and tries it in a browser.

use std::process::Command;

#[test]
#[ignore = "needs Node, Chromium, and `npm ci` in runtime/typescript and in web"]
fn the_page_and_the_server_read_each_other() {
    for words in [&["npm", "run", "build"][..], &["node", "--test", "page.test.js"]] {
        let status = Command::new(words[0])
            .args(&words[1..])
            .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/web"))
            .env("GUESTBOOK", env!("CARGO_BIN_EXE_guestbook"))
            .status();
        assert!(status.expect("Node is installed").success(), "{words:?}");
    }
}
