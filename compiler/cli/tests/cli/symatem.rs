use specc_test_support::Tree;

use crate::{piped, saved_ways, specc};

const OLD: &str =
    r#"{"symbols":[-5,0,[true,null,[0,0,8]]],"dataSource":{"data":"16"},"dataRestore":{}}"#;
const NEW: &str = r#"{"symbols":[-5,0,[true,[-5,1,[-5,1]],[0,0,16]],1,[true]],"dataSource":{"data":"1626"},"dataRestore":{}}"#;

#[test]
fn diffs_are_found_applied_reverted_and_squashed() {
    let tree = Tree::new(&[("old", OLD), ("new", NEW)]);
    specc(&tree, "symatem diff old new -o change").bytes();
    assert_eq!(specc(&tree, "symatem apply old change --strict").text(), NEW);
    assert_eq!(specc(&tree, "symatem revert new change").text(), OLD);
    assert_eq!(specc(&tree, "symatem squash old change").text(), NEW);
    specc(&tree, "symatem show change").ends(0, "+ bits 8..16: \"b\"");
    specc(&tree, "symatem apply new change -o old")
        .ends(1, "change: 4:1 is to be created, but exists");
    assert_eq!(tree.read("old"), OLD.as_bytes());
    for saved in saved_ways(&specc(&tree, "symatem fmt --lines new").text().replace(',', ", ")) {
        assert_eq!(piped(&tree, "symatem fmt", saved).text(), NEW);
    }
}

#[test]
fn keys_are_private_kept_and_required() {
    let tree = Tree::new(&[("new", NEW), ("taken.pub", "")]);
    for arguments in ["signing -o me", "signing -o other", "encryption -o secret"] {
        assert_eq!(specc(&tree, &format!("symatem keygen --kind {arguments}")).text(), "");
    }
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&tree.path("me").metadata().unwrap()) & 0o777,
        0o600
    );
    let key = tree.read("me");
    specc(&tree, "symatem keygen --kind encryption -o me").ends(1, "never overwritten");
    specc(&tree, "symatem keygen --kind signing -o taken").ends(1, "never overwritten");
    specc(&tree, "symatem pack new --sign me -o me").ends(1, "never overwritten");
    tree.write("a.spec", "");
    assert_eq!(
        specc(&tree, "breaking a.spec --against me").stderr.lines().next(),
        Some("error: me is not a lock file")
    );
    assert!(tree.read("me") == key && !tree.path("taken").exists());

    specc(&tree, "symatem pack new --compress --encrypt secret --sign me -o packed").bytes();
    assert_eq!(specc(&tree, "symatem unpack packed --decrypt secret --verify me.pub").text(), NEW);
    specc(&tree, "symatem unpack packed --decrypt secret --verify other.pub")
        .ends(1, "signature is wrong");
    specc(&tree, "symatem unpack packed --decrypt me").ends(1, "this file has `signing-key`");
}
