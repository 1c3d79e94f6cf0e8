use specc_test_support::Tree;

use crate::{SHOP, piped, specc};

const SPOTS: &str = r#"{ "a0000000-0000-4000-8000-000000000001": { "name": "Spot", "layout": { "X": "Int8", "Y": "Int8" } },
    "a0000000-0000-4000-8000-000000000002": { "name": "Spot[]" } }"#;

#[test]
fn select_prints_one_part() {
    let tree = Tree::new(&[("shop/a.spec", SHOP), ("geo/a.layout", "entity P { x Byte }")]);
    let bytes = piped(&tree, "encode -s shop -t Order", r#"{"id":3,"note":"a"}"#).bytes();
    assert_eq!(piped(&tree, "decode -s shop -t Order --select note", &bytes).text(), "\"a\"\n");
    assert_eq!(piped(&tree, "decode --select [1].uint64", &bytes).text(), "3\n");
    specc(&tree, "decode -s shop -t Order --frames --select nte").ends(1, "did you mean `note`?");
    specc(&tree, "decode --select id --to udxf-text").ends(2, "only JSON");
    piped(&tree, "decode -s geo -t P --select x", [0, 0, 0, 1, 5]).ends(1, "`--frames`");
}

#[test]
fn select_takes_digits_for_a_string_key_and_hints_at_other_syntaxes() {
    let tree =
        Tree::new(&[("m/a.spec", "type M message { n map<string, int32> 1; l list<bool> 2 }")]);
    let bytes = piped(&tree, "encode -s m -t M", r#"{"n":{"1":10,"2":20,"7":70}}"#).bytes();
    let select = |path: &str| piped(&tree, &format!("decode -s m -t M --select {path}"), &bytes);
    assert_eq!((select("n[2]").text(), select("n.7").text()), ("20\n".into(), "70\n".into()));
    select("n[0]").ends(1, "the map has no entry");
    select("l[]").ends(1, "write `l[*]`");
    select("$.l").ends(1, "leave out the `$`");

    // Only the entry is read. 0x8c ends the number 70, and its type code follows.
    let mut damaged = bytes.clone();
    damaged[bytes.iter().position(|&byte| byte == 0x8c).unwrap() + 1] = 99;
    assert_eq!(piped(&tree, "decode -s m -t M --select n[2]", &damaged).text(), "20\n");
}

#[test]
fn describe_prints_json_with_a_version() {
    let tree = Tree::new(&[("shop/a.spec", SHOP), ("bad/a.spec", "type ?")]);
    let json: serde_json::Value =
        serde_json::from_str(&specc(&tree, "describe shop").text()).unwrap();
    assert_eq!(json["version"], 1);
    assert_eq!(json["definitions"][0]["fields"][1]["name"], "note");
    specc(&tree, "describe bad").ends(1, "bad/a.spec:1:");
    specc(&tree, "describe").ends(2, "no schemas are named");
}

#[test]
fn unknown_keys_name_the_flag_that_passes_over_them() {
    let (tree, json) = (Tree::new(&[("shop/a.spec", SHOP)]), r#"{"colour":NaN}"#);
    piped(&tree, "encode -s shop -t Order", json).ends(1, "`--ignore-unknown`");
    assert_eq!(piped(&tree, "encode -s shop -t Order --ignore-unknown", json).bytes(), [0, 0, 70]);
}

#[test]
fn bare_elements_go_both_ways_and_a_store_is_named() {
    let (tree, json) =
        (Tree::new(&[("d/definitions.json", SPOTS)]), "[{\"X\":1,\"Y\":2},{\"X\":3,\"Y\":4}]\n");
    for name in ["Spot", "Spot[]"] {
        assert_eq!(
            piped(&tree, &format!("decode -s d -t {name} --bare"), [1, 2, 3, 4]).text(),
            json
        );
        assert_eq!(
            piped(&tree, &format!("encode -s d -t {name} --bare"), json).bytes(),
            [1, 2, 3, 4]
        );
    }
    piped(&tree, "decode -s d -t Spot[] --untagged", [1, 2, 3, 4]).ends(1, "`--bare`");
    piped(&tree, "decode -s d -t Spot --bare", [1, 2, 3]).ends(1, "needs 2 bytes, but only 1");
    specc(&tree, "decode -s d -t StringUTF8 --bare").ends(1, "bare elements must be");

    let store = [&[0x91, 0x2f, 0x68, 0xff][..], &[7; 60]].concat();
    for arguments in ["decode -s d", "decode -s d -t Spot", "inspect -s d"] {
        let run = piped(&tree, arguments, &store);
        assert!(!run.stderr.contains("help"), "{}", run.stderr);
        run.ends(1, "a store of blobs and not a Durable value");
    }
}
